package io.loxo.source;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.StructType;

/** Refuses a write that cannot succeed while it is analyzed. By the time a format is asked, an overwrite has deleted. */
public final class WriteChecks {
    /** Each of Loxo's file formats. */
    public interface Checked extends DataSourceRegister {
        /** Refuses a write that cannot succeed. */
        void checkWritable(StructType schema, Map<String, String> options);

        /** Whether a table with no shapes is refused. */
        default boolean needsShapes() {
            return true;
        }
    }

    /** A format that writes longitudes and latitudes, unless the option crs names another system. */
    public interface PrefersDegrees {}

    private WriteChecks() {}

    public static LogicalPlan check(LogicalPlan node) {
        if (node instanceof InsertIntoHadoopFsRelationCommand write
                && write.query().resolved()
                && write.fileFormat() instanceof Checked format) {
            format.checkWritable(write.query().schema(), Scala.options(write.options()));
            if (format.needsShapes()) {
                check(format.shortName(), write.query().schema(), Scala.options(write.options()));
            }
        }
        return TablesInDegrees.resolve(node);
    }

    /** Whether this value of the option compression asks for any. */
    static boolean compresses(String codec) {
        return !codec.matches("(?i)none|uncompressed");
    }

    public static void check(String format, StructType schema, Map<String, String> options) {
        String raw = options.get(FileOption.RAW_COLUMN.key());
        if (raw != null
                && Arrays.stream(schema.fields())
                        .noneMatch(field ->
                                field.name().equalsIgnoreCase(raw) && field.dataType() instanceof BinaryType)) {
            throw Scala.analysisError("The option rawColumn must name a binary column, and the columns are "
                    + schema.simpleString() + ".");
        }
        if (raw == null && ShapeRows.shapeColumns(schema).isEmpty()) {
            throw Scala.analysisError("Writing " + format + " needs a column of a spatial type, and the columns are "
                    + schema.simpleString() + ".");
        }
        ReadOptions.densify(options);
        String crs = options.get(FileOption.CRS.key());
        if (crs != null) {
            Definition.of(Crs.of(crs));
        }
    }
}
