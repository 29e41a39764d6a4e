package io.loxo.track;

import static java.util.Objects.requireNonNull;

import io.loxo.index.Boxes;
import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Consecutive steps of a track, as a node of a tree of bounding spheres. A run is halved at its middle ping, which both halves
 * share. Its sphere is in geocentric metres, and is laid around the box of its pings' degrees, so a ping costs no
 * trigonometry. That box need not hold the arcs between the pings. The sphere does, since a cap of less than a hemisphere
 * holds the arc between any two of its points.
 */
final class Run {
    private static final int LEAF_STEPS = 16;

    final Pings track;
    final int firstPing;
    final int lastPing;

    /** The time of the middle ping. */
    final long middle;

    // A search waits mostly for memory, so the centre is no object of its own.
    private final double x;
    private final double y;
    private final double z;
    private final double radius;
    private final @Nullable Run earlier;
    private final @Nullable Run later;

    /** Sets the box to the run's own. Its longitudes may lie in any turn of the globe. */
    private Run(Pings track, int firstPing, int lastPing, Envelope box) {
        this.track = track;
        this.firstPing = firstPing;
        this.lastPing = lastPing;
        int middlePing = (firstPing + lastPing) / 2;
        middle = track.time(middlePing);
        if (lastPing - firstPing <= LEAF_STEPS) {
            earlier = null;
            later = null;
            for (int ping = firstPing; ping <= lastPing; ping++) {
                double lon = Longitudes.canonical(track.lon(ping));
                box.expandToInclude(lon + turnsTowards(box, lon), track.lat(ping));
            }
        } else {
            Envelope laterBox = new Envelope();
            earlier = new Run(track, firstPing, middlePing, box);
            later = new Run(track, middlePing, lastPing, laterBox);
            laterBox.translate(turnsTowards(box, laterBox.getMinX()), 0);
            box.expandToInclude(laterBox);
        }
        Vector centre = Geocentric.of((box.getMinX() + box.getMaxX()) / 2, (box.getMinY() + box.getMaxY()) / 2);
        x = centre.x();
        y = centre.y();
        z = centre.z();
        radius = radiusOf(box);
    }

    static Run of(Pings track) {
        return new Run(track, 0, track.size() - 1, new Envelope());
    }

    boolean isLeaf() {
        return earlier == null;
    }

    Run earlier() {
        return requireNonNull(earlier);
    }

    Run later() {
        return requireNonNull(later);
    }

    /** The smallest run within this one that lasts through a period. */
    Run around(long from, long to) {
        Run run = this;
        while (!run.isLeaf() && (to <= run.middle || from >= run.middle)) {
            run = to <= run.middle ? run.earlier() : run.later();
        }
        return run;
    }

    boolean isWiderThan(Run other) {
        return radius > other.radius;
    }

    /** No straight line between places of the two runs is shorter than this. It is negative if their spheres overlap. */
    double leastChord(Run other) {
        return leastChord(new Vector(other.x, other.y, other.z)) - other.radius;
    }

    double leastChord(Vector place) {
        return Math.sqrt(place.chordSquared(new Vector(x, y, z))) - radius;
    }

    /** A box that is wider than a hemisphere gets a sphere that holds the whole globe. */
    private static double radiusOf(Envelope box) {
        double width = box.getWidth() * SmallAngles.cosDegrees(Boxes.gap(0, 0, box.getMinY(), box.getMaxY()));
        double angle = Math.toRadians(Math.sqrt(width * width + box.getHeight() * box.getHeight()) / 2);
        return Globe.GREATEST_RADIUS * (angle < Math.PI / 2 ? angle : Math.PI);
    }

    /** The degrees of the whole turns that bring a longitude nearest to a box. */
    private static double turnsTowards(Envelope box, double lon) {
        double east = box.getMinX() - lon;
        return box.isNull() || Math.abs(east) <= 180 ? 0 : 360 * Math.rint(east / 360);
    }
}
