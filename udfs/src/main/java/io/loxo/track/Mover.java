package io.loxo.track;

import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import org.locationtech.jts.geom.Coordinate;

/** One track of a {@link TrackPair}, at one of its steps. */
final class Mover {
    interface PeriodTest {
        boolean holds(long start, long end);
    }

    private final Pings track;
    private int ping;
    private long start;
    private long end;
    private Vector from;
    private Vector to;

    /** At the step of a run in which a time lies. The run's end lies in its last step. */
    Mover(Run run, long time) {
        this.track = run.track;
        int first = run.firstPing;
        while (first + 1 < run.lastPing && track.time(first + 1) <= time) {
            first++;
        }
        this.ping = first - 1;
        this.end = track.time(first);
        this.to = Geocentric.of(track.lon(first), track.lat(first));
        this.from = to;
        step();
    }

    /**
     * At no time is a vehicle on an arc farther than this from one that moves evenly along its chord. A short arc strays by
     * a quarter of it, and half a great circle by less than two thirds.
     */
    static double bulge(Vector from, Vector to) {
        return from.chordSquared(to) / (2 * Globe.ELLIPSOID.leastRadius());
    }

    /** Moves through a period that starts in this step, and tests each step's part of it until one holds. */
    boolean anyStep(long since, long until, PeriodTest test) {
        for (long time = since; !test.holds(time, Math.min(until, end)); step()) {
            if (until <= end) {
                return false;
            }
            time = end;
        }
        return true;
    }

    /** In a period of this step, no straight line to a place of the run is shorter than this. */
    double leastChord(Run run, long since, long until) {
        Vector first = onChord(since);
        Vector half = onChord(until).minus(first).times(0.5);
        return run.leastChord(first.plus(half)) - half.length() - bulge();
    }

    Coordinate at(long time) {
        return Positions.at(track, time == end ? ping + 1 : ping, time);
    }

    Vector onArc(long time) {
        return time == start ? from : time == end ? to : Geocentric.of(Vector.of(at(time)));
    }

    /** This costs no trigonometry, and is within the step's {@link #bulge()} of the true place. */
    Vector onChord(long time) {
        return from.plus(to.minus(from).times((double) (time - start) / (double) (end - start)));
    }

    double bulge() {
        return bulge(from, to);
    }

    private void step() {
        ping++;
        start = end;
        end = track.time(ping + 1);
        from = to;
        to = Geocentric.of(track.lon(ping + 1), track.lat(ping + 1));
    }
}
