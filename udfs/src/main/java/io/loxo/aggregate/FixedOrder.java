package io.loxo.aggregate;

import io.loxo.jts.Jts;
import io.loxo.wkb.PathCursor;
import java.util.Arrays;
import java.util.Comparator;
import org.locationtech.jts.geom.Geometry;

/** Orders that depend on the shapes alone, and not on the rows that they came from. */
public final class FixedOrder {
    private static final Comparator<byte[]> BY_FIRST_VERTEX = Comparator.<byte[]>comparingDouble(
                    wkb -> firstOrdinate(wkb, true))
            .thenComparingDouble(wkb -> firstOrdinate(wkb, false))
            .thenComparing(Arrays::compare);

    private FixedOrder() {}

    /** The shapes by the x and then the y of their first vertices, and then by their bytes. Empty ones come last. */
    public static byte[][] sorted(byte[][] shapes) {
        // Sorting plain numbers is many times quicker than comparing shapes. Each key holds a rough x, and then the
        // shape's position, so only the shapes that share a rough x are left to compare.
        long[] keys = new long[shapes.length];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToIntBits((float) firstOrdinate(shapes[i], true));
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | i;
        }
        Arrays.sort(keys);
        byte[][] sorted = new byte[shapes.length][];
        int tiedFrom = 0;
        for (int i = 0; i < keys.length; i++) {
            sorted[i] = shapes[(int) keys[i]];
            if (i + 1 == keys.length || keys[i + 1] >> Integer.SIZE != keys[i] >> Integer.SIZE) {
                if (i > tiedFrom) {
                    Arrays.sort(sorted, tiedFrom, i + 1, BY_FIRST_VERTEX);
                }
                tiedFrom = i + 1;
            }
        }
        return sorted;
    }

    /** The shape with its parts sorted, and with each ring and line starting at its least vertex or end. */
    public static byte[] normalized(byte[] wkb) {
        Geometry shape = Jts.read(wkb);
        shape.normalize();
        return Jts.write(shape);
    }

    private static double firstOrdinate(byte[] wkb, boolean isX) {
        PathCursor path = new PathCursor(wkb);
        return !path.next() ? Double.POSITIVE_INFINITY : isX ? path.x(0) : path.y(0);
    }
}
