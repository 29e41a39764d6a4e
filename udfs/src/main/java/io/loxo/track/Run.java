package io.loxo.track;

import io.loxo.index.Boxes;
import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive steps of a track, as a node of a tree of bounding volumes. A run is halved at its middle ping, which both halves
 * share. Halves and bounds are made when they are first asked for, so a search of one hour does not pay for a whole year.
 * Threads may share a tree: a race only repeats work.
 */
final class Run {
    private static final int LEAF_STEPS = 8;

    /**
     * A box of degrees around the pings, and a ball in geocentric metres around the box. The box need not hold the arcs
     * between the pings. The ball does, since a cap of less than a hemisphere holds the arc between any two of its points.
     * The longitudes may lie in any turn of the globe.
     */
    private record Bounds(double west, double east, double south, double north, Vector centre, double radius) {
        static Bounds of(double west, double east, double south, double north) {
            double width = (east - west) * SmallAngles.cosDegrees(Boxes.gap(0, 0, south, north));
            double angle = Math.toRadians(Math.sqrt(width * width + (north - south) * (north - south)) / 2);
            return new Bounds(
                    west,
                    east,
                    south,
                    north,
                    Geocentric.of((west + east) / 2, (south + north) / 2),
                    Globe.GREATEST_RADIUS * (angle < Math.PI / 2 ? angle : Math.PI));
        }

        Bounds with(Bounds other) {
            double shift = turnsBetween(other.west, west);
            return of(
                    Math.min(west, other.west + shift),
                    Math.max(east, other.east + shift),
                    Math.min(south, other.south),
                    Math.max(north, other.north));
        }
    }

    final int firstPing;
    final int lastPing;
    final long start;
    final long end;
    private final Pings track;
    private @Nullable Run earlier;
    private @Nullable Run later;
    private @Nullable Bounds bounds;

    Run(Pings track, int firstPing, int lastPing) {
        this.track = track;
        this.firstPing = firstPing;
        this.lastPing = lastPing;
        this.start = track.time(firstPing);
        this.end = track.time(lastPing);
    }

    boolean isLeaf() {
        return lastPing - firstPing <= LEAF_STEPS;
    }

    Run earlier() {
        Run half = earlier;
        if (half == null) {
            half = new Run(track, firstPing, (firstPing + lastPing) / 2);
            earlier = half;
        }
        return half;
    }

    Run later() {
        Run half = later;
        if (half == null) {
            half = new Run(track, (firstPing + lastPing) / 2, lastPing);
            later = half;
        }
        return half;
    }

    /** The smallest run within this one that lasts through a period. */
    Run around(long from, long to) {
        Run run = this;
        while (!run.isLeaf() && (to <= run.earlier().end || from >= run.earlier().end)) {
            run = to <= run.earlier().end ? run.earlier() : run.later();
        }
        return run;
    }

    /** The ping that starts the step in which a time of this run lies. The run's end lies in its last step. */
    int stepAt(long time) {
        int ping = firstPing;
        while (ping + 1 < lastPing && track.time(ping + 1) <= time) {
            ping++;
        }
        return ping;
    }

    /** No straight line between places of the two runs is shorter than this. It is negative if their bounds overlap. */
    double leastChord(Run other) {
        Bounds own = bounds();
        Bounds others = other.bounds();
        return Math.sqrt(own.centre.chordSquared(others.centre)) - own.radius - others.radius;
    }

    private Bounds bounds() {
        Bounds known = bounds;
        if (known == null) {
            known = isLeaf() ? boundsOfPings() : earlier().bounds().with(later().bounds());
            bounds = known;
        }
        return known;
    }

    private Bounds boundsOfPings() {
        double firstLon = Longitudes.canonical(track.lon(firstPing));
        double west = firstLon;
        double east = firstLon;
        double south = track.lat(firstPing);
        double north = south;
        for (int ping = firstPing + 1; ping <= lastPing; ping++) {
            double lon = Longitudes.canonical(track.lon(ping));
            lon += turnsBetween(lon, firstLon);
            west = Math.min(west, lon);
            east = Math.max(east, lon);
            south = Math.min(south, track.lat(ping));
            north = Math.max(north, track.lat(ping));
        }
        return Bounds.of(west, east, south, north);
    }

    /** The degrees of the whole turns that bring one longitude nearest to another. */
    private static double turnsBetween(double from, double to) {
        return Math.abs(to - from) <= 180 ? 0 : 360 * Math.rint((to - from) / 360);
    }
}
