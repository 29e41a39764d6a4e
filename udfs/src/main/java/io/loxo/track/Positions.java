package io.loxo.track;

import io.loxo.errors.Limit;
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
        Ping from = Ping.of(track, ping);
        return time == from.time()
                ? new Coordinate(from.lon(), from.lat())
                : from.placeAt(time, Ping.of(track, ping + 1));
    }

    /** Whether a time lies strictly within the step that starts at a ping, and that step is silent. */
    private static boolean isUnknown(Pings track, int ping, long time, Gaps gaps) {
        return time != track.time(ping) && gaps.isSilent(track, ping);
    }

    public static byte @Nullable [] pointAt(Pings track, long time, Gaps gaps) {
        if (time < track.start() || time > track.end()) {
            return null;
        }
        int ping = pingBefore(track, time);
        if (isUnknown(track, ping, time, gaps)) {
            return null;
        }
        Coordinate place = at(track, ping, time);
        return Wkb.point(place.x, place.y);
    }

    /** An end that lies in a silent gap moves inwards to the next ping. Null if the track then spends no time in the period. */
    public static byte @Nullable [] during(Pings track, long start, long end, Gaps gaps) {
        long from = Math.max(start, track.start());
        long to = Math.min(end, track.end());
        if (from >= to) {
            return null;
        }
        int first = pingBefore(track, from);
        int last = pingBefore(track, to);
        Pings.Builder part = new Pings.Builder(last - first + 2);
        add(part, track, first, from, gaps);
        for (int ping = first + 1; ping <= last; ping++) {
            add(part, track, ping, track.time(ping), gaps);
        }
        add(part, track, last, to, gaps);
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

    public static byte @Nullable [] resample(Pings track, long period, Gaps gaps) {
        long first = -Math.floorDiv(-track.start(), period);
        long last = Math.floorDiv(track.end(), period);
        Pings.Builder even = new Pings.Builder(Limit.VERTICES.check("period", (double) (last - first + 1)));
        int ping = 0;
        for (long multiple = first; multiple <= last; multiple++) {
            while (ping + 1 < track.size() && track.time(ping + 1) <= multiple * period) {
                ping++;
            }
            add(even, track, ping, multiple * period, gaps);
        }
        return even.toTrack();
    }

    private static void add(Pings.Builder part, Pings track, int ping, long time, Gaps gaps) {
        double seconds = time == track.time(ping) ? track.seconds(ping) : (double) time / Pings.MICROS_PER_SECOND;
        if (part.isLater(seconds) && !isUnknown(track, ping, time, gaps)) {
            Coordinate place = at(track, ping, time);
            part.add(place.x, place.y, seconds);
        }
    }
}
