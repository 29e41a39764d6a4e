package io.loxo.coerce.degrees;

import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.types.SpatialUDT;
import io.loxo.wkb.PathCursor;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What the numbers of some geometry say about their units. Of several values, the strongest evidence counts. */
enum Evidence {
    /** There are no numbers, or only (0, 0), which is the same place in degrees and in units. */
    NONE,
    /** All numbers are whole and within ±180 by ±90, as in the small shapes of a manual or a test. */
    WHOLE,
    /** All numbers are within ±180 by ±90, and some are not whole. */
    DEGREES,
    /** A number cannot be a longitude or a latitude. */
    UNITS,
    /** A number is so large that the shape is a place on Earth, and no drawing near the origin. */
    ON_EARTH;

    /** About 150 km from (0, 0), which is still open sea. */
    private static final double LARGEST_DRAWING = 1 << 20;

    /** Real boundaries pass longitude 180 and the poles by rounding errors, at worst those of single precision. */
    private static final double OVERSHOOT = 0.001;

    Evidence and(Evidence other) {
        return compareTo(other) >= 0 ? this : other;
    }

    boolean isReal() {
        return this == UNITS || this == ON_EARTH;
    }

    boolean isSmall() {
        return this == WHOLE || this == DEGREES;
    }

    static boolean holdsGeometry(DataType type) {
        return type.existsRecursively(
                part -> part instanceof SpatialUDT<?> udt && udt.spatialType().family() == Family.GEOMETRY);
    }

    /** Judges the geometry at any depth of a value. Of a struct that has a field named {@code field}, only that counts. */
    static Evidence of(@Nullable Object value, DataType type, String field) {
        Evidence found = NONE;
        if (value == null || !holdsGeometry(type)) {
            return found;
        }
        if (type instanceof ArrayType array) {
            for (Object item : ((ArrayData) value).toObjectArray(array.elementType())) {
                found = found.and(of(item, array.elementType(), field));
            }
        } else if (type instanceof MapType map) {
            MapData entries = (MapData) value;
            found = of(entries.keyArray(), new ArrayType(map.keyType(), true), field)
                    .and(of(entries.valueArray(), new ArrayType(map.valueType(), true), field));
        } else if (type instanceof StructType struct) {
            boolean hasField = struct.getFieldIndex(field).isDefined();
            for (int i = 0; i < struct.size(); i++) {
                DataType part = struct.apply(i).dataType();
                if (!hasField || struct.apply(i).name().equals(field)) {
                    found = found.and(of(((InternalRow) value).get(i, part), part, field));
                }
            }
        } else {
            found = ofShape((byte[]) value);
        }
        return found;
    }

    private static Evidence ofShape(byte[] wkb) {
        Evidence found = NONE;
        try {
            for (PathCursor path = new PathCursor(wkb); path.next(); ) {
                for (int i = 0; i < path.size(); i++) {
                    found = found.and(ofVertex(Math.abs(path.x(i)), Math.abs(path.y(i))));
                }
            }
        } catch (LoxoException malformed) {
            // Bytes that are no shape are for the query itself to refuse.
            return NONE;
        }
        return found;
    }

    private static Evidence ofVertex(double x, double y) {
        if (x > 180 + OVERSHOOT || y > 90 + OVERSHOOT) {
            return Math.max(x, y) > LARGEST_DRAWING ? ON_EARTH : UNITS;
        }
        if (x + y == 0 || Double.isNaN(x + y)) {
            return NONE;
        }
        return x == Math.rint(x) && y == Math.rint(y) ? WHOLE : DEGREES;
    }
}
