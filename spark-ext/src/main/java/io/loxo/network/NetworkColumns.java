package io.loxo.network;

import io.loxo.coerce.Conversion;
import io.loxo.coerce.GeographyArgument;
import io.loxo.expression.NetworkName;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** Checks the table of a network, and narrows it to the columns that {@link Edge} reads. A missing one is all NULL. */
final class NetworkColumns {
    private static final String WHOLE_NUMBER = "a whole number";

    private final NetworkName network;
    private final LogicalPlan table;

    private NetworkColumns(NetworkName network, LogicalPlan table) {
        this.network = network;
        this.table = table;
    }

    static LogicalPlan of(NetworkName network, LogicalPlan table) {
        return new NetworkColumns(network, table).select();
    }

    private LogicalPlan select() {
        if (table.isStreaming()) {
            throw refuse("cannot be a stream. Read it with spark.read.");
        }
        required("id", "");
        NamedExpression line = line();
        if (find("from_node") != null || find("to_node") != null) {
            required("from_node", " beside to_node");
            required("to_node", " beside from_node");
        }
        if (network.needsSpeeds()) {
            required("speed", ", in kilometres an hour");
        }
        return new Project(
                Scala.seqOf(
                        column("id", DataTypes.LongType, NetworkColumns::isWhole, WHOLE_NUMBER),
                        line,
                        column("from_node", DataTypes.LongType, NetworkColumns::isWhole, WHOLE_NUMBER),
                        column("to_node", DataTypes.LongType, NetworkColumns::isWhole, WHOLE_NUMBER),
                        column("oneway", DataTypes.BooleanType, BooleanType.class::isInstance, "a boolean"),
                        column("speed", DataTypes.DoubleType, NumericType.class::isInstance, "a number"),
                        column(
                                "no_turn_to",
                                DataTypes.createArrayType(DataTypes.LongType),
                                NetworkColumns::holdsIds,
                                "an array of ids")),
                table);
    }

    /** A column whose type allows other kinds is checked row by row, as the graph is built. */
    private NamedExpression line() {
        Attribute line = required("geometry", "");
        SpatialType type = SpatialTypes.of(line.dataType());
        if (type == null
                || type == SpatialType.TRACK
                || !(type.isAny() || type.kind().single() == Kind.LINESTRING)) {
            throw wrongType(line, "a line");
        }
        return Projections.named(
                GeographyArgument.of(network.function(), Conversion.CAST.outOfGrids(line)), "geometry");
    }

    private NamedExpression column(String name, DataType type, Predicate<DataType> fits, String wanted) {
        Attribute column = find(name);
        if (column == null || column.dataType() instanceof NullType) {
            return Projections.named(new Literal(null, type), name);
        }
        if (!fits.test(column.dataType())) {
            throw wrongType(column, wanted);
        }
        Expression value = column.dataType().equals(type) ? column : SparkCast.ANSI.of(column, type);
        return Projections.named(value, name);
    }

    /** Databases and dBASE files give their whole numbers as decimals. */
    private static boolean isWhole(DataType type) {
        return type instanceof IntegralType || (type instanceof DecimalType decimal && decimal.scale() == 0);
    }

    private static boolean holdsIds(DataType type) {
        return type instanceof ArrayType ids && (isWhole(ids.elementType()) || ids.elementType() instanceof NullType);
    }

    private Attribute required(String name, String detail) {
        Attribute column = find(name);
        if (column == null) {
            throw refuse("needs a column named " + name + detail + ", and has the columns "
                    + Scala.stream(table.output()).map(Attribute::name).collect(Collectors.joining(", "))
                    + ". Add it in a view.");
        }
        return column;
    }

    private @Nullable Attribute find(String name) {
        List<Attribute> found = Projections.columnsNamed(name, table);
        if (found.size() > 1) {
            throw refuse("has more than one column named " + name + ".");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private RuntimeException wrongType(Attribute column, String wanted) {
        return refuse("has a column " + column.name() + " that must be " + wanted + ", and is "
                + column.dataType().simpleString() + ".");
    }

    private RuntimeException refuse(String fault) {
        return Scala.analysisError(
                "The network '" + network.table().name() + "' of " + network.function() + " " + fault);
    }
}
