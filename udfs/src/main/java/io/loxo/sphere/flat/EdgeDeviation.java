package io.loxo.sphere.flat;

import io.loxo.errors.Arguments;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Judges whether a map's straight edge stays within a tolerance of the arc between its ends. There are three steps, from
 * cheap to dear: a bound that holds for all maps, an estimate from this map's curvature, and a measurement by inverse
 * projection. Deviations are in radians.
 */
final class EdgeDeviation {
    /** In radians. A longer edge is cut unless it is an arc already, since a few samples say little of its course. */
    private static final double LONGEST_UNSPLIT = 0.5;

    /** In metres. No map is finer, and the work grows without bound toward the rounding of a double. */
    private static final double MIN_TOLERANCE = 0.01;

    /** A straight line of a map in real use bends by no more than this, over the cosine of its latitude, on a unit sphere. */
    private static final double MOST_CURVATURE = 4;

    /** The greatest deviation may lie between the samples. */
    private static final double SAMPLING_MARGIN = 1.1;

    /**
     * An end of an edge.
     *
     * @param point in the numbers of the map. It is null if only the degrees are known, since few edges need it
     */
    record Vertex(@Nullable Coordinate point, Coordinate degrees) {
        Coordinate on(FlatMap map) {
            return point == null ? map.fromDegrees(degrees) : point;
        }
    }

    private final FlatMap map;
    private final double tolerance;

    EdgeDeviation(FlatMap map, double metres) {
        this.map = map;
        this.tolerance = Math.max(MIN_TOLERANCE, Arguments.positive("metres", metres)) / Globe.GREATEST_RADIUS;
    }

    /** A quick test that nearly all edges of real data fail. The ends are in degrees, whatever the map. */
    boolean mayBeTooGreat(double lon1, double lat1, double lon2, double lat2) {
        return isLong(lon1, lat1, lon2, lat2)
                && SAMPLING_MARGIN
                                * map.curvature()
                                        .deviation(lon1, lat1, lon2, lat2)
                                        .most()
                        > tolerance;
    }

    /** Whether the samples of an edge, whose ends are in the numbers of the map, lie beyond the tolerance. */
    boolean isSampledTooGreat(Coordinate from, Coordinate to) {
        return sampled(from, to, place(from), place(to)) > tolerance;
    }

    /** About how many times the tolerance an edge deviates. The edge must be cut if this is over 1. */
    double inTolerances(Vertex from, Vertex to) {
        Coordinate start = from.degrees;
        Coordinate end = to.degrees;
        if (!isLong(start.x, start.y, end.x, end.y)) {
            return 0;
        }
        MapCurvature.Range estimate = map.curvature().deviation(start.x, start.y, end.x, end.y);
        if (SAMPLING_MARGIN * estimate.most() <= tolerance) {
            return 0;
        }
        double least = SAMPLING_MARGIN * estimate.least();
        return (least > tolerance ? least : measured(from, to)) / tolerance;
    }

    private boolean isLong(double lon1, double lat1, double lon2, double lat2) {
        double width = Math.toRadians(Math.abs(lon2 - lon1));
        double height = Math.toRadians(Math.abs(lat2 - lat1));
        if (map == FlatMap.DEGREES) {
            // A curve deviates from its chord by at most an eighth of its acceleration. On a unit sphere, a straight
            // line in degrees has under width² / 2 + 2 · width · height. The factor covers the samples' margin.
            return 1.25 * width * (width / 16 + height / 4) > tolerance || height > LONGEST_UNSPLIT;
        }
        return (width * width + height * height) * MOST_CURVATURE / 8 > tolerance * leastCosine(lat1, lat2);
    }

    private double measured(Vertex fromVertex, Vertex toVertex) {
        Coordinate from = fromVertex.on(map);
        Coordinate to = toVertex.on(map);
        Vector start = onGlobe(fromVertex.degrees);
        Vector end = onGlobe(toVertex.degrees);
        Vector middle = place(LineSegment.midPoint(from, to));
        double length = start.angle(middle) + middle.angle(end);
        boolean isArc = map == FlatMap.DEGREES && (from.x == to.x || (from.y == 0 && to.y == 0));
        // An arc must stay well short of joining two antipodes.
        if (length > (isArc ? 0.99 * Math.PI : LONGEST_UNSPLIT)) {
            return 2 * tolerance;
        }
        if (isArc) {
            return 0;
        }
        // The part of a deviation that bends both ways grows with the cube of the length. Where that part is far
        // below the tolerance, a middle that lies well within it settles the edge, and saves two inverse projections.
        double cosine = leastCosine(fromVertex.degrees.y, toVertex.degrees.y);
        boolean isSettled = length * length * length < tolerance * cosine * cosine
                && Arcs.gap(middle, start, end) < 0.7 * tolerance;
        return isSettled ? 0 : sampled(from, to, start, end);
    }

    /** An edge across the equator bends both ways, so its quarters are tried as well as its middle. */
    private double sampled(Coordinate from, Coordinate to, Vector start, Vector end) {
        double most = 0;
        for (double fraction : new double[] {0.25, 0.5, 0.75}) {
            most = Math.max(most, Arcs.gap(place(new LineSegment(from, to).pointAlong(fraction)), start, end));
        }
        return SAMPLING_MARGIN * most;
    }

    /** A bound that needs no trigonometry. */
    private static double leastCosine(double lat1, double lat2) {
        return 1 - Math.max(Math.abs(lat1), Math.abs(lat2)) / 90;
    }

    private Vector place(Coordinate point) {
        return onGlobe(map.toDegrees(point));
    }

    /** Real boundaries overshoot the poles by a rounding error. */
    static Vector onGlobe(Coordinate place) {
        return Vector.of(place.x, Math.max(-90, Math.min(90, place.y)));
    }
}
