package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import java.util.Arrays;

/**
 * The stored form of {@code projected}: PostGIS's extended WKB, which is the stored WKB with an SRID after its first type
 * code. The algorithms see only plain WKB, so a call takes the SRID off here, and {@link Wkb#withSrid} puts it back.
 */
public final class Ewkb {
    /** What {@link #commonSrid} starts from. No grid has this code. */
    public static final int NO_SRID = 0;

    private static final int HEADER = Layout.HEADER + Integer.BYTES;

    private Ewkb() {}

    /** Whether these bytes start as a projected value does. */
    public static boolean hasSrid(byte[] bytes) {
        return bytes.length >= HEADER
                && bytes[0] == Layout.LITTLE_ENDIAN
                && Kind.ofCode(Layout.getInt(bytes, 1) ^ WkbTranscoder.EXTENDED_SRID) != null
                && Layout.getInt(bytes, Layout.HEADER) != NO_SRID;
    }

    public static int srid(byte[] stored) {
        check(stored);
        return Layout.getInt(stored, Layout.HEADER);
    }

    /** Whether this is a point of that grid, whose {@link #x} and {@link #y} can then be read with no copy. */
    public static boolean isPointIn(byte[] stored, int srid) {
        return stored.length == HEADER + Layout.VERTEX
                && stored[0] == Layout.LITTLE_ENDIAN
                && Layout.getInt(stored, 1) == (WkbTranscoder.EXTENDED_SRID | Kind.POINT.code())
                && Layout.getInt(stored, Layout.HEADER) == srid;
    }

    public static double x(byte[] point) {
        return Layout.getDouble(point, HEADER);
    }

    public static double y(byte[] point) {
        return Layout.getDouble(point, HEADER + Layout.ORDINATE);
    }

    /** A copy of the shape as plain WKB. */
    public static byte[] withoutSrid(byte[] stored) {
        check(stored);
        byte[] wkb = new byte[stored.length - Integer.BYTES];
        wkb[0] = Layout.LITTLE_ENDIAN;
        Layout.putInt(wkb, 1, Layout.getInt(stored, 1) ^ WkbTranscoder.EXTENDED_SRID);
        System.arraycopy(stored, HEADER, wkb, Layout.HEADER, stored.length - HEADER);
        return wkb;
    }

    public static byte[][] withoutSrid(byte[][] stored) {
        return Arrays.stream(stored).map(Ewkb::withoutSrid).toArray(byte[][]::new);
    }

    /** The value's SRID, which must be that of the values before it, unless there were none. */
    public static int commonSrid(int before, byte[] stored) {
        int srid = srid(stored);
        if (srid != before && before != NO_SRID) {
            throw differentGrids(before, srid);
        }
        return srid;
    }

    public static int commonSrid(int before, byte[][] stored) {
        int srid = before;
        for (byte[] shape : stored) {
            srid = commonSrid(srid, shape);
        }
        return srid;
    }

    public static LoxoException differentGrids(int one, int other) {
        return new LoxoException(
                "Different grids",
                "one shape has SRID " + one + " and another has SRID " + other
                        + ", so their numbers cannot be compared." + " Bring them into one grid with ST_Transform(g, "
                        + one + ")");
    }

    private static void check(byte[] stored) {
        if (!hasSrid(stored)) {
            throw Layout.malformed(
                    stored,
                    0,
                    "a projected column holds bytes that are not extended WKB with an SRID; read it as binary, and cast"
                            + " that to projected or write ST_SetSRID(ST_GeomFromWKB(bytes), srid)");
        }
    }
}
