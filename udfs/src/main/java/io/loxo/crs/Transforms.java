package io.loxo.crs;

import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.sphere.flat.SphericalForm;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbParser;
import io.loxo.wkt.WktParser;
import io.loxo.wkt.WktWriter;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** ST_Transform. A result in another system than geography's is labelled with its SRID. */
public final class Transforms {
    private Transforms() {}

    public static Crs ofCode(long srid) {
        return srid == Family.WGS84_SRID ? Crs.LON_LAT : Crs.of(String.valueOf(srid));
    }

    public static byte[] ofText(byte[] wkt) {
        return bySrid(onSrid -> WktParser.parseAny(wkt, onSrid));
    }

    public static byte[] ofText(byte[] wkt, String source) {
        Crs crs = Crs.of(source);
        return crs.toGeography(WktParser.parseAny(wkt, crs::checkSrid));
    }

    /** Two columns of a CSV file are text too, and are told from WKT row by row. */
    public static String ofText(byte[] wkt, String source, String target) {
        if (wkt.length > 0 && wkt[0] != '0' && (Character.isDigit(wkt[0]) || wkt[0] == '-')) {
            throw new LoxoException("Malformed WKT input", "it is a number. Cast an x and a y that are text to double");
        }
        Crs crs = labelled(target);
        return "SRID=" + crs.srid() + ";" + WktWriter.lossless(crs.writeInPieces(ofText(wkt, source)));
    }

    public static byte[] ofBinary(byte[] wkb) {
        return bySrid(onSrid -> WkbParser.parseAny(wkb, onSrid));
    }

    public static byte[] ofBinary(byte[] wkb, String source) {
        Crs crs = Crs.of(source);
        return crs.toGeography(WkbParser.parseAny(wkb, crs::checkSrid));
    }

    public static byte[] ofGeography(byte[] wkb, String target) {
        Crs crs = labelled(target);
        return Wkb.withSrid(crs.writeInPieces(wkb), crs.srid());
    }

    /** The vertices of a shape in one system, in another and labelled with it. In the same grid no bit changes. */
    public static byte[] between(byte[] wkb, Crs source, Crs target) {
        boolean isSameGrid = Grid.isProjected(target) && Codes.flatPart(source.srid()) == Codes.flatPart(target.srid());
        return Wkb.withSrid(isSameGrid ? wkb : source.convert(wkb, target), target.srid());
    }

    /** The bare numbers of a shape of any family, which the caller says are in this system. */
    public static byte[] numbersIn(Crs source, byte[] shape) {
        if (!Ewkb.hasSrid(shape)) {
            return shape;
        }
        if (Ewkb.srid(shape) != Codes.flatPart(source.srid())) {
            source.checkSrid(Ewkb.srid(shape));
        }
        return Ewkb.withoutSrid(shape);
    }

    /** A track stays one line, with its times as M. */
    public static byte[] ofTrack(byte[] track, String target) {
        Crs crs = labelled(target);
        RawShape timed = RawShape.of(track, crs.srid());
        return new RawShape(crs.write(timed.flat()), timed.z(), timed.m(), crs.srid()).extended();
    }

    /** A cast from one of Spark's own spatial types, where SRID 0 stands for Loxo's geometry. */
    public static byte[] ofNative(byte[] wkb, long srid, SpatialType type) {
        if (type == SpatialType.PROJECTED && srid != 0) {
            return Grid.of(srid).label(WkbParser.parseAny(wkb, ofCode(srid)::checkSrid));
        }
        if ((srid == 0) != (type.family() == Family.GEOMETRY)) {
            throw new LoxoException(
                    "Wrong SRID",
                    "the value has SRID " + srid
                            + ". SRID 0 is cast to geometry, and any other to geography or, if it is a grid's, to projected");
        }
        Crs crs = srid == 0 ? Crs.WORLD_POINT : Crs.of((int) srid);
        return Casts.fromShape(crs.read(WkbParser.parseAny(wkb, crs::checkSrid)), type);
    }

    public static byte[] toNative(byte[] wkb, long srid) {
        return srid == 0 ? wkb : Crs.of((int) srid).write(wkb);
    }

    /** For Spark's GEOGRAPHY, whose readers work on the sphere. */
    public static byte[] toNativeGeography(byte[] wkb, long srid) {
        return SphericalForm.wrapped(wkb);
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
    public static Crs labelled(String target) {
        Crs crs = Crs.of(target);
        if (crs.srid() == 0) {
            throw Crs.unknown(crs.toString(), "has no code to label the result with. Give the target as an EPSG code");
        }
        return crs;
    }
}
