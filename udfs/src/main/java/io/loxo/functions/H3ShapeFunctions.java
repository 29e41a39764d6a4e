package io.loxo.functions;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.cells.H3Cells;
import io.loxo.cells.H3Fills;
import io.loxo.declare.EarthBound;
import io.loxo.declare.SqlFunction;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Functions that find the cells of H3 that a shape takes up, under the names of Databricks and of Sedona. */
public final class H3ShapeFunctions {
    private H3ShapeFunctions() {}

    @SqlFunction(
            signatures = "h3_longlatash3(longitude: float64, latitude: float64, resolution: int64) -> int64",
            description = "The cell that holds a place, at a resolution from 0 to 15.",
            examples = "h3_longlatash3(-121.98, 37.35, 5) --> 599686042433355775")
    public static @Nullable Long ofLonLat(double lon, double lat, long resolution) {
        return H3Cells.at(lon, lat, resolution);
    }

    @SqlFunction(
            signatures = {
                "h3_pointash3(g: geogpoint, resolution: int64) -> int64",
                "h3_pointash3(g: point, resolution: int64) -> int64"
            },
            description = "The cell that holds a point. Here and in the three fills, text is WKT or GeoJSON and binary"
                    + " is WKB, in degrees.",
            examples = "h3_pointash3(gpoint '(-121.98 37.35)', 5) --> 599686042433355775")
    @EarthBound
    public static @Nullable Long ofPoint(byte[] wkb, long resolution, Surface surface) {
        return H3Cells.at(surface.toDegrees(wkb), resolution);
    }

    @SqlFunction(signatures = "h3_pointash3(g: binary, resolution: int64) -> int64")
    public static @Nullable Long ofPointOfWkb(byte[] wkb, long resolution) {
        return H3Cells.at(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(signatures = "h3_pointash3(g: text, resolution: int64) -> int64")
    public static @Nullable Long ofPointOfText(String text, long resolution) {
        return H3Cells.at(parse(text), resolution);
    }

    @SqlFunction(
            signatures = {
                "h3_polyfillash3(g: anygeography, resolution: int64) -> array<int64>",
                "h3_polyfillash3(g: anygeometry, resolution: int64) -> array<int64>"
            },
            description = "The cells whose centres are in the shape's polygons. As in H3 itself, an edge is straight in"
                    + " degrees here.",
            examples =
                    "h3_polyfillash3(gpolygon '((-122 37.3, -121.9 37.3, -121.9 37.4, -122 37.4, -122 37.3))', 5) --> [599686042433355775]")
    @EarthBound
    public static long[] polyfill(byte[] wkb, long resolution, Surface surface) {
        return H3Fills.centresIn(surface.toDegrees(wkb), resolution);
    }

    @SqlFunction(signatures = "h3_polyfillash3(g: binary, resolution: int64) -> array<int64>")
    public static long[] polyfillOfWkb(byte[] wkb, long resolution) {
        return H3Fills.centresIn(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(signatures = "h3_polyfillash3(g: text, resolution: int64) -> array<int64>")
    public static long[] polyfillOfText(String text, long resolution) {
        return H3Fills.centresIn(parse(text), resolution);
    }

    @SqlFunction(
            signatures = {
                "h3_coverash3(g: anygeography, resolution: int64) -> array<int64>",
                "h3_coverash3(g: anygeometry, resolution: int64) -> array<int64>"
            },
            description = "The cells that the shape intersects, on the globe.",
            examples = "h3_coverash3(gline '(-121.98 37.35, -121.97 37.34)', 5) --> [599686042433355775]")
    @EarthBound
    public static long[] cover(byte[] wkb, long resolution, Surface surface) {
        return H3Fills.cover(surface.toDegrees(wkb), resolution);
    }

    @SqlFunction(signatures = "h3_coverash3(g: binary, resolution: int64) -> array<int64>")
    public static long[] coverOfWkb(byte[] wkb, long resolution) {
        return H3Fills.cover(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(signatures = "h3_coverash3(g: text, resolution: int64) -> array<int64>")
    public static long[] coverOfText(String text, long resolution) {
        return H3Fills.cover(parse(text), resolution);
    }

    @SqlFunction(
            signatures = {
                "h3_tessellateaswkb(g: anygeography, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>",
                "h3_tessellateaswkb(g: anygeometry, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>"
            },
            description = "The cells that cover the shape. Each says whether it lies wholly in the shape, and has the"
                    + " part that the two share as WKB.",
            examples = "h3_tessellateaswkb(gline '(-121.98 37.35, -121.97 37.34)', 5)[0].core --> false")
    @EarthBound
    public static H3Fills.Chip[] tessellate(byte[] wkb, long resolution, Surface surface) {
        return H3Fills.tessellate(surface.toDegrees(wkb), resolution);
    }

    @SqlFunction(
            signatures =
                    "h3_tessellateaswkb(g: binary, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>")
    public static H3Fills.Chip[] tessellateOfWkb(byte[] wkb, long resolution) {
        return H3Fills.tessellate(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(
            signatures =
                    "h3_tessellateaswkb(g: text, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>")
    public static H3Fills.Chip[] tessellateOfText(String text, long resolution) {
        return H3Fills.tessellate(parse(text), resolution);
    }

    @SqlFunction(
            signatures = {
                "ST_H3CellIDs(g: anygeography, resolution: int64, full_cover: bool) -> array<int64>",
                "ST_H3CellIDs(g: anygeometry, resolution: int64, full_cover: bool) -> array<int64>"
            },
            description = "Sedona's name for h3_coverash3. Without `full_cover`, polygons are filled as by"
                    + " h3_polyfillash3.",
            examples = "ST_H3CellIDs(gpoint '(-121.98 37.35)', 5, false) --> [599686042433355775]")
    @EarthBound
    public static long[] cellIds(byte[] wkb, long resolution, boolean fullCover, Surface surface) {
        byte[] degrees = surface.toDegrees(wkb);
        if (fullCover) {
            return H3Fills.cover(degrees, resolution);
        }
        return Wkb.singles(degrees).stream()
                .flatMapToLong(single -> LongStream.of(
                        Wkb.kind(single) == Kind.POLYGON
                                ? H3Fills.centresIn(single, resolution)
                                : H3Fills.cover(single, resolution)))
                .distinct()
                .sorted()
                .toArray();
    }

    private static byte[] parse(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        return text.stripLeading().startsWith("{")
                ? Objects.requireNonNullElse(GeoJsonParser.fromGeoJson(utf8), Wkb.empty(Kind.POINT))
                : Casts.fromText(utf8, SpatialType.ANYGEOGRAPHY);
    }
}
