package io.loxo.expression;

import io.loxo.declare.KindCheck;
import io.loxo.declare.Overload;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.PreparedShapeCache;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Where projected shapes enter and leave a call. Their SRID is taken off each argument, so that the method sees plain WKB,
 * and is put on each shape of the result. An instance serves one argument that the method takes as a prepared shape.
 */
public final class GridBoundary {
    @SuppressWarnings("ArrayRecordComponent")
    private record Held(byte[] stored, PreparedShape shape) {}

    private final PreparedShapeCache cache = new PreparedShapeCache();
    private @Nullable Held last;

    /** Whether this is the type projected, or an array of it. */
    public static boolean isProjected(DataType type) {
        return SpatialTypes.PROJECTED.equals(type instanceof ArrayType array ? array.elementType() : type);
    }

    /** The prepared shape of a value, with the check of its kind. While the value repeats, it is not copied again. */
    public PreparedShape hold(byte[] stored, int kinds, int position) {
        Held held = last;
        if (held != null && Arrays.equals(held.stored, stored)) {
            return held.shape;
        }
        byte[] wkb = Ewkb.withoutSrid(stored);
        PreparedShape shape = cache.hold(kinds == Overload.UNCHECKED ? wkb : KindCheck.admit(wkb, kinds, position));
        if (!Wkb.isPoint(wkb)) {
            last = new Held(stored, shape);
        }
        return shape;
    }

    /** A result in Spark's form, with the SRID on its projected shapes at any depth. */
    public static @Nullable Object withSrid(@Nullable Object value, DataType type, int srid) {
        if (value == null || !holdsProjected(type)) {
            return value;
        }
        if (type instanceof ArrayType array) {
            return new GenericArrayData(Arrays.stream(((ArrayData) value).toObjectArray(array.elementType()))
                    .map(element -> withSrid(element, array.elementType(), srid))
                    .toArray());
        }
        if (type instanceof StructType struct) {
            Object[] fields = new Object[struct.size()];
            for (int i = 0; i < fields.length; i++) {
                DataType field = struct.apply(i).dataType();
                fields[i] = withSrid(((InternalRow) value).get(i, field), field, srid);
            }
            return new GenericInternalRow(fields);
        }
        return Wkb.withSrid((byte[]) value, srid);
    }

    static boolean holdsProjected(DataType type) {
        return isProjected(type) || type.existsRecursively(SpatialTypes.PROJECTED::equals);
    }
}
