package io.loxo.functions;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.cells.H3Cells;
import io.loxo.cells.H3Fills;
import io.loxo.declare.SqlFunction;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.files.geojson.GeoJsonWriter;
import io.loxo.planar.convert.Casts;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Functions for the cells of H3, under the names of Databricks and of Sedona. A cell is a BIGINT. */
public final class H3Functions {
    private H3Functions() {}

    @SqlFunction(
            signatures = "h3_longlatash3(longitude: float64, latitude: float64, resolution: int64) -> int64",
            description = "The cell that holds a place, at a resolution from 0 to 15.",
            examples = "h3_longlatash3(-121.98, 37.35, 5) --> 599686042433355775")
    public static @Nullable Long ofLonLat(double lon, double lat, long resolution) {
        return H3Cells.at(lon, lat, resolution);
    }

    @SqlFunction(
            signatures = "h3_pointash3(g: geogpoint, resolution: int64) -> int64",
            description = "The cell that holds a point. Here and in the three fills, text is WKT or GeoJSON and binary"
                    + " is WKB, in degrees.",
            examples = "h3_pointash3(gpoint '(-121.98 37.35)', 5) --> 599686042433355775")
    public static @Nullable Long ofPoint(byte[] wkb, long resolution) {
        return H3Cells.at(wkb, resolution);
    }

    @SqlFunction(signatures = "h3_pointash3(g: point, resolution: int64) -> int64")
    public static @Nullable Long ofPointOfGeometry(byte[] wkb, long resolution) {
        return ofPoint(WorldPointConversion.toGeog(wkb), resolution);
    }

    @SqlFunction(signatures = "h3_pointash3(g: binary, resolution: int64) -> int64")
    public static @Nullable Long ofPointOfWkb(byte[] wkb, long resolution) {
        return ofPoint(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(signatures = "h3_pointash3(g: text, resolution: int64) -> int64")
    public static @Nullable Long ofPointOfText(String text, long resolution) {
        return ofPoint(parse(text), resolution);
    }

    @SqlFunction(
            signatures = "h3_polyfillash3(g: anygeography, resolution: int64) -> array<int64>",
            description = "The cells whose centres are in the shape's polygons. As in H3 itself, an edge is straight in"
                    + " degrees here.",
            examples =
                    "h3_polyfillash3(gpolygon '((-122 37.3, -121.9 37.3, -121.9 37.4, -122 37.4, -122 37.3))', 5) --> [599686042433355775]")
    public static long[] polyfill(byte[] wkb, long resolution) {
        return H3Fills.centresIn(wkb, resolution);
    }

    @SqlFunction(signatures = "h3_polyfillash3(g: anygeometry, resolution: int64) -> array<int64>")
    public static long[] polyfillOfGeometry(byte[] wkb, long resolution) {
        return polyfill(WorldPointConversion.toGeog(wkb), resolution);
    }

    @SqlFunction(signatures = "h3_polyfillash3(g: binary, resolution: int64) -> array<int64>")
    public static long[] polyfillOfWkb(byte[] wkb, long resolution) {
        return polyfill(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(signatures = "h3_polyfillash3(g: text, resolution: int64) -> array<int64>")
    public static long[] polyfillOfText(String text, long resolution) {
        return polyfill(parse(text), resolution);
    }

    @SqlFunction(
            signatures = "h3_coverash3(g: anygeography, resolution: int64) -> array<int64>",
            description = "The cells that the shape intersects, on the globe.",
            examples = "h3_coverash3(gline '(-121.98 37.35, -121.97 37.34)', 5) --> [599686042433355775]")
    public static long[] cover(byte[] wkb, long resolution) {
        return H3Fills.cover(wkb, resolution);
    }

    @SqlFunction(signatures = "h3_coverash3(g: anygeometry, resolution: int64) -> array<int64>")
    public static long[] coverOfGeometry(byte[] wkb, long resolution) {
        return cover(WorldPointConversion.toGeog(wkb), resolution);
    }

    @SqlFunction(signatures = "h3_coverash3(g: binary, resolution: int64) -> array<int64>")
    public static long[] coverOfWkb(byte[] wkb, long resolution) {
        return cover(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(signatures = "h3_coverash3(g: text, resolution: int64) -> array<int64>")
    public static long[] coverOfText(String text, long resolution) {
        return cover(parse(text), resolution);
    }

    @SqlFunction(
            signatures =
                    "h3_tessellateaswkb(g: anygeography, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>",
            description = "The cells that cover the shape. Each says whether it lies wholly in the shape, and has the"
                    + " part that the two share as WKB.",
            examples = "h3_tessellateaswkb(gline '(-121.98 37.35, -121.97 37.34)', 5)[0].core --> false")
    public static H3Fills.Chip[] tessellate(byte[] wkb, long resolution) {
        return H3Fills.tessellate(wkb, resolution);
    }

    @SqlFunction(
            signatures =
                    "h3_tessellateaswkb(g: anygeometry, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>")
    public static H3Fills.Chip[] tessellateOfGeometry(byte[] wkb, long resolution) {
        return tessellate(WorldPointConversion.toGeog(wkb), resolution);
    }

    @SqlFunction(
            signatures =
                    "h3_tessellateaswkb(g: binary, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>")
    public static H3Fills.Chip[] tessellateOfWkb(byte[] wkb, long resolution) {
        return tessellate(Casts.fromBinary(wkb, SpatialType.ANYGEOGRAPHY), resolution);
    }

    @SqlFunction(
            signatures =
                    "h3_tessellateaswkb(g: text, resolution: int64) -> array<struct<cellid: int64, core: bool, chip: binary>>")
    public static H3Fills.Chip[] tessellateOfText(String text, long resolution) {
        return tessellate(parse(text), resolution);
    }

    @SqlFunction(
            signatures = "h3_kring(cell: int64, k: int64) -> array<int64>",
            description = "The cells within `k` steps of a cell, and the cell itself.",
            examples = "size(h3_kring(599686042433355775, 2)) --> 19")
    public static long[] kRing(long cell, long k) {
        return H3Cells.disk(cell, k);
    }

    @SqlFunction(
            signatures = "h3_hexring(cell: int64, k: int64) -> array<int64>",
            description = "The cells exactly `k` steps from a cell.",
            examples = "size(h3_hexring(599686042433355775, 2)) --> 12")
    public static long[] hexRing(long cell, long k) {
        return H3Cells.ring(cell, k);
    }

    @SqlFunction(
            signatures = "h3_distance(cell1: int64, cell2: int64) -> int64",
            aliases = "ST_H3CellDistance",
            description = "The steps between two cells of one resolution.",
            examples = "h3_distance(599686042433355775, h3_hexring(599686042433355775, 2)[0]) --> 2")
    public static long distance(long from, long to) {
        return H3Cells.distance(from, to);
    }

    @SqlFunction(
            signatures = "h3_toparent(cell: int64, resolution: int64) -> int64",
            description = "The ancestor of a cell at a coarser resolution.",
            examples = "h3_h3tostring(h3_toparent(599686042433355775, 0)) --> 8029fffffffffff")
    public static long toParent(long cell, long resolution) {
        return H3Cells.parent(cell, resolution);
    }

    @SqlFunction(
            signatures = "h3_tochildren(cell: int64, resolution: int64) -> array<int64>",
            description = "The descendants of a cell at a finer resolution.",
            examples = "size(h3_tochildren(599686042433355775, 7)) --> 49")
    public static long[] toChildren(long cell, long resolution) {
        return H3Cells.uncompact(new long[] {cell}, resolution);
    }

    @SqlFunction(
            signatures = "h3_ischildof(cell: int64, parent: int64) -> bool",
            description = "Whether a cell is the other, or descends from it.",
            examples = "h3_ischildof(599686042433355775, h3_toparent(599686042433355775, 2)) --> true")
    public static boolean isChildOf(long cell, long parent) {
        return H3Cells.isChild(cell, parent);
    }

    @SqlFunction(
            signatures = "h3_compact(cells: array<int64>) -> array<int64>",
            description = "The fewest cells that stand for the given ones: each whole family becomes its parent.",
            examples = "h3_compact(h3_tochildren(599686042433355775, 7)) --> [599686042433355775]")
    public static long[] compact(long[] cells) {
        return H3Cells.compact(cells);
    }

    @SqlFunction(
            signatures = "h3_uncompact(cells: array<int64>, resolution: int64) -> array<int64>",
            description = "The descendants of all the cells at one resolution.",
            examples = "size(h3_uncompact(array(599686042433355775), 6)) --> 7")
    public static long[] uncompact(long[] cells, long resolution) {
        return H3Cells.uncompact(cells, resolution);
    }

    @SqlFunction(
            signatures = "h3_resolution(cell: int64) -> int64",
            description = "The resolution of a cell.",
            examples = "h3_resolution(599686042433355775) --> 5")
    public static long resolution(long cell) {
        return H3Cells.resolutionOf(cell);
    }

    @SqlFunction(
            signatures = "h3_isvalid(cell: int64) -> bool",
            neverFails = true,
            description = "Whether a number is a cell.",
            examples = "h3_isvalid(42) --> false")
    public static boolean isValid(long cell) {
        return H3Cells.isValid(cell);
    }

    @SqlFunction(
            signatures = "h3_h3tostring(cell: int64) -> text",
            description = "The cell in hex, as other tools write it.",
            examples = "h3_h3tostring(599686042433355775) --> 85283473fffffff")
    public static String toText(long cell) {
        return H3Cells.text(cell);
    }

    @SqlFunction(
            signatures = "h3_stringtoh3(hex: text) -> int64",
            badInput = "'nonsense'",
            description = "Reads a cell in hex.",
            examples = "h3_stringtoh3('85283473fffffff') --> 599686042433355775")
    public static long fromText(String hex) {
        return H3Cells.parse(hex);
    }

    @SqlFunction(
            signatures = "h3_boundary(cell: int64) -> geogpolygon",
            description = "The outline of a cell.",
            examples = "ST_NPoints(h3_boundary(599686042433355775)) --> 7")
    public static byte[] boundary(long cell) {
        return H3Cells.boundary(cell);
    }

    @SqlFunction(
            signatures = "h3_boundaryaswkb(cell: int64) -> binary",
            description = "The outline of a cell, as WKB.",
            examples = "length(h3_boundaryaswkb(599686042433355775)) --> 125")
    public static byte[] boundaryAsWkb(long cell) {
        return boundary(cell);
    }

    @SqlFunction(
            signatures = "h3_boundaryaswkt(cell: int64) -> text",
            description = "The outline of a cell, as WKT.",
            examples = "left(h3_boundaryaswkt(599686042433355775), 12) --> POLYGON((-12")
    public static String boundaryAsWkt(long cell) {
        return WktWriter.lossless(boundary(cell));
    }

    @SqlFunction(
            signatures = "h3_boundaryasgeojson(cell: int64) -> text",
            description = "The outline of a cell, as GeoJSON.",
            examples = "get_json_object(h3_boundaryasgeojson(599686042433355775), '$.type') --> Polygon")
    public static byte[] boundaryAsGeoJson(long cell) {
        return GeoJsonWriter.ofGeography(boundary(cell));
    }

    @SqlFunction(
            signatures = "h3_center(cell: int64) -> geogpoint",
            description = "The centre of a cell.",
            examples = "h3_center(599686042433355775) --> POINT(-121.976376 37.345793)")
    public static byte[] center(long cell) {
        return H3Cells.centre(cell);
    }

    @SqlFunction(
            signatures = "h3_centeraswkb(cell: int64) -> binary",
            description = "The centre of a cell, as WKB.",
            examples = "length(h3_centeraswkb(599686042433355775)) --> 21")
    public static byte[] centerAsWkb(long cell) {
        return center(cell);
    }

    @SqlFunction(
            signatures = "h3_centeraswkt(cell: int64) -> text",
            description = "The centre of a cell, as WKT.",
            examples = "left(h3_centeraswkt(599686042433355775), 10) --> POINT(-121")
    public static String centerAsWkt(long cell) {
        return WktWriter.lossless(center(cell));
    }

    @SqlFunction(
            signatures = "h3_centerasgeojson(cell: int64) -> text",
            description = "The centre of a cell, as GeoJSON.",
            examples = "get_json_object(h3_centerasgeojson(599686042433355775), '$.type') --> Point")
    public static byte[] centerAsGeoJson(long cell) {
        return GeoJsonWriter.ofGeography(center(cell));
    }

    @SqlFunction(
            signatures = "ST_H3CellIDs(g: anygeography, resolution: int64, full_cover: bool) -> array<int64>",
            description = "Sedona's name for h3_coverash3. Without `full_cover`, polygons are filled as by"
                    + " h3_polyfillash3.",
            examples = "ST_H3CellIDs(gpoint '(-121.98 37.35)', 5, false) --> [599686042433355775]")
    public static long[] cellIds(byte[] wkb, long resolution, boolean fullCover) {
        if (fullCover) {
            return cover(wkb, resolution);
        }
        return Wkb.singles(wkb).stream()
                .flatMapToLong(single -> LongStream.of(
                        Wkb.kind(single) == Kind.POLYGON ? polyfill(single, resolution) : cover(single, resolution)))
                .distinct()
                .sorted()
                .toArray();
    }

    @SqlFunction(signatures = "ST_H3CellIDs(g: anygeometry, resolution: int64, full_cover: bool) -> array<int64>")
    public static long[] cellIdsOfGeometry(byte[] wkb, long resolution, boolean fullCover) {
        return cellIds(WorldPointConversion.toGeog(wkb), resolution, fullCover);
    }

    @SqlFunction(
            signatures = "ST_H3KRing(cell: int64, k: int64, exact_ring: bool) -> array<int64>",
            description = "Sedona's name for h3_kring, or with `exact_ring` for h3_hexring.",
            examples = "size(ST_H3KRing(599686042433355775, 1, true)) --> 6")
    public static long[] kRing(long cell, long k, boolean exactRing) {
        return exactRing ? hexRing(cell, k) : kRing(cell, k);
    }

    @SqlFunction(
            signatures = "ST_H3ToGeom(cells: array<int64>) -> array<geogpolygon>",
            description = "The outline of each cell.",
            examples = "ST_NPoints(ST_H3ToGeom(array(599686042433355775))[0]) --> 7")
    public static byte[][] toShapes(long[] cells) {
        return LongStream.of(cells).mapToObj(H3Cells::boundary).toArray(byte[][]::new);
    }

    private static byte[] parse(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        return text.stripLeading().startsWith("{")
                ? Objects.requireNonNullElse(GeoJsonParser.fromGeoJson(utf8), Wkb.empty(Kind.POINT))
                : Casts.fromText(utf8, SpatialType.ANYGEOGRAPHY);
    }
}
