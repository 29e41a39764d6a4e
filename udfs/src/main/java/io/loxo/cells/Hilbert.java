package io.loxo.cells;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Places on a Hilbert curve through a grid of longitudes and latitudes. */
public final class Hilbert {
    private static final int BITS = 31;
    private static final long LAST = (1L << BITS) - 1;

    private Hilbert() {}

    public static @Nullable Long of(byte[] wkb, Surface surface) {
        Envelope box = Wkb.envelope(wkb);
        if (box.isNull()) {
            return null;
        }
        return key(surface.toDegrees(box.getMinX() / 2 + box.getMaxX() / 2, box.getMinY() / 2 + box.getMaxY() / 2));
    }

    /** JTS has this curve too, but only to 16 bits: 600 m, which leaves a city's pings unsorted. */
    private static long key(Coordinate place) {
        long x = cell(WorldPoint.wrapLongitude(place.x) / 360);
        long y = cell(place.y / 180);
        long key = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            long east = (x >> bit) & 1;
            long north = (y >> bit) & 1;
            key = 4 * key + ((3 * east) ^ north);
            if (north == 0) {
                // In the southern quadrants the curve is mirrored in a diagonal.
                long mirror = east * LAST;
                long turned = y ^ mirror;
                y = x ^ mirror;
                x = turned;
            }
        }
        return key;
    }

    private static long cell(double fromMiddle) {
        return Math.max(0, Math.min(LAST, (long) ((fromMiddle + 0.5) * (LAST + 1))));
    }
}
