package io.loxo.track;

import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/** The speed and the heading from each ping of a track to the next. NaN stands for a value that there is not. */
public final class Steps {
    /** One element of ST_Pings. */
    public record Arrival(
            long time,
            @SuppressWarnings("ArrayRecordComponent") byte[] point,
            double speed,
            double heading) {}

    /** One element of ST_Steps. */
    public record Step(
            long startTime,
            long endTime,
            @SuppressWarnings("ArrayRecordComponent") byte[] line,
            double metres,
            double seconds,
            double speed,
            double acceleration,
            double heading) {}

    private record Move(double metres, double seconds, double heading) {
        static Move of(Ping from, Ping to) {
            GeodesicData arc = Geodesic.WGS84.Inverse(from.lat(), from.lon(), to.lat(), to.lon());
            return new Move(
                    arc.s12,
                    (double) (to.time() - from.time()) / Pings.MICROS_PER_SECOND,
                    arc.s12 == 0 ? Double.NaN : Math.toRadians((arc.azi1 + 360) % 360));
        }

        double speed() {
            return metres / seconds;
        }
    }

    private Steps() {}

    public static Arrival[] arrivals(Pings track) {
        return IntStream.range(0, track.size())
                .mapToObj(ping -> {
                    Ping to = Ping.of(track, ping);
                    Move move = Move.of(Ping.of(track, Math.max(0, ping - 1)), to);
                    return new Arrival(to.time(), to.point(), move.speed(), move.heading);
                })
                .toArray(Arrival[]::new);
    }

    /** A step's mean speed is taken for the speed at its middle, so an acceleration spans half of each of two steps. */
    public static Step[] of(Pings track) {
        Step[] steps = new Step[track.size() - 1];
        Move before = new Move(Double.NaN, Double.NaN, Double.NaN);
        for (int ping = 0; ping < steps.length; ping++) {
            Ping from = Ping.of(track, ping);
            Ping to = Ping.of(track, ping + 1);
            Move move = Move.of(from, to);
            double acceleration = (move.speed() - before.speed()) / ((move.seconds + before.seconds) / 2);
            steps[ping] = new Step(
                    from.time(),
                    to.time(),
                    Wkb.segment(from.lon(), from.lat(), to.lon(), to.lat()),
                    move.metres,
                    move.seconds,
                    move.speed(),
                    acceleration,
                    move.heading);
            before = move;
        }
        return steps;
    }

    public static double meanSpeed(Pings track) {
        double metres = 0;
        for (int ping = 1; ping < track.size(); ping++) {
            metres += Ping.of(track, ping - 1).metresTo(Ping.of(track, ping));
        }
        return metres / ((double) (track.end() - track.start()) / Pings.MICROS_PER_SECOND);
    }
}
