package io.loxo.aggregate;

import io.loxo.planar.build.Envelopes;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/**
 * The extent of a group of projected shapes, where MIN and MAX compute it. They take the SRID as they take a side, and the
 * group is in one grid if its least SRID is also its greatest.
 */
public final class GridExtents {
    private GridExtents() {}

    public static double srid(byte[] stored) {
        return Ewkb.srid(stored);
    }

    public static byte @Nullable [] box(
            double minX, double minY, double maxX, double maxY, double leastSrid, double greatestSrid) {
        if (leastSrid != greatestSrid) {
            throw Ewkb.differentGrids((int) leastSrid, (int) greatestSrid);
        }
        byte[] box = Envelopes.makeEnvelope(minX, minY, maxX, maxY);
        return box == null ? null : Wkb.withSrid(box, (int) leastSrid);
    }
}
