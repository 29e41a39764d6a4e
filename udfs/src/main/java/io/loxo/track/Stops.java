package io.loxo.track;

import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Vector;
import io.loxo.track.Episode.State;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;

/** The episodes of a whole track: where it stays, and its trips between those places. */
public final class Stops {
    /** One element of ST_Stops. */
    public record Stop(
            long startTime,
            long endTime,
            @SuppressWarnings("ArrayRecordComponent") byte[] point) {}

    private Stops() {}

    public static List<Episode> episodes(Pings track, double metres, long period, Gaps gaps) {
        List<Episode> episodes = new ArrayList<>();
        new EpisodeFinder(metres, period, gaps, episodes::add).follow(track);
        return episodes;
    }

    public static Stop[] of(Pings track, double metres, long period, Gaps gaps) {
        return episodes(track, metres, period, gaps).stream()
                .filter(episode -> episode.state() == State.STOPPED)
                .map(stop -> new Stop(stop.start().time(), stop.end().time(), centre(track, stop)))
                .toArray(Stop[]::new);
    }

    public static byte[][] trips(Pings track, double metres, long period, Gaps gaps) {
        return episodes(track, metres, period, gaps).stream()
                .filter(episode -> episode.state() == State.MOVING)
                .map(Episode::track)
                .toArray(byte[][]::new);
    }

    /** The mean of a stop's pings. */
    private static byte[] centre(Pings track, Episode stop) {
        Ping start = stop.start();
        int last = Positions.pingBefore(track, stop.end().time());
        Vector sum = new Vector(0, 0, 0);
        boolean moved = false;
        for (int ping = Positions.pingBefore(track, start.time()); ping <= last; ping++) {
            sum = sum.plus(Geocentric.of(track.lon(ping), track.lat(ping)));
            moved |= track.lon(ping) != start.lon() || track.lat(ping) != start.lat();
        }
        Vector up = Geocentric.up(sum);
        return moved ? Wkb.point(up.lon(), up.lat()) : start.point();
    }
}
