package io.loxo.wkb;

import static java.util.Objects.requireNonNull;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A view of a track's bytes. The stored form is little-endian ISO WKB of a LINESTRING M: longitude, latitude, and seconds since
 * 1970. There are at least two pings, and each is at least a microsecond after the one before.
 */
public final class Pings {
    /** The most pings of one track. */
    public static final int MOST = 10_000_000;

    public static final double MICROS_PER_SECOND = 1e6;

    private static final int LINESTRING_M = 2002;
    private static final int FIRST = Layout.HEADER + Layout.COUNT;
    private static final int PING = Layout.VERTEX + Layout.ORDINATE;
    /** The start of the year 1, and the end of the year 9999. */
    private static final double EARLIEST = -62_135_596_800.0;

    private static final double LATEST = 253_402_300_800.0;

    private final byte[] bytes;
    private final int size;

    public Pings(byte[] track) {
        bytes = track;
        size = isTrack(track) ? Layout.count(track, Layout.HEADER, PING) : 0;
        if (size < 2) {
            throw Layout.notStoredForm(track, 0);
        }
    }

    /** Writes a track, ping by ping, and refuses what no track can hold. */
    public static final class Builder {
        private ByteBuffer out;
        private long last = Long.MIN_VALUE;
        private int size;

        public Builder(int capacity) {
            out = allocate(Math.min(capacity, MOST));
            out.put(Layout.LITTLE_ENDIAN).putInt(LINESTRING_M).putInt(0);
        }

        /** Whether a ping at this time would come after those so far. */
        public boolean isLater(double seconds) {
            return micros(seconds) > last;
        }

        public Builder add(double lon, double lat, double seconds) {
            Wkb.checkFinite(lon, lat);
            if (Math.abs(lat) > 90) {
                throw invalid("has the latitude " + lat + ", beyond 90. Are longitude and latitude swapped?");
            }
            if (!(seconds >= EARLIEST && seconds < LATEST)) {
                throw invalid("has the time " + seconds + ". M must be seconds since 1970, within the years 1 to 9999");
            }
            if (!isLater(seconds)) {
                throw invalid(
                        "is not later than the one before it. ST_Track_Agg sorts pings, and drops repeated times");
            }
            checkCount(size + 1L);
            if (!out.hasRemaining()) {
                out = allocate(Math.min(2 * size + 2, MOST)).put(out.flip());
            }
            // Adding 0 turns -0 into 0.
            out.putDouble(lon + 0.0).putDouble(lat + 0.0).putDouble(seconds + 0.0);
            last = micros(seconds);
            size++;
            return this;
        }

        public Builder add(Pings from, int ping) {
            return add(from.lon(ping), from.lat(ping), from.seconds(ping));
        }

        /** Null for fewer than two pings. */
        @SuppressWarnings("ByteBufferBackingArray") // it comes from allocate
        public byte @Nullable [] toTrack() {
            out.putInt(Layout.HEADER, size);
            return size < 2 ? null : out.hasRemaining() ? Arrays.copyOf(out.array(), out.position()) : out.array();
        }

        private LoxoException invalid(String fault) {
            return new LoxoException("Invalid track", "ping " + (size + 1) + " " + fault);
        }

        private static ByteBuffer allocate(int pings) {
            return ByteBuffer.allocate(FIRST + pings * PING).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    public static boolean isTrack(byte[] wkb) {
        return wkb.length >= FIRST && wkb[0] == Layout.LITTLE_ENDIAN && Layout.getInt(wkb, 1) == LINESTRING_M;
    }

    /** The track as a geoglinestring. */
    public static byte[] lineOf(byte[] track) {
        Pings pings = new Pings(track);
        WkbBuilder line = new WkbBuilder(pings.size).header(Kind.LINESTRING).count(pings.size);
        for (int i = 0; i < pings.size; i++) {
            line.vertex(pings.lon(i), pings.lat(i));
        }
        return line.toBytes();
    }

    /** For code that takes any shape, and has no use for times. */
    public static byte[] withoutTime(byte[] wkb) {
        return isTrack(wkb) ? lineOf(wkb) : wkb;
    }

    /** A line, and the M that a parser found at each of its vertices. */
    public static byte[] of(byte[] line, double[] measures) {
        Vertices path = Wkb.kind(line) == Kind.LINESTRING ? Wkb.line(line) : null;
        if (path == null || path.size() < 2 || measures.length != path.size()) {
            throw new LoxoException(
                    "Invalid track",
                    "a track is a LINESTRING M of at least two pings, with M in seconds since 1970. ST_Track_Agg makes one from points and times");
        }
        checkCount(path.size());
        Builder track = new Builder(path.size());
        for (int i = 0; i < path.size(); i++) {
            track.add(path.x(i), path.y(i), measures[i]);
        }
        return requireNonNull(track.toTrack());
    }

    public static void checkCount(long pings) {
        if (pings > MOST) {
            throw new LoxoException(
                    "Limit exceeded",
                    "a track holds at most 10,000,000 pings. For a longer history use track_episodes or track_visits");
        }
    }

    /** The whole seconds are taken apart, so that the product loses no digit. */
    public static long micros(double seconds) {
        double whole = Math.floor(seconds);
        return ((long) whole) * 1_000_000 + Math.round((seconds - whole) * MICROS_PER_SECOND);
    }

    public int size() {
        return size;
    }

    public double lon(int ping) {
        return Layout.getDouble(bytes, FIRST + ping * PING);
    }

    public double lat(int ping) {
        return Layout.getDouble(bytes, FIRST + ping * PING + Layout.ORDINATE);
    }

    public double seconds(int ping) {
        return Layout.getDouble(bytes, FIRST + ping * PING + Layout.VERTEX);
    }

    /** Microseconds since 1970, as Spark counts them. */
    public long time(int ping) {
        return micros(seconds(ping));
    }

    public long start() {
        return time(0);
    }

    public long end() {
        return time(size - 1);
    }

    /** The track from one ping to another, both included. */
    public byte[] slice(int first, int last) {
        int count = last - first + 1;
        byte[] part = new byte[FIRST + count * PING];
        System.arraycopy(bytes, 0, part, 0, Layout.HEADER);
        Layout.putInt(part, Layout.HEADER, count);
        System.arraycopy(bytes, FIRST + first * PING, part, FIRST, count * PING);
        return part;
    }
}
