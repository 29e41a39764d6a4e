package io.loxo.functions;

import io.loxo.crs.GridCasts;
import io.loxo.declare.EarthBound;
import io.loxo.declare.KindCheck;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.declare.WithSrid;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.files.geojson.GeoJsonWriter;
import io.loxo.files.polyline.Polylines;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.surface.Surface;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Functions that write shapes as text or bytes, and that read GeoJSON and polylines. */
public final class FormatFunctions {
    private static final String POINT_ZM =
            "x'01B90B0000000000000000F03F000000000000004000000000000008400000000000001040'";

    private FormatFunctions() {}

    @SqlFunction(
            signatures = {"ST_AsText(g: anygeometry | anygeography) -> text", "ST_AsText(g: track) -> text"},
            aliases = "ST_AsWKT",
            role = Role.PLAIN_ENCODING,
            description = "The shape as WKT, with at most 6 decimals or as many as `digits` says. From 17 on, the text"
                    + " is the shortest that reads back as the same shape.",
            examples = {
                "ST_AsText(ST_Point(1 / 3, 2)) --> POINT(0.333333 2)",
                "ST_AsText(ST_Point(1 / 3, 2), 2) --> POINT(0.33 2)"
            })
    public static byte[] asText(byte[] wkb) {
        return WktWriter.write(wkb, WktWriter.DEFAULT_DECIMALS);
    }

    @SqlFunction(
            signatures = {
                "ST_AsText(g: anygeometry | anygeography, digits: int64) -> text",
                "ST_AsText(g: track, digits: int64) -> text"
            },
            role = Role.PLAIN_ENCODING)
    public static byte[] asText(byte[] wkb, long digits) {
        return WktWriter.write(wkb, digits);
    }

    @SqlFunction(
            signatures = {"ST_AsBinary(g: anygeometry | anygeography) -> binary", "ST_AsBinary(g: track) -> binary"},
            neverFails = true,
            aliases = "ST_AsWKB",
            role = Role.PLAIN_ENCODING,
            description = "The shape as little-endian ISO WKB.",
            examples = "hex(ST_AsBinary(point '(1 2)')) --> 0101000000000000000000F03F0000000000000040")
    public static byte[] asBinary(byte[] wkb) {
        return wkb;
    }

    @SqlFunction(
            signatures = {"ST_AsEWKT(g: anygeography) -> text", "ST_AsEWKT(g: track) -> text"},
            neverFails = true,
            description =
                    "The shape as PostGIS's extended WKT, with every digit. Geography has SRID 4326, a projected shape its grid's, and geometry "
                            + "has none.",
            examples = "ST_AsEWKT(gpoint '(15 45)') --> SRID=4326;POINT(15 45)")
    public static String geogAsEwkt(byte[] wkb) {
        return "SRID=" + Family.WGS84_SRID + ";" + asEwkt(wkb);
    }

    @SqlFunction(signatures = "ST_AsEWKT(g: projected) -> text", neverFails = true)
    @WithSrid
    public static byte[] gridAsEwkt(byte[] stored) {
        return GridCasts.toText(stored);
    }

    @SqlFunction(signatures = "ST_AsEWKT(g: anygeometry) -> text", neverFails = true)
    public static String asEwkt(byte[] wkb) {
        return WktWriter.lossless(wkb);
    }

    @SqlFunction(
            signatures = {"ST_AsEWKB(g: anygeography) -> binary", "ST_AsEWKB(g: track) -> binary"},
            neverFails = true,
            description =
                    "The shape as PostGIS's extended WKB. Geography has SRID 4326, a projected shape its grid's, and geometry has none.",
            examples = "hex(ST_AsEWKB(gpoint '(1 2)')) --> 0101000020E6100000000000000000F03F0000000000000040")
    public static byte[] geogAsEwkb(byte[] wkb) {
        return Wkb.withSrid(wkb, Family.WGS84_SRID);
    }

    @SqlFunction(
            signatures = {"ST_AsEWKB(g: anygeometry) -> binary", "ST_AsEWKB(g: projected) -> binary"},
            neverFails = true)
    @WithSrid
    public static byte[] asEwkb(byte[] wkb) {
        return wkb;
    }

    @SqlFunction(
            signatures = {"ST_AsGeoJSON(g: anygeography) -> text", "ST_AsGeoJSON(g: anygeometry) -> text"},
            description = "The shape as GeoJSON, in longitude and latitude, with at most 9 decimals or as many as"
                    + " `digits` says.",
            examples = "ST_AsGeoJSON(point '(67108864 0)') --> {\"type\":\"Point\",\"coordinates\":[90,0]}")
    @EarthBound
    public static byte[] asGeoJSON(byte[] wkb, Surface surface) {
        return GeoJsonWriter.ofGeography(surface.toDegrees(wkb));
    }

    @SqlFunction(
            signatures = {
                "ST_AsGeoJSON(g: anygeography, digits: int64) -> text",
                "ST_AsGeoJSON(g: anygeometry, digits: int64) -> text"
            })
    @EarthBound
    public static byte[] asGeoJSON(byte[] wkb, long digits, Surface surface) {
        return GeoJsonWriter.ofGeography(surface.toDegrees(wkb), digits);
    }

    @SqlFunction(
            signatures = "ST_GeogFromGeoJSON(json: text) -> anygeography",
            aliases = "ST_GeomFromGeoJSON",
            badInput = "'{}'",
            description = "Reads a GeoJSON geometry, the geometry of a Feature, or those of a FeatureCollection as one"
                    + " collection.",
            examples =
                    "ST_GeogFromGeoJSON('{\"type\": \"Point\", \"coordinates\": [15.98, 45.81]}') --> POINT(15.98 45.81)")
    public static byte @Nullable [] fromGeoJson(byte[] utf8) {
        return GeoJsonParser.fromGeoJson(utf8);
    }

    @SqlFunction(
            signatures = {
                "ST_AsEncodedPolyline(g: geoglinestring) -> text",
                "ST_AsEncodedPolyline(g: linestring) -> text"
            },
            description = "The line as an encoded polyline, with 5 decimals of a degree or as many as `digits` says.",
            examples = "ST_AsEncodedPolyline(gline '(0 0, 0.00002 0.00001)') --> ??AC")
    @EarthBound
    public static String asEncodedPolyline(byte[] wkb, Surface surface) {
        return Polylines.ofGeography(surface.toDegrees(wkb));
    }

    @SqlFunction(
            signatures = {
                "ST_AsEncodedPolyline(g: geoglinestring, digits: int64) -> text",
                "ST_AsEncodedPolyline(g: linestring, digits: int64) -> text"
            })
    @EarthBound
    public static String asEncodedPolyline(byte[] wkb, long digits, Surface surface) {
        return Polylines.ofGeography(surface.toDegrees(wkb), digits);
    }

    @SqlFunction(
            signatures = "ST_LineFromEncodedPolyline(polyline: text) -> geoglinestring",
            aliases = "ST_GeogLineFromEncodedPolyline",
            badInput = "'!'",
            description = "Reads an encoded polyline, with 5 decimals of a degree or as many as `digits` says.",
            examples = "ST_LineFromEncodedPolyline('??AC') --> LINESTRING(0 0,0.00002 0.00001)")
    public static byte @Nullable [] lineFromEncodedPolyline(String polyline) {
        return Polylines.decode(polyline);
    }

    @SqlFunction(signatures = "ST_LineFromEncodedPolyline(polyline: text, digits: int64) -> geoglinestring")
    public static byte @Nullable [] lineFromEncodedPolyline(String polyline, long digits) {
        return Polylines.decode(polyline, digits);
    }

    @SqlFunction(
            signatures = "ST_Z(raw: binary) -> float64",
            description =
                    "The height of a point in WKB, such as the reader option `rawColumn` gives; NULL if it has none.",
            examples = "ST_Z(" + POINT_ZM + ") --> 3")
    public static double z(byte[] wkb) {
        return ofPoint(RawShape.parse(wkb), RawShape::z);
    }

    @SqlFunction(
            signatures = "ST_M(raw: binary) -> float64",
            description = "The measure of a point in WKB; NULL if it has none.",
            examples = "ST_M(" + POINT_ZM + ") --> 4")
    public static double m(byte[] wkb) {
        return ofPoint(RawShape.parse(wkb), RawShape::m);
    }

    @SqlFunction(
            signatures = "ST_ZMin(raw: binary) -> float64",
            description = "The least height of a shape in WKB; NULL if it has none.",
            examples = "ST_ZMin(" + POINT_ZM + ") --> 3")
    public static double zMin(byte[] wkb) {
        return heights(wkb).min().orElse(Double.NaN);
    }

    @SqlFunction(
            signatures = "ST_ZMax(raw: binary) -> float64",
            description = "The greatest height of a shape in WKB; NULL if it has none.",
            examples = "ST_ZMax(" + POINT_ZM + ") --> 3")
    public static double zMax(byte[] wkb) {
        return heights(wkb).max().orElse(Double.NaN);
    }

    private static double ofPoint(RawShape shape, Function<RawShape, double[]> ordinates) {
        KindCheck.admit(shape.flat(), Kind.POINT.bit(), 1);
        return DoubleStream.of(ordinates.apply(shape)).findFirst().orElse(Double.NaN);
    }

    private static DoubleStream heights(byte[] wkb) {
        return DoubleStream.of(RawShape.parse(wkb).z()).filter(height -> !Double.isNaN(height));
    }
}
