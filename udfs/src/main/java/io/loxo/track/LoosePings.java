package io.loxo.track;

import io.loxo.surface.Surface;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Pings in any order, as an aggregate gathers them. Streaming checkpoints hold this form: x, y and microseconds, big-endian. */
public final class LoosePings {
    public static final int BYTES = 2 * Double.BYTES + Long.BYTES;

    private final ByteBuffer pings;

    private LoosePings(byte[] packed) {
        pings = ByteBuffer.wrap(packed);
    }

    /** An empty point is skipped, as a NULL is. */
    public static void put(ByteBuffer out, byte[] point, long time) {
        if (!Double.isNaN(Wkb.x(point))) {
            out.putDouble(Wkb.x(point)).putDouble(Wkb.y(point)).putLong(time);
        }
    }

    /** Stands for a row that is no point, in a TRY_ form. Its y is NaN, and its group gets no track. */
    public static void putRefused(ByteBuffer out) {
        out.putDouble(0).putDouble(Double.NaN).putLong(0);
    }

    /** Null for fewer than two times, or if a row was refused. */
    public static byte @Nullable [] toTrack(byte[] packed, Surface surface) {
        Pings.checkCount(packed.length / BYTES);
        LoosePings loose = new LoosePings(packed);
        int[] order = IntStream.range(0, packed.length / BYTES).toArray();
        loose.sort(order, order.clone(), 0, order.length);
        Pings.Builder track = new Pings.Builder(order.length);
        DistinctTimes distinct = new DistinctTimes(ping -> track.add(ping.lon(), ping.lat(), ping.seconds()));
        for (int ping : order) {
            if (Double.isNaN(loose.y(ping))) {
                return null;
            }
            Coordinate place = surface.toDegrees(loose.x(ping), loose.y(ping));
            distinct.add(Ping.at(place.x, place.y, loose.time(ping)));
        }
        distinct.end();
        return track.toTrack();
    }

    /** A merge sort, since the JDK sorts no numbers by a comparator. Pings that came in order cost one comparison each. */
    private void sort(int[] into, int[] spare, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(spare, into, from, middle);
        sort(spare, into, middle, to);
        if (!isBefore(spare[middle], spare[middle - 1])) {
            System.arraycopy(spare, from, into, from, to - from);
            return;
        }
        for (int at = from, low = from, high = middle; at < to; at++) {
            into[at] = low == middle || (high < to && isBefore(spare[high], spare[low])) ? spare[high++] : spare[low++];
        }
    }

    private boolean isBefore(int a, int b) {
        return time(a) < time(b);
    }

    private double x(int ping) {
        return pings.getDouble(ping * BYTES);
    }

    private double y(int ping) {
        return pings.getDouble(ping * BYTES + Double.BYTES);
    }

    private long time(int ping) {
        return pings.getLong(ping * BYTES + 2 * Double.BYTES);
    }
}
