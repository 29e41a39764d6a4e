package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import java.util.function.IntConsumer;

/** Reads WKB from outside into the stored form. Input that is in that form already is returned as it is, uncopied. */
public final class WkbParser {
    private static final long NEGATIVE_ZERO = Double.doubleToRawLongBits(-0.0);
    private static final long EXPONENT = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    private static final int NOT_PLAIN = -1;

    private WkbParser() {}

    /** Reads a value of exactly this type. */
    public static byte[] parse(byte[] input, SpatialType type) {
        if ((type.isAny() || type.kind() == Kind.POINT) && isPlainPoint(input)) {
            return input;
        }
        return parseShape(input, type, srid -> type.family().checkSrid(srid, "ST_GeogFromWKB"));
    }

    /** Reads any shape in any system, and tells the caller the SRID if the input has one. */
    public static byte[] parseAny(byte[] input, IntConsumer onSrid) {
        return isPlainPoint(input) ? input : parseShape(input, SpatialType.ANYGEOMETRY, onSrid);
    }

    /** The same with its rings unchecked and as they run. It also tells of each Z and M. */
    public static byte[] parseAsWritten(byte[] input, IntConsumer onSrid, ExtraOrdinates extra) {
        return WkbTranscoder.transcode(input, onSrid, extra);
    }

    /** Points are most of the rows that there are, and this much is small enough for the JIT to inline. */
    private static boolean isPlainPoint(byte[] input) {
        return Wkb.isPoint(input)
                && isPlain(Layout.getLong(input, Layout.HEADER))
                && isPlain(Layout.getLong(input, Layout.HEADER + Layout.ORDINATE));
    }

    private static byte[] parseShape(byte[] input, SpatialType type, IntConsumer onSrid) {
        boolean plain = endOfPlainShape(input, 0, Kind.GEOMETRYCOLLECTION, 0) == input.length;
        byte[] wkb = plain ? input : WkbTranscoder.transcode(input, onSrid, ExtraOrdinates.IGNORED);
        if (!type.isAny()) {
            Kind kind = Wkb.kind(wkb);
            if (kind != type.kind()) {
                throw new LoxoException(
                        "Wrong WKB type",
                        "expected a " + type.kind() + " but found a " + kind + ", at byte 1 of "
                                + Layout.excerpt(input));
            }
            if (!plain && StoredForm.hasEmptyPoint(wkb)) {
                throw Layout.malformed(input, Layout.HEADER, StoredForm.emptyPointRefusal(type));
            }
        }
        return StoredForm.orient(wkb, input);
    }

    /** Where a shape ends if it is stored form but for its rings. All else, faults too, is left to the transcoder. */
    private static int endOfPlainShape(byte[] input, int at, Kind parent, int depth) {
        Kind kind = Layout.peekKind(input, at);
        if (kind == null || !parent.canHold(kind) || depth > Wkb.MAX_NESTING) {
            return NOT_PLAIN;
        }
        int body = at + Layout.HEADER;
        if (kind == Kind.POINT) {
            return input.length - body < Layout.VERTEX ? NOT_PLAIN : endOfPlainVertices(input, body, 1);
        }
        if (kind == Kind.LINESTRING) {
            return endOfPlainPath(input, body);
        }
        int count = Layout.peekCount(input, body, Layout.COUNT);
        int end = count < 0 ? NOT_PLAIN : body + Layout.COUNT;
        for (int i = 0; i < count && end != NOT_PLAIN; i++) {
            end = kind == Kind.POLYGON ? endOfPlainPath(input, end) : endOfPlainShape(input, end, kind, depth + 1);
        }
        return end;
    }

    private static int endOfPlainPath(byte[] input, int at) {
        int count = Layout.peekCount(input, at, Layout.VERTEX);
        return count < 2 ? NOT_PLAIN : endOfPlainVertices(input, at + Layout.COUNT, count);
    }

    private static int endOfPlainVertices(byte[] input, int start, int count) {
        int end = start + count * Layout.VERTEX;
        for (int at = start; at < end; at += Layout.ORDINATE) {
            if (!isPlain(Layout.getLong(input, at))) {
                return NOT_PLAIN;
            }
        }
        return end;
    }

    private static boolean isPlain(long ordinateBits) {
        return ordinateBits != NEGATIVE_ZERO && (ordinateBits & EXPONENT) != EXPONENT;
    }
}
