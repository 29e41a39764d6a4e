package io.loxo.crs;

import io.loxo.catalog.SqlFunction;
import io.loxo.convert.Casts;
import io.loxo.convert.Projection;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbParser;
import io.loxo.wkt.WktParser;
import io.loxo.wkt.WktWriter;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** ST_Transform. Projected numbers stay plain values, labelled with their SRID, and only geography becomes a shape. */
public final class Transforms {
    private Transforms() {}

    @SqlFunction(
            signatures = "ST_Transform(x: float64, y: float64, source_crs: text) -> geogpoint",
            description =
                    "Converts between coordinate systems, such as `'EPSG:3765'`; east or longitude comes first. Numbers, WKT and WKB become geography, from `source_crs` or else from their own SRID. With a `target_crs` they stay numbers, WKT or WKB, the last two with its SRID; a shape becomes such WKB. See [files](files.md#coordinate-systems).",
            examples = {
                "ST_Transform(500000, 0, 'EPSG:32633') --> POINT(15 0)",
                "ST_Transform('SRID=32633;POINT(500000 0)') --> POINT(15 0)",
                "ST_Transform(180, 0, 'EPSG:4326', 'EPSG:3857')[0] / pi() --> 6378137"
            })
    public static byte @Nullable [] ofNumbers(double x, double y, String source) {
        return Double.isFinite(x) && Double.isFinite(y) ? Crs.of(source).toGeography(Wkb.point(x, y)) : null;
    }

    @SqlFunction(
            signatures = "ST_Transform(x: float64, y: float64, source_crs: text, target_crs: text) -> array<float64>")
    public static double @Nullable [] ofNumbers(double x, double y, String source, String target) {
        byte[] geography = ofNumbers(x, y, source);
        if (geography == null) {
            return null;
        }
        byte[] point = Crs.of(target).write(geography);
        return new double[] {Wkb.x(point), Wkb.y(point)};
    }

    @SqlFunction(signatures = "ST_Transform(wkt: text) -> anygeography")
    public static byte[] ofText(byte[] wkt) {
        return bySrid(onSrid -> WktParser.parseAny(wkt, onSrid));
    }

    @SqlFunction(signatures = "ST_Transform(wkt: text, source_crs: text) -> anygeography")
    public static byte[] ofText(byte[] wkt, String source) {
        Crs crs = Crs.of(source);
        return crs.toGeography(WktParser.parseAny(wkt, crs::checkSrid));
    }

    /** Two columns of a CSV file are text too, and are told from WKT row by row. */
    @SqlFunction(signatures = "ST_Transform(wkt: text, source_crs: text, target_crs: text) -> text")
    public static String ofText(byte[] wkt, String source, String target) {
        if (wkt.length > 0 && wkt[0] != '0' && (Character.isDigit(wkt[0]) || wkt[0] == '-')) {
            throw new LoxoException("Malformed WKT input", "it is a number. Cast an x and a y that are text to double");
        }
        Crs crs = labelled(target);
        return "SRID=" + crs.srid() + ";" + WktWriter.lossless(crs.write(ofText(wkt, source)));
    }

    @SqlFunction(signatures = "ST_Transform(wkb: binary) -> anygeography")
    public static byte[] ofBinary(byte[] wkb) {
        return bySrid(onSrid -> WkbParser.parseAny(wkb, onSrid));
    }

    @SqlFunction(signatures = "ST_Transform(wkb: binary, source_crs: text) -> anygeography")
    public static byte[] ofBinary(byte[] wkb, String source) {
        Crs crs = Crs.of(source);
        return crs.toGeography(WkbParser.parseAny(wkb, crs::checkSrid));
    }

    @SqlFunction(signatures = "ST_Transform(wkb: binary, source_crs: text, target_crs: text) -> binary")
    public static byte[] ofBinary(byte[] wkb, String source, String target) {
        return ofGeography(ofBinary(wkb, source), target);
    }

    @SqlFunction(signatures = "ST_Transform(g: anygeography, target_crs: text) -> binary")
    public static byte[] ofGeography(byte[] wkb, String target) {
        Crs crs = labelled(target);
        return Wkb.withSrid(crs.write(wkb), crs.srid());
    }

    @SqlFunction(signatures = "ST_Transform(g: anygeometry, target_crs: text) -> binary")
    public static byte[] ofGeometry(byte[] wkb, String target) {
        return ofGeography(Projection.toGeog(wkb), target);
    }

    /** A cast from one of Spark's own spatial types, where SRID 0 stands for Loxo's geometry. */
    public static byte[] ofNative(byte[] wkb, long srid, SpatialType type) {
        if ((srid == 0) != (type.family() == Family.GEOMETRY)) {
            throw new LoxoException(
                    "Wrong SRID",
                    "the value has SRID " + srid + ". SRID 0 is cast to geometry, and any other to geography");
        }
        Crs crs = srid == 0 ? Crs.WORLD_POINT : Crs.of((int) srid);
        return Casts.fromShape(crs.read(WkbParser.parseAny(wkb, crs::checkSrid)), type);
    }

    public static byte[] toNative(byte[] wkb, long srid) {
        return srid == 0 ? wkb : Crs.of((int) srid).write(wkb);
    }

    private static byte[] bySrid(Function<IntConsumer, byte[]> parse) {
        int[] srid = {0};
        byte[] wkb = parse.apply(given -> srid[0] = given);
        if (srid[0] == 0) {
            throw Crs.unknown("the input", "has no SRID. Give its system as the second argument, such as 'EPSG:4326'");
        }
        return Crs.of(srid[0]).read(wkb);
    }

    /** WKT or WKB with no SRID would pass for World-Point units. */
    private static Crs labelled(String target) {
        Crs crs = Crs.of(target);
        if (crs.srid() == 0) {
            throw Crs.unknown(crs.toString(), "has no code to label the result with. Give the target as an EPSG code");
        }
        return crs;
    }
}
