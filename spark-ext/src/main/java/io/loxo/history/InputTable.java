package io.loxo.history;

import io.loxo.coerce.Conversion;
import io.loxo.coerce.GeographyArgument;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.TableFunction;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.plans.logical.EventTimeWatermark;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DatetimeType;

/** Checks a table that a function was given, and narrows it to the rows and the columns that the function reads. */
final class InputTable {
    private final TableFunction function;
    private final String parameter;
    private final LogicalPlan table;

    private InputTable(TableFunction function, String parameter, LogicalPlan table) {
        this.function = function;
        this.parameter = parameter;
        this.table = table;
    }

    /** Gives the columns of {@link PingRows}. */
    static LogicalPlan pings(TableFunction function, LogicalPlan table) {
        InputTable input = new InputTable(function, "pings", table);
        Attribute id = input.id();
        Attribute time = input.time();
        Attribute point = input.shape("point", Set.of(Kind.POINT), "a point");
        Expression place = input.toGeography(point);
        return input.select(
                Stream.of(id, time, point),
                id,
                // A column that is passed on as it is keeps its watermark.
                time.dataType().equals(DataTypes.TimestampType)
                        ? time
                        : Projections.named(SparkCast.ifNeeded(time, DataTypes.TimestampType), "time"),
                input.coordinate("longitude", place),
                input.coordinate("latitude", place));
    }

    /** Gives an id and a geography. */
    static LogicalPlan zones(TableFunction function, LogicalPlan table) {
        if (table.isStreaming()) {
            throw Scala.analysisError("The zones of " + function + " cannot be a stream. Read them with spark.read,"
                    + " and a stream of pings reads them again for each micro-batch.");
        }
        InputTable input = new InputTable(function, "zones", table);
        Attribute id = input.id();
        Attribute shape =
                input.shape("geometry", Set.of(Kind.POLYGON, Kind.MULTIPOLYGON), "a polygon or a multipolygon");
        return input.select(Stream.of(id, shape), id, Projections.named(input.toGeography(shape), "geometry"));
    }

    private LogicalPlan select(Stream<Attribute> required, NamedExpression... columns) {
        Expression complete =
                required.<Expression>map(IsNotNull::new).reduce(And::new).orElseThrow();
        return new Project(Scala.seqOf(columns), new Filter(complete, table));
    }

    private Attribute id() {
        Attribute id = column("id");
        if (!RowOrdering.isOrderable(id.dataType())) {
            throw wrongType(id, "of a type that can be sorted, such as a number, a string or a struct of those");
        }
        return id;
    }

    private Attribute time() {
        Attribute time = column("time");
        if (!(time.dataType() instanceof DatetimeType)) {
            throw wrongType(time, "a timestamp");
        }
        if (table.isStreaming() && !time.metadata().contains(EventTimeWatermark.delayKey())) {
            throw Scala.analysisError("The pings of " + function + " are a stream, so their column time needs a"
                    + " watermark, which says how late a ping may come. Add one such as"
                    + " withWatermark(\"time\", \"2 minutes\").");
        }
        return time;
    }

    /** A column whose type allows any kind is checked row by row. */
    private Attribute shape(String name, Set<Kind> kinds, String wanted) {
        Attribute shape = column(name);
        SpatialType type = SpatialTypes.of(shape.dataType());
        if (type == null || !(type.isAny() || kinds.contains(type.kind()))) {
            throw wrongType(shape, wanted);
        }
        return shape;
    }

    private Attribute column(String name) {
        List<Attribute> found = Projections.columnsNamed(name, table);
        if (found.size() != 1) {
            throw Scala.analysisError("The " + parameter + " of " + function + " need one column named " + name
                    + ", and have the columns "
                    + Scala.stream(table.output()).map(Attribute::name).collect(Collectors.joining(", "))
                    + ". Name it with AS, in a view or in TABLE(SELECT ...).");
        }
        return found.get(0);
    }

    private Expression toGeography(Attribute shape) {
        return GeographyArgument.of(function.toString(), Conversion.CAST.outOfGrids(shape));
    }

    private NamedExpression coordinate(String method, Expression place) {
        Kernel kernel =
                Kernel.ofCast(function.toString(), /* nullOnError= */ false, PingRows.class, method, byte[].class);
        return Projections.named(
                new SpatialCall(kernel, SpatialCall.Spelling.function(method), DataTypes.DoubleType, List.of(place)),
                method);
    }

    private RuntimeException wrongType(Attribute column, String wanted) {
        return Scala.analysisError("The column " + column.name() + " of the " + parameter + " of " + function
                + " must be " + wanted + ", and is " + column.dataType().simpleString() + ".");
    }
}
