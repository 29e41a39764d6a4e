package io.loxo.crs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.WkbParser;
import io.loxo.wkt.WktParser;
import io.loxo.wkt.WktWriter;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** What CAST computes for each row, where {@code projected} is on either side. Its values here have their SRID. */
public final class GridCasts {
    private GridCasts() {}

    public static byte[] fromText(byte[] ewkt, SpatialType type) {
        return bySrid(onSrid -> WktParser.parseAny(ewkt, onSrid));
    }

    public static byte[] fromBinary(byte[] ewkb, SpatialType type) {
        return bySrid(onSrid -> WkbParser.parseAny(ewkb, onSrid));
    }

    /** To a type of geography, which is the only other family that a cast can reach. */
    public static byte[] fromShape(byte[] stored, SpatialType type) {
        return Casts.fromShape(toGeography(stored), type);
    }

    public static byte[] toGeography(byte[] stored) {
        return Grid.of(Ewkb.srid(stored)).toGeography(Ewkb.withoutSrid(stored));
    }

    /** Extended WKT with every digit. */
    public static byte[] toText(byte[] stored) {
        return withPrefix(stored, Casts.toText(Ewkb.withoutSrid(stored)));
    }

    /** Extended WKT with the decimals of show(). */
    public static byte[] asText(byte[] stored) {
        return withPrefix(stored, WktWriter.write(Ewkb.withoutSrid(stored), WktWriter.DEFAULT_DECIMALS));
    }

    public static byte[] toBinary(byte[] stored) {
        return stored;
    }

    /** The plain WKB of a value that must be in this grid. A cast does not move a shape to another one. */
    public static byte[] numbers(byte[] stored, long srid) {
        Ewkb.commonSrid((int) srid, stored);
        return Ewkb.withoutSrid(stored);
    }

    private static byte[] withPrefix(byte[] stored, byte[] wkt) {
        byte[] prefix = ("SRID=" + Ewkb.srid(stored) + ";").getBytes(UTF_8);
        byte[] text = Arrays.copyOf(prefix, prefix.length + wkt.length);
        System.arraycopy(wkt, 0, text, prefix.length, wkt.length);
        return text;
    }

    private static byte[] bySrid(Function<IntConsumer, byte[]> parse) {
        int[] srid = {0};
        byte[] wkb = parse.apply(given -> srid[0] = given);
        if (srid[0] == 0) {
            throw new LoxoException(
                    "Wrong SRID",
                    "the input has no SRID, and a projected shape needs its grid's. Write it as in"
                            + " 'SRID=27700;POINT(530000 180000)', or use ST_GeomFromText(wkt, srid) or ST_SetSRID");
        }
        return Grid.of(srid[0]).label(wkb);
    }
}
