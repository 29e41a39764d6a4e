package io.loxo.functions;

import io.loxo.cells.GeoHashes;
import io.loxo.cells.Hilbert;
import io.loxo.cells.Tiles;
import io.loxo.declare.EarthBound;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** Functions for geohashes, map tiles and the Hilbert curve. */
public final class CellFunctions {
    private CellFunctions() {}

    @SqlFunction(
            signatures = {"ST_GeoHash(g: anygeography) -> text", "ST_GeoHash(g: anygeometry) -> text"},
            description = "The geohash of the smallest cell around the shape, of 20 characters at most; or, with"
                    + " `length`, that of the middle of its envelope. NULL if it is empty.",
            examples = "ST_GeoHash(gpoint '(-5.6 42.6)', 5) --> ezs42")
    @EarthBound
    public static @Nullable String geoHash(byte[] wkb, Surface surface) {
        return GeoHashes.ofGeography(surface.toDegrees(wkb));
    }

    @SqlFunction(signatures = "ST_GeoHash(g: anygeography, length: int64) -> text")
    public static @Nullable String geogGeoHash(byte[] wkb, long length) {
        return GeoHashes.ofGeography(wkb, length);
    }

    @SqlFunction(signatures = "ST_GeoHash(g: anygeometry, length: int64) -> text")
    @EarthBound
    public static @Nullable String geoHash(byte[] wkb, long length) {
        return GeoHashes.ofMiddle(Wkb.envelope(WorldPointConversion.toGeog(wkb)), length);
    }

    @SqlFunction(
            signatures = "ST_GeogFromGeoHash(geohash: text) -> geogpolygon",
            aliases = "ST_GeomFromGeoHash",
            badInput = "'a'",
            description = "The cell that a geohash names. Its sides follow their parallels to a metre.",
            examples = "ST_GeogFromGeoHash('s0000') --> POLYGON((0 0,0.043945 0,0.043945 0.043945,0 0.043945,0 0))")
    public static byte @Nullable [] geogFromGeoHash(String geohash) {
        return GeoHashes.cell(geohash);
    }

    @SqlFunction(
            signatures = "ST_PointFromGeoHash(geohash: text) -> geogpoint",
            aliases = "ST_GeogPointFromGeoHash",
            badInput = "'a'",
            description = "The middle of the cell that a geohash names.",
            examples = "ST_PointFromGeoHash('s') --> POINT(22.5 22.5)")
    public static byte[] pointFromGeoHash(String geohash) {
        return GeoHashes.middle(geohash);
    }

    @SqlFunction(
            signatures = {"ST_Hilbert(g: anygeography) -> int64", "ST_Hilbert(g: anygeometry) -> int64"},
            description =
                    "A sort key that keeps neighbours together: the place of the middle of the shape's box on a Hilbert curve over the globe, from 0 to 2^62. It is NULL for an empty shape. See [data skipping](skipping.md).",
            examples = "shiftright(ST_Hilbert(gpoint '(15 45)'), 60) --> 2")
    @EarthBound
    public static @Nullable Long hilbert(byte[] wkb, Surface surface) {
        return Hilbert.of(wkb, surface);
    }

    @SqlFunction(
            signatures = "ST_TileX(p: point, zoom: int64) -> int64",
            description = "The column of the web map tile that holds the point.",
            examples = "ST_TileX(gpoint '(100 50)', 2) --> 3",
            geography = Lift.SURFACE)
    @EarthBound
    public static @Nullable Long tileX(byte[] point, long zoom, Surface surface) {
        return Tiles.column(surface.toWorldPoint(point), zoom);
    }

    @SqlFunction(
            signatures = "ST_TileY(p: point, zoom: int64) -> int64",
            description = "The row of the web map tile that holds the point, from the north. Beyond latitude 85.05, the"
                    + " first or the last row.",
            examples = "ST_TileY(gpoint '(100 50)', 2) --> 1",
            geography = Lift.SURFACE)
    @EarthBound
    public static @Nullable Long tileY(byte[] point, long zoom, Surface surface) {
        return Tiles.row(surface.toWorldPoint(point), zoom);
    }

    @SqlFunction(
            signatures = "ST_TileEnvelope(zoom: int64, x: int64, y: int64) -> polygon",
            description = "The square of a web map tile, in World-Point units.",
            examples = "ST_ToGeog(ST_TileEnvelope(1, 1, 0)) --> POLYGON((0 0,180 0,180 85.051129,0 85.051129,0 0))",
            role = Role.TILE)
    public static byte @Nullable [] tileEnvelope(long zoom, long x, long y) {
        return Tiles.envelope(zoom, x, y);
    }

    @SqlFunction(
            signatures = "ST_GeoHashNeighbors(geohash: text) -> array<text>",
            badInput = "'a'",
            description = "The cells around a geohash, clockwise from the north. At a pole there are five.",
            examples = "ST_GeoHashNeighbors('u1pb') --> [u1pc, u301, u300, u2bp, u0zz, u0zx, u1p8, u1p9]")
    public static String[] geoHashNeighbors(String geohash) {
        return GeoHashes.neighbours(geohash);
    }
}
