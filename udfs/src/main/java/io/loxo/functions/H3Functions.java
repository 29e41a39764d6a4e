package io.loxo.functions;

import io.loxo.cells.H3Cells;
import io.loxo.declare.SqlFunction;
import io.loxo.files.geojson.GeoJsonWriter;
import io.loxo.wkt.WktWriter;
import java.util.stream.LongStream;

/**
 * Functions of H3's cells, under the names of Databricks and of Sedona. A cell is a BIGINT. As in Databricks, it may also
 * be text in hex, and the cells of the result are then text too. A signature writes such a cell as {@code h3cell}.
 */
public final class H3Functions {
    private H3Functions() {}

    @SqlFunction(
            signatures = "h3_kring(cell: h3cell, k: int64) -> array<h3cell>",
            description = "The cells within `k` steps of a cell, and the cell itself. Here and in the other"
                    + " functions, a cell may be text in hex, and the cells of the result are then text too.",
            examples = "size(h3_kring(599686042433355775, 2)) --> 19")
    public static long[] kRing(long cell, long k) {
        return H3Cells.disk(cell, k);
    }

    @SqlFunction(
            signatures = "h3_hexring(cell: h3cell, k: int64) -> array<h3cell>",
            description = "The cells exactly `k` steps from a cell.",
            examples = "size(h3_hexring(599686042433355775, 2)) --> 12")
    public static long[] hexRing(long cell, long k) {
        return H3Cells.ring(cell, k);
    }

    @SqlFunction(
            signatures = "h3_distance(cell1: h3cell, cell2: h3cell) -> int64",
            aliases = "ST_H3CellDistance",
            description = "The steps between two cells of one resolution.",
            examples = "h3_distance(599686042433355775, h3_hexring(599686042433355775, 2)[0]) --> 2")
    public static long distance(long from, long to) {
        return H3Cells.distance(from, to);
    }

    @SqlFunction(
            signatures = "h3_toparent(cell: h3cell, resolution: int64) -> h3cell",
            description = "The ancestor of a cell at a coarser resolution.",
            examples = "h3_h3tostring(h3_toparent(599686042433355775, 0)) --> 8029fffffffffff")
    public static long toParent(long cell, long resolution) {
        return H3Cells.parent(cell, resolution);
    }

    @SqlFunction(
            signatures = "h3_tochildren(cell: h3cell, resolution: int64) -> array<h3cell>",
            description = "The descendants of a cell at a finer resolution.",
            examples = "size(h3_tochildren(599686042433355775, 7)) --> 49")
    public static long[] toChildren(long cell, long resolution) {
        return H3Cells.uncompact(new long[] {cell}, resolution);
    }

    @SqlFunction(
            signatures = "h3_ischildof(cell: h3cell, parent: h3cell) -> bool",
            description = "Whether a cell is the other, or descends from it.",
            examples = "h3_ischildof(599686042433355775, h3_toparent(599686042433355775, 2)) --> true")
    public static boolean isChildOf(long cell, long parent) {
        return resolution(cell) >= resolution(parent) && toParent(cell, resolution(parent)) == parent;
    }

    @SqlFunction(
            signatures = "h3_compact(cells: array<h3cell>) -> array<h3cell>",
            description = "The fewest cells that stand for the given ones: each whole family becomes its parent.",
            examples = "h3_compact(h3_tochildren(599686042433355775, 7)) --> [599686042433355775]")
    public static long[] compact(long[] cells) {
        return H3Cells.compact(cells);
    }

    @SqlFunction(
            signatures = "h3_uncompact(cells: array<h3cell>, resolution: int64) -> array<h3cell>",
            description = "The descendants of all the cells at one resolution.",
            examples = "size(h3_uncompact(array(599686042433355775), 6)) --> 7")
    public static long[] uncompact(long[] cells, long resolution) {
        return H3Cells.uncompact(cells, resolution);
    }

    @SqlFunction(
            signatures = "h3_resolution(cell: h3cell) -> int64",
            description = "The resolution of a cell.",
            examples = "h3_resolution(599686042433355775) --> 5")
    public static long resolution(long cell) {
        return H3Cells.resolutionOf(cell);
    }

    @SqlFunction(
            signatures = "h3_isvalid(cell: int64) -> bool",
            neverFails = true,
            description = "Whether a number, or a text in hex, is a cell.",
            examples = "h3_isvalid(42) --> false")
    public static boolean isValid(long cell) {
        return H3Cells.isValid(cell);
    }

    @SqlFunction(signatures = "h3_isvalid(cell: text) -> bool", neverFails = true)
    public static boolean isValidOfHex(String cell) {
        return H3Cells.isValid(cell);
    }

    @SqlFunction(
            signatures = "h3_ispentagon(cell: h3cell) -> bool",
            description = "Whether a cell is one of the twelve pentagons of its resolution.",
            examples = "h3_ispentagon('8009fffffffffff') --> true")
    public static boolean isPentagon(long cell) {
        return H3Cells.isPentagon(cell);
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
            signatures = "h3_boundary(cell: h3cell) -> geogpolygon",
            description = "The outline of a cell.",
            examples = "ST_NPoints(h3_boundary(599686042433355775)) --> 7")
    public static byte[] boundary(long cell) {
        return H3Cells.boundary(cell);
    }

    @SqlFunction(
            signatures = "h3_boundaryaswkb(cell: h3cell) -> binary",
            description = "The outline of a cell, as WKB.",
            examples = "length(h3_boundaryaswkb(599686042433355775)) --> 125")
    public static byte[] boundaryAsWkb(long cell) {
        return boundary(cell);
    }

    @SqlFunction(
            signatures = "h3_boundaryaswkt(cell: h3cell) -> text",
            description = "The outline of a cell, as WKT.",
            examples = "left(h3_boundaryaswkt(599686042433355775), 12) --> POLYGON((-12")
    public static String boundaryAsWkt(long cell) {
        return WktWriter.lossless(boundary(cell));
    }

    @SqlFunction(
            signatures = "h3_boundaryasgeojson(cell: h3cell) -> text",
            description = "The outline of a cell, as GeoJSON.",
            examples = "get_json_object(h3_boundaryasgeojson(599686042433355775), '$.type') --> Polygon")
    public static byte[] boundaryAsGeoJson(long cell) {
        return GeoJsonWriter.ofGeography(boundary(cell));
    }

    @SqlFunction(
            signatures = "h3_center(cell: h3cell) -> geogpoint",
            description = "The centre of a cell.",
            examples = "h3_center(599686042433355775) --> POINT(-121.976376 37.345793)")
    public static byte[] center(long cell) {
        return H3Cells.centre(cell);
    }

    @SqlFunction(
            signatures = "h3_centeraswkb(cell: h3cell) -> binary",
            description = "The centre of a cell, as WKB.",
            examples = "length(h3_centeraswkb(599686042433355775)) --> 21")
    public static byte[] centerAsWkb(long cell) {
        return center(cell);
    }

    @SqlFunction(
            signatures = "h3_centeraswkt(cell: h3cell) -> text",
            description = "The centre of a cell, as WKT.",
            examples = "left(h3_centeraswkt(599686042433355775), 10) --> POINT(-121")
    public static String centerAsWkt(long cell) {
        return WktWriter.lossless(center(cell));
    }

    @SqlFunction(
            signatures = "h3_centerasgeojson(cell: h3cell) -> text",
            description = "The centre of a cell, as GeoJSON.",
            examples = "get_json_object(h3_centerasgeojson(599686042433355775), '$.type') --> Point")
    public static byte[] centerAsGeoJson(long cell) {
        return GeoJsonWriter.ofGeography(center(cell));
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
}
