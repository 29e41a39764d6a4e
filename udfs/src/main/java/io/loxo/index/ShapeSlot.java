package io.loxo.index;

import io.loxo.wkb.Wkb;
import java.util.Arrays;

/** One argument of one call. While its value repeats, it hands out the same {@link Shape}. */
public final class ShapeSlot {
    private Shape last = new Shape(new byte[0]);

    public Shape hold(byte[] wkb) {
        if (Wkb.isPoint(wkb)) {
            return new Shape(wkb);
        }
        // A literal or a subquery is the same array each time, which Arrays.equals sees at once.
        Shape held = last;
        if (!Arrays.equals(held.wkb(), wkb)) {
            held = new Shape(wkb);
            last = held;
        }
        return held;
    }
}
