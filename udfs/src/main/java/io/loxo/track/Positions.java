package io.loxo.track;

import io.loxo.errors.Limit;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Arcs;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Where a track is at a time, and its parts by time. */
public final class Positions {
    private Positions() {}

    /** The last ping at or before a time that the track covers. */
    static int pingBefore(Pings track, long time) {
        int low = 0;
        int high = track.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (track.time(middle) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The place at a time in the step that starts at a ping. */
    static Coordinate at(Pings track, int ping, long time) {
        Coordinate from = new Coordinate(track.lon(ping), track.lat(ping));
        long start = track.time(ping);
        if (time == start) {
            return from;
        }
        Coordinate to = new Coordinate(track.lon(ping + 1), track.lat(ping + 1));
        if (from.y == -to.y && (Math.abs(from.y) == 90 || Math.abs(Math.IEEEremainder(to.x - from.x, 360)) == 180)) {
            throw new LoxoException(
                    "Invalid track",
                    "pings " + (ping + 1) + " and " + (ping + 2)
                            + " are antipodes, so no one arc joins them. ST_DropJumps removes such pings");
        }
        return Arcs.along(from, to, (double) (time - start) / (double) (track.time(ping + 1) - start));
    }

    public static byte @Nullable [] pointAt(Pings track, long time) {
        if (time < track.start() || time > track.end()) {
            return null;
        }
        Coordinate place = at(track, pingBefore(track, time), time);
        return Wkb.point(place.x, place.y);
    }

    /** Null if the track spends no time in the period. */
    public static byte @Nullable [] during(Pings track, long start, long end) {
        long from = Math.max(start, track.start());
        long to = Math.min(end, track.end());
        if (from >= to) {
            return null;
        }
        int first = pingBefore(track, from);
        int last = pingBefore(track, to);
        Pings.Builder part = new Pings.Builder(last - first + 2);
        add(part, track, first, from);
        for (int ping = first + 1; ping <= last; ping++) {
            add(part, track, ping, track.time(ping));
        }
        add(part, track, last, to);
        return part.toTrack();
    }

    public static byte[][] splitByGap(Pings track, long period) {
        List<byte[]> parts = new ArrayList<>();
        for (int first = 0, ping = 1; ping <= track.size(); ping++) {
            if (ping == track.size() || track.time(ping) - track.time(ping - 1) > period) {
                if (ping - first > 1) {
                    parts.add(track.slice(first, ping - 1));
                }
                first = ping;
            }
        }
        return parts.toArray(byte[][]::new);
    }

    public static byte @Nullable [] resample(Pings track, long period) {
        long first = -Math.floorDiv(-track.start(), period);
        long last = Math.floorDiv(track.end(), period);
        Pings.Builder even = new Pings.Builder(Limit.VERTICES.check("period", (double) (last - first + 1)));
        int ping = 0;
        for (long multiple = first; multiple <= last; multiple++) {
            while (ping + 1 < track.size() && track.time(ping + 1) <= multiple * period) {
                ping++;
            }
            add(even, track, ping, multiple * period);
        }
        return even.toTrack();
    }

    private static void add(Pings.Builder part, Pings track, int ping, long time) {
        double seconds = time == track.time(ping) ? track.seconds(ping) : (double) time / Pings.MICROS_PER_SECOND;
        if (part.isLater(seconds)) {
            Coordinate place = at(track, ping, time);
            part.add(place.x, place.y, seconds);
        }
    }
}
