package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The rules on rings and kinds that a value meets before it is stored. */
public final class StoredForm {
    /** The fewest vertices of a ring, with the one that closes it. */
    public static final int SMALLEST_RING = 4;

    private StoredForm() {}

    /** Checks the rings of the caller's own bytes and turns them the right way, in place. */
    public static byte[] orient(byte[] wkb) {
        return orient(wkb, null);
    }

    /** As {@link #orient(byte[])}, but bytes that are {@code shared} are copied before they change. */
    @SuppressWarnings("ReferenceEquality")
    static byte[] orient(byte[] wkb, byte @Nullable [] shared) {
        PathCursor path = new PathCursor(wkb);
        int ring = 0;
        while (path.next()) {
            if (path.isRing()) {
                checkRing(path, ++ring);
                if (Winding.of(path) == (path.role() == PathCursor.Role.SHELL ? -1 : 1)) {
                    if (path.bytes == shared) {
                        path.bytes = wkb.clone();
                    }
                    path.reverse();
                }
            }
        }
        return path.bytes;
    }

    /** Refuses a ring that is too short or open. Rings count from 1. */
    public static void checkRing(Vertices ring, int number) {
        if (ring.size() < SMALLEST_RING || !ring.isClosed()) {
            throw invalidRing(ring, number);
        }
    }

    public static boolean hasEmptyPoint(byte[] wkb) {
        if (Wkb.isPoint(wkb)) {
            return Double.isNaN(Wkb.x(wkb));
        }
        PathCursor path = new PathCursor(wkb);
        while (path.next()) {
            if (path.role() != PathCursor.Role.POINT && Wkb.kind(wkb) != Kind.GEOMETRYCOLLECTION) {
                return false;
            }
        }
        return path.passedEmptyPoint();
    }

    /** The value as a column of this type holds it: a single shape becomes multi if that is asked for. */
    public static byte[] convert(byte[] given, SpatialType type, String problem) {
        if (type == SpatialType.TRACK) {
            return Pings.isTrack(given) ? given : Pings.of(given, new double[0]);
        }
        byte[] wkb = Pings.withoutTime(given);
        if (type.isAny()) {
            return wkb;
        }
        Kind kind = Wkb.kind(wkb);
        if (kind != type.kind() && kind.multi() != type.kind()) {
            String advice =
                    kind.single() == type.kind().single() ? "" : ". ST_CollectionExtract keeps the parts of one kind";
            throw new LoxoException(problem, "a " + kind + " does not fit the type " + type + advice);
        }
        byte[] converted = kind == type.kind() ? wkb : Wkb.multi(wkb);
        if (hasEmptyPoint(converted)) {
            throw new LoxoException(problem, emptyPointRefusal(type));
        }
        return converted;
    }

    public static String emptyPointRefusal(SpatialType type) {
        return "the type " + type + " cannot hold an empty point (" + type.any() + " can)";
    }

    private static LoxoException invalidRing(Vertices ring, int number) {
        int last = ring.size() - 1;
        String fault = ring.size() < SMALLEST_RING
                ? "has " + ring.size() + " points, and a ring needs at least " + SMALLEST_RING
                : "is not closed: it ends at " + describe(ring, last);
        String start = last < 0 ? "" : ", which starts at " + describe(ring, 0) + ",";
        return new LoxoException("Invalid polygon ring", "ring " + number + start + " " + fault);
    }

    private static String describe(Vertices ring, int index) {
        return "(" + plain(ring.x(index)) + " " + plain(ring.y(index)) + ")";
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
