package io.loxo.sphere.chart;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Puts the crossings of an overlay where the arcs of its two shapes truly cross. A chart of more than a hemisphere follows
 * the arcs only to a decimetre. The piece of a county in a time zone would then not fit the piece in the next zone, and
 * their union would have a hairline hole.
 */
record TrueCrossings(PreparedShape a, PreparedShape b) {
    /** In radians: more than a chart strays from an arc. */
    private static final double REACH = 0.3 / Arcs.MEAN_RADIUS;

    /** In radians. A crossing at a flat angle is out of place by many times the error of its edges. */
    private static final double LONGEST_MOVE = 100 * REACH;

    /** The result with its crossings moved, unless that would make it invalid. */
    byte[] restore(byte[] result) {
        byte[] moved = result.clone();
        for (PathCursor path = new PathCursor(moved); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                Coordinate crossing = crossingNear(new Coordinate(path.x(i), path.y(i)));
                if (crossing != null) {
                    path.setFinite(i, crossing.x, crossing.y);
                }
            }
        }
        return Arrays.equals(moved, result) || !GlobeValidity.holds(StoredForm.orient(moved)) ? result : moved;
    }

    /** Null for a vertex that is no crossing. Those of the shapes stay, and so do those on a flat map's seam. */
    private @Nullable Coordinate crossingNear(Coordinate vertex) {
        Vector place = Vector.of(vertex);
        LineSegment one = Math.abs(vertex.x) == 180 ? null : edgeThrough(a, place);
        LineSegment other = one == null ? null : edgeThrough(b, place);
        if (one == null || other == null || !straddles(one, other) || !straddles(other, one)) {
            return null;
        }
        Coordinate crossing = GlobeIntersection.crossing(one.p0, one.p1, other.p0, other.p1);
        return Vector.of(crossing).angle(place) <= LONGEST_MOVE ? crossing : null;
    }

    private static @Nullable LineSegment edgeThrough(PreparedShape shape, Vector place) {
        LineSegment edge = GlobeShape.of(shape).tree().nearestEdge(place, REACH);
        return edge == null
                        || Vector.of(edge.p0).equals(place)
                        || Vector.of(edge.p1).equals(place)
                ? null
                : edge;
    }

    private static boolean straddles(LineSegment edge, LineSegment other) {
        Vector start = Vector.of(edge.p0);
        Vector normal = Arcs.normal(start, Vector.of(edge.p1));
        return normal.dot(Vector.of(other.p0).minus(start))
                        * normal.dot(Vector.of(other.p1).minus(start))
                < 0;
    }
}
