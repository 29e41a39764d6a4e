package io.loxo.cells;

import io.loxo.errors.Arguments;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** The tiles of web maps: at each zoom, 2^zoom of them across and down, counted from the north-west corner. */
public final class Tiles {
    private static final int DEEPEST_ZOOM = 30;
    private static final double HALF_WORLD = WorldPoint.EQUATOR / 2;

    private Tiles() {}

    public static @Nullable Long column(byte[] point, long zoom) {
        double x = Wkb.x(point);
        return index(Math.abs(x) <= HALF_WORLD ? x : Math.IEEEremainder(x, WorldPoint.EQUATOR), zoom);
    }

    public static @Nullable Long row(byte[] point, long zoom) {
        return index(-Wkb.y(point), zoom);
    }

    public static byte @Nullable [] envelope(long zoom, long x, long y) {
        int tiles = tiles(zoom);
        double side = WorldPoint.EQUATOR / tiles;
        double west = Arguments.between("x", x, 0, tiles - 1) * side - HALF_WORLD;
        double north = HALF_WORLD - Arguments.between("y", y, 0, tiles - 1) * side;
        return Envelopes.makeEnvelope(west, north - side, west + side, north);
    }

    private static @Nullable Long index(double fromMiddle, long zoom) {
        int tiles = tiles(zoom);
        if (Double.isNaN(fromMiddle)) {
            return null;
        }
        // Floored before the middle is added, which would round a point just short of an edge onto it.
        double index = Math.floor(fromMiddle / WorldPoint.EQUATOR * tiles) + (tiles >> 1);
        return (long) Math.max(0, Math.min(tiles - 1, index));
    }

    private static int tiles(long zoom) {
        return 1 << Arguments.between("zoom", zoom, 0, DEEPEST_ZOOM);
    }
}
