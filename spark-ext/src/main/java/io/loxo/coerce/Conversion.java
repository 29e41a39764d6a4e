package io.loxo.coerce;

import io.loxo.crs.GridCasts;
import io.loxo.declare.JoinUse;
import io.loxo.expression.Kernel;
import io.loxo.expression.NestedCast;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.FormatFunctions;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;

/** The ways to convert the shapes in a value, at any depth. Its other leaves are left to Spark. */
public enum Conversion {
    CAST,
    TRY_CAST,
    /** As CAST, but text has the 6 decimals of show(). */
    DISPLAY;

    /** A whole cast: Loxo's part, then Spark's for whatever else differs. */
    public Expression cast(Expression value, DataType to) {
        Expression converted = to instanceof StringType ? toText(value) : convert(value, to);
        if (DataType.equalsIgnoreNullability(converted.dataType(), to)) {
            return converted;
        }
        return this == TRY_CAST ? SparkCast.TRY.of(converted, to) : SparkCast.ifNeeded(converted, to);
    }

    /** The value with each projected shape as geography. The same expression if it has none. */
    public Expression outOfGrids(Expression value) {
        return convert(
                value,
                TypeTree.mapLeaves(
                        value.dataType(),
                        leaf -> SpatialTypes.PROJECTED.equals(leaf) ? SpatialTypes.ANYGEOGRAPHY : leaf));
    }

    /** The value with each shape as WKT. */
    public Expression toText(Expression value) {
        return convert(
                value,
                TypeTree.mapLeaves(value.dataType(), leaf -> leaf instanceof SpatialUDT ? DataTypes.StringType : leaf));
    }

    /** Converts the leaves where either type has a shape. The same expression if there are none. */
    public Expression convert(Expression value, DataType to) {
        if (needsLoxo(value.dataType(), to)) {
            if (NativeTypes.isNative(to)) {
                return NativeTypes.toNative(SpatialCall.withoutTime(value), to);
            }
            return NativeTypes.isNative(value.dataType())
                    ? NativeTypes.fromNative(value, to, this == TRY_CAST)
                    : convertLeaf(value, to);
        }
        List<SpatialCall> leaves = new ArrayList<>();
        DataType converted = TypeTree.zip(value.dataType(), to, (from, wanted) -> {
            if (!needsLoxo(from, wanted)) {
                return from;
            }
            leaves.add(convertLeaf(new BoundReference(0, from, true), wanted));
            return leaves.get(leaves.size() - 1).dataType();
        });
        return leaves.isEmpty() ? value : new NestedCast(value, converted, new NestedCast.Leaves(List.copyOf(leaves)));
    }

    private static boolean needsLoxo(DataType from, DataType to) {
        return (from instanceof SpatialUDT || to instanceof SpatialUDT)
                && !from.equals(to)
                && !(from instanceof NullType);
    }

    private SpatialCall convertLeaf(Expression value, DataType to) {
        DataType result = to instanceof StringType ? DataTypes.StringType : to;
        String keyword = this == TRY_CAST ? "TRY_CAST" : "CAST";
        boolean fromGrid = SpatialTypes.PROJECTED.equals(value.dataType());
        boolean hasGrid = fromGrid || SpatialTypes.PROJECTED.equals(to);
        Kernel kernel = Kernel.ofCast(
                "CAST AS " + result.simpleString(),
                this == TRY_CAST,
                hasGrid ? GridCasts.class : this == DISPLAY ? FormatFunctions.class : Casts.class,
                this == DISPLAY ? "asText" : methodName(value.dataType(), to),
                to instanceof SpatialUDT
                        ? new Class<?>[] {byte[].class, SpatialType.class}
                        : new Class<?>[] {byte[].class});
        SpatialCall.Spelling spelling = new SpatialCall.Spelling(keyword + "(", " AS " + result.sql() + ")");
        if (fromGrid && to instanceof SpatialUDT) {
            return new SpatialCall(kernel.with(JoinUse.GRID_TO_DEGREES), spelling, result, List.of(value));
        }
        boolean keepsPlace = this != DISPLAY && !hasGrid && value.dataType() instanceof SpatialUDT;
        return new SpatialCall(keepsPlace ? kernel.keepingPlace() : kernel, spelling, result, List.of(value));
    }

    private static String methodName(DataType from, DataType to) {
        SpatialType source = SpatialTypes.of(from);
        SpatialType target = SpatialTypes.of(to);
        if (source != null && target != null) {
            boolean leavesGrid = source == SpatialType.PROJECTED && target.family() == Family.GEOGRAPHY;
            if (source.family() != target.family() && !leavesGrid) {
                throw refuse(from, to, familyAdvice(source.family(), target.family()));
            }
            if (target == SpatialType.TRACK) {
                throw refuse(from, to, "It has no times. ST_Track_Agg makes a track from points and times.");
            }
            if (!source.isAny() && !target.isAny() && source.single() != target.single()) {
                throw refuse(from, to, "A cast does not change the kind of a shape.");
            }
            if (source.kind().hasParts() && !source.isAny() && !target.kind().hasParts()) {
                throw refuse(
                        from,
                        to,
                        "To keep every part, give the column the type " + source + ", or make a row of each part with"
                                + " explode(ST_Dump(g)). ST_GeometryN picks one part.");
            }
            return "fromShape";
        }
        DataType other = source == null ? from : to;
        if (other instanceof StringType) {
            return source == null ? "fromText" : "toText";
        }
        if (other instanceof BinaryType) {
            return source == null ? "fromBinary" : "toBinary";
        }
        throw refuse(
                from,
                to,
                NativeTypes.isNative(other)
                        ? "Spark's own spatial types are cast one value at a time: use transform for an array."
                        : "Shapes are cast from and to WKT text and WKB bytes.");
    }

    private static String familyAdvice(Family from, Family to) {
        return switch (to) {
            case GEOGRAPHY -> Family.TO_GEOGRAPHY;
            case GEOMETRY ->
                "ST_ToGeom converts " + (from == Family.GEOGRAPHY ? "geography" : "it") + " to World-Point units.";
            case PROJECTED ->
                from == Family.GEOMETRY ? Family.TO_PROJECTED : "ST_Transform(g, srid) converts it to a grid.";
        };
    }

    private static RuntimeException refuse(DataType from, DataType to, String advice) {
        return Scala.analysisError("Cannot cast " + from.simpleString() + " to " + to.simpleString() + ". " + advice);
    }
}
