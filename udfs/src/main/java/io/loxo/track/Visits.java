package io.loxo.track;

import io.loxo.planar.prepared.Place;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.ArcCrossings;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** The parts of a track that are in a zone or on its boundary. */
public final class Visits {
    private static final long OUTSIDE = Long.MIN_VALUE;

    private final Pings track;
    private final GlobeShape zone;
    private final List<byte[]> visits = new ArrayList<>();
    private long entry = OUTSIDE;

    private Visits(Pings track, GlobeShape zone) {
        this.track = track;
        this.zone = zone;
    }

    public static byte[][] of(Pings track, GlobeShape zone) {
        Visits found = new Visits(track, zone);
        Vector from = Vector.of(track.lon(0), track.lat(0));
        boolean isSettled = false;
        for (int ping = 0; ping + 1 < track.size(); ping++) {
            Vector to = Vector.of(track.lon(ping + 1), track.lat(ping + 1));
            double[] crossings = ArcCrossings.of(from, to, zone.tree());
            // Two steps in a row that meet no edge are on the same side of all of them.
            boolean isClear = crossings.length == 0 && !from.equals(to);
            if (!(isSettled && isClear)) {
                found.step(ping, crossings);
            }
            isSettled = isClear;
            from = to;
        }
        found.pass(track.end(), false);
        return found.visits.toArray(byte[][]::new);
    }

    private void step(int ping, double[] crossings) {
        long start = track.time(ping);
        long duration = track.time(ping + 1) - start;
        Coordinate from = new Coordinate(track.lon(ping), track.lat(ping));
        Coordinate to = Positions.at(track, ping, start + duration);
        long done = 0;
        for (int i = 0; i <= crossings.length; i++) {
            long next = i == crossings.length ? duration : Math.round(crossings[i] * (double) duration);
            if (next > done) {
                Coordinate middle = Arcs.along(from, to, (double) (done + next) / 2 / (double) duration);
                pass(start + done, zone.locate(middle.x, middle.y) != Place.OUTSIDE);
                done = next;
            }
        }
    }

    /** From this time on, the track is inside or it is not. */
    private void pass(long time, boolean isInside) {
        if (isInside && entry == OUTSIDE) {
            entry = time;
        } else if (!isInside && entry != OUTSIDE) {
            Stream.ofNullable(Positions.during(track, entry, time)).forEach(visits::add);
            entry = OUTSIDE;
        }
    }
}
