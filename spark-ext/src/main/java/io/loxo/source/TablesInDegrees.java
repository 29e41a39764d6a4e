package io.loxo.source;

import io.loxo.coerce.Conversion;
import io.loxo.crs.Crs;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.command.CreateDataSourceTableAsSelectCommand;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.internal.SQLConf;

/**
 * Keeps a table's schema true to its files where those hold degrees, as GeoJSON's do. The catalog would otherwise record the
 * type projected, and no row that was written could be read again.
 */
final class TablesInDegrees {
    private TablesInDegrees() {}

    /** A table that is made from a query gets geography. One that was declared as projected refuses rows. */
    static LogicalPlan resolve(LogicalPlan node) {
        if (node instanceof CreateDataSourceTableAsSelectCommand create
                && create.query().resolved()
                && ShapeRows.isProjected(create.query().schema())
                && holdsDegrees(create.table())) {
            List<NamedExpression> columns = Scala.list(create.query().output()).stream()
                    .map(TablesInDegrees::asGeography)
                    .toList();
            return new CreateDataSourceTableAsSelectCommand(
                    create.table(),
                    create.mode(),
                    new Project(Scala.seq(columns), create.query()),
                    create.outputColumnNames());
        }
        if (node instanceof InsertIntoHadoopFsRelationCommand write
                && write.catalogTable().isDefined()) {
            CatalogTable table = write.catalogTable().get();
            if (ShapeRows.isProjected(table.schema()) && holdsDegrees(table)) {
                throw Scala.analysisError("The table " + table.identifier().table()
                        + " has a projected column, but its files hold longitudes and latitudes."
                        + " Declare the column as geography, or give the table its grid with the option crs.");
            }
        }
        return node;
    }

    private static boolean holdsDegrees(CatalogTable table) {
        if (table.provider().isEmpty() || table.provider().get().equalsIgnoreCase("hive")) {
            return false;
        }
        Class<?> provider = DataSource.lookupDataSource(table.provider().get(), SQLConf.get());
        if (!WriteChecks.Checked.class.isAssignableFrom(provider)) {
            return false;
        }
        Map<String, String> options = Scala.options(table.storage().properties());
        String crs = options.get(FileOption.CRS.key());
        return crs == null
                ? WriteChecks.PrefersDegrees.class.isAssignableFrom(provider)
                : Crs.of(crs).grid() == null;
    }

    private static NamedExpression asGeography(Attribute column) {
        return SpatialTypes.PROJECTED.equals(column.dataType())
                ? Projections.alias(
                        Conversion.CAST.outOfGrids(column), column.name(), NamedExpression.newExprId(), null)
                : column;
    }
}
