package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Sizes, and bounds-checked little-endian access. */
final class Layout {
    static final byte LITTLE_ENDIAN = 1;
    static final int HEADER = 5;
    static final int COUNT = 4;
    static final int ORDINATE = 8;
    static final int VERTEX = 16;
    static final int POINT = HEADER + VERTEX;
    /** The shortest part of a collection is an empty one. */
    static final int SHORTEST_PART = HEADER + COUNT;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle DOUBLE =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    private Layout() {}

    static int getInt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    static double getDouble(byte[] bytes, int at) {
        return (double) DOUBLE.get(bytes, at);
    }

    static void putInt(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
    }

    static void putVertex(byte[] bytes, int at, double x, double y) {
        // Adding 0 turns -0 into 0 and changes nothing else.
        DOUBLE.set(bytes, at, x + 0.0);
        DOUBLE.set(bytes, at + ORDINATE, y + 0.0);
    }

    static void putHeader(byte[] bytes, int at, Kind kind) {
        bytes[at] = LITTLE_ENDIAN;
        putInt(bytes, at + 1, kind.code());
    }

    /** The kind that a stored header names, or null if there is no such header here. */
    static @Nullable Kind peekKind(byte[] bytes, int at) {
        return at <= bytes.length - HEADER && bytes[at] == LITTLE_ENDIAN ? Kind.ofCode(getInt(bytes, at + 1)) : null;
    }

    /** A count of items of at least this size, or -1 if the remaining bytes cannot hold them. */
    static int peekCount(byte[] bytes, int at, int itemSize) {
        int remaining = bytes.length - at - COUNT;
        if (remaining < 0) {
            return -1;
        }
        int count = getInt(bytes, at);
        return count >= 0 && (long) count * itemSize <= remaining ? count : -1;
    }

    static Kind kind(byte[] bytes, int at) {
        Kind kind = peekKind(bytes, at);
        if (kind == null) {
            throw notStoredForm(bytes, at);
        }
        return kind;
    }

    static int count(byte[] bytes, int at, int itemSize) {
        int count = peekCount(bytes, at, itemSize);
        if (count < 0) {
            throw notStoredForm(bytes, at);
        }
        return count;
    }

    static LoxoException notStoredForm(byte[] bytes, int at) {
        if (at == 0 && Ewkb.hasSrid(bytes)) {
            return new LoxoException(
                    "Wrong SRID",
                    "the value has SRID " + getInt(bytes, HEADER) + ", and only the type projected holds one. Give the"
                            + " column that type, or read it as binary and pass it to ST_Transform");
        }
        return malformed(
                bytes,
                at,
                "a spatial column holds bytes that Loxo did not write for its type; read it as binary and parse it"
                        + " with ST_GeomFromWKB or ST_GeogFromWKB");
    }

    static LoxoException malformed(byte[] bytes, int at, String reason) {
        return new LoxoException("Malformed WKB input", reason + ", at byte " + at + " of " + excerpt(bytes));
    }

    static String excerpt(byte[] bytes) {
        int shown = Math.min(bytes.length, 24);
        return "x'" + HexFormat.of().formatHex(bytes, 0, shown) + (shown < bytes.length ? "...'" : "'");
    }
}
