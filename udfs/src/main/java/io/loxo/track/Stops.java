package io.loxo.track;

import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.List;

/** Where a track stays, and its trips between those places. */
public final class Stops {
    /** One element of ST_Stops. */
    public record Stop(
            long startTime,
            long endTime,
            @SuppressWarnings("ArrayRecordComponent") byte[] point) {}

    /** Both ends are included. */
    private record Run(int first, int last) {}

    private Stops() {}

    public static Stop[] of(Pings track, double metres, long period) {
        PingTree tree = new PingTree(track, metres);
        return runs(track, tree, period).stream()
                .map(run -> new Stop(track.time(run.first), track.time(run.last), tree.centre(run.first, run.last)))
                .toArray(Stop[]::new);
    }

    /** A trip starts at the last ping of a stop, and ends at the first of the next. */
    public static byte[][] trips(Pings track, double metres, long period) {
        List<Run> stops = runs(track, new PingTree(track, metres), period);
        stops.add(new Run(track.size() - 1, track.size() - 1));
        List<byte[]> trips = new ArrayList<>();
        int from = 0;
        for (Run stop : stops) {
            if (stop.first > from) {
                trips.add(track.slice(from, stop.first));
            }
            from = stop.last;
        }
        return trips.toArray(byte[][]::new);
    }

    private static List<Run> runs(Pings track, PingTree tree, long period) {
        List<Run> runs = new ArrayList<>();
        int first = 0;
        for (int ping = 1; ping <= track.size(); ping++) {
            int far = ping == track.size() ? ping - 1 : tree.lastFar(ping, first);
            if (far != PingTree.NONE) {
                // Each run that starts from first to far ends here, so only the longest of them can be a stop.
                boolean isStop = track.time(ping - 1) - track.time(first) >= period;
                if (isStop) {
                    runs.add(new Run(first, ping - 1));
                }
                first = isStop ? ping : far + 1;
            }
        }
        return runs;
    }
}
