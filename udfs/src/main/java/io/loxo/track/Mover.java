package io.loxo.track;

import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import org.locationtech.jts.geom.Coordinate;

/** One track of a {@link TrackPair}, at one of its steps. */
final class Mover {
    private final Pings track;
    private final Gaps gaps;
    private int ping;
    private long start;
    private long end;
    private boolean isSilent;
    private Vector from;
    private Vector to;

    Mover(Pings track, Gaps gaps, int ping) {
        this.track = track;
        this.gaps = gaps;
        this.ping = ping - 1;
        this.end = track.time(ping);
        this.to = Geocentric.of(track.lon(ping), track.lat(ping));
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

    /** Takes the next step, if this one ends at that time. */
    void leave(long time) {
        if (time == end) {
            step();
        }
    }

    /** When the step ends. */
    long end() {
        return end;
    }

    boolean isSilent() {
        return isSilent;
    }

    boolean isKnownAt(long time) {
        return !isSilent || time == start || time == end;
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
        isSilent = end - start > gaps.maxGap() && gaps.isSilent(track, ping);
    }
}
