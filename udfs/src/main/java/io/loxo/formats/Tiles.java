package io.loxo.formats;

import io.loxo.build.Envelopes;
import io.loxo.catalog.Arguments;
import io.loxo.catalog.SqlFunction;
import io.loxo.convert.Projection;
import io.loxo.earth.WorldPoint;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** The tiles of web maps: at each zoom, 2^zoom of them across and down, counted from the north-west corner. */
public final class Tiles {
    private static final int DEEPEST_ZOOM = 30;
    private static final double HALF_WORLD = WorldPoint.EQUATOR / 2;

    private Tiles() {}

    @SqlFunction(
            signatures = "ST_TileX(p: point, zoom: int64) -> int64",
            description = "The column of the web map tile that holds the point.",
            examples = "ST_TileX(gpoint '(100 50)', 2) --> 3")
    public static @Nullable Long column(byte[] point, long zoom) {
        double x = Wkb.x(point);
        return index(Math.abs(x) <= HALF_WORLD ? x : Math.IEEEremainder(x, WorldPoint.EQUATOR), zoom);
    }

    @SqlFunction(signatures = "ST_TileX(p: geogpoint, zoom: int64) -> int64")
    public static @Nullable Long geogColumn(byte[] point, long zoom) {
        return column(Projection.toGeom(point), zoom);
    }

    @SqlFunction(
            signatures = "ST_TileY(p: point, zoom: int64) -> int64",
            description = "The row of the web map tile that holds the point, from the north. Beyond latitude 85.05, the"
                    + " first or the last row.",
            examples = "ST_TileY(gpoint '(100 50)', 2) --> 1")
    public static @Nullable Long row(byte[] point, long zoom) {
        return index(-Wkb.y(point), zoom);
    }

    @SqlFunction(signatures = "ST_TileY(p: geogpoint, zoom: int64) -> int64")
    public static @Nullable Long geogRow(byte[] point, long zoom) {
        return row(Projection.toGeom(point), zoom);
    }

    @SqlFunction(
            signatures = "ST_TileEnvelope(zoom: int64, x: int64, y: int64) -> polygon",
            description = "The square of a web map tile, in World-Point units.",
            examples = "ST_ToGeog(ST_TileEnvelope(1, 1, 0)) --> POLYGON((0 0,180 0,180 85.051129,0 85.051129,0 0))")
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
