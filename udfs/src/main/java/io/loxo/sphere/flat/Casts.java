package io.loxo.sphere.flat;

import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.ExtraOrdinates;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbParser;
import io.loxo.wkt.DecimalText;
import io.loxo.wkt.WktParser;
import io.loxo.wkt.WktWriter;

/** What CAST computes for each row, where a spatial type is on either side. */
public final class Casts {
    private Casts() {}

    public static byte[] fromText(byte[] wkt, SpatialType type) {
        return type == SpatialType.TRACK
                ? ExtraOrdinates.track(extra -> WktParser.parseAsWritten(wkt, Casts::checkLonLat, extra))
                : StoredForm.convert(WktParser.parse(wkt, type.any()), type, "Wrong WKT type");
    }

    public static byte[] fromBinary(byte[] wkb, SpatialType type) {
        return type == SpatialType.TRACK
                ? ExtraOrdinates.track(extra -> WkbParser.parseAsWritten(wkb, Casts::checkLonLat, extra))
                : StoredForm.convert(WkbParser.parse(wkb, type.any()), type, "Wrong WKB type");
    }

    public static byte[] fromShape(byte[] wkb, SpatialType type) {
        return StoredForm.convert(wkb, type, "Wrong geometry type");
    }

    /** For a reader, which knows what the numbers are, and so may give them in the other family. */
    public static byte[] fromFamily(byte[] wkb, Family family, SpatialType type) {
        return fromShape(
                family == type.family()
                        ? wkb
                        : family == Family.GEOMETRY ? WorldPointConversion.toGeog(wkb) : toGeom(wkb),
                type);
    }

    /** Geography in World-Point units. The plane does not wrap, so an edge across longitude 180 is refused. */
    public static byte[] toGeom(byte[] wkb) {
        if (!Wkb.isPoint(wkb) && Antimeridian.isCrossed(wkb)) {
            throw new LoxoException(
                    "Edge across longitude 180",
                    "on the flat map it would run the long way round. Pass the shape through ST_SplitAtAntimeridian"
                            + " first, or stay with geography");
        }
        return WorldPointConversion.toGeom(wkb);
    }

    public static byte[] toText(byte[] wkb) {
        return WktWriter.write(wkb, DecimalText.LOSSLESS);
    }

    public static byte[] toBinary(byte[] wkb) {
        return wkb;
    }

    private static void checkLonLat(int srid) {
        Family.GEOGRAPHY.checkSrid(srid, "a cast to track");
    }
}
