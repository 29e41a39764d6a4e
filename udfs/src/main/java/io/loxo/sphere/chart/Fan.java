package io.loxo.sphere.chart;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.sphere.Vector;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;

/**
 * A quick proof that a convex polygon of any size is valid on the globe. One that nearly fills a hemisphere, as a hull
 * may, would otherwise be checked on a stereographic chart, with thousands of vertices along its arcs.
 */
final class Fan {
    /** Well above the rounding error of a triple product of unit vectors. */
    private static final double SURE = 1e-13;

    private Fan() {}

    /**
     * Whether a polygon has one ring, whose vertices sweep in one direction through less than half a turn, as seen from
     * the first. Each edge then has a wedge of the globe to itself, so no two of them cross.
     */
    static boolean isSimple(byte[] polygon) {
        PathCursor ring = new PathCursor(polygon);
        if (!ring.next() || ring.size() < StoredForm.SMALLEST_RING || !ring.isClosed()) {
            return false;
        }
        Vector apex = place(ring, 0);
        Vector firstSpoke = apex.cross(place(ring, 1));
        Vector lastSpoke = firstSpoke;
        double direction = Math.signum(firstSpoke.dot(place(ring, 2)));
        for (int i = 2; i < ring.size() - 1; i++) {
            Vector place = place(ring, i);
            if (!(direction * firstSpoke.dot(place) > SURE && direction * lastSpoke.dot(place) > SURE)) {
                return false;
            }
            lastSpoke = apex.cross(place);
        }
        return !ring.next();
    }

    private static Vector place(PathCursor ring, int vertex) {
        return Vector.of(ring.x(vertex), WorldPoint.checkLatitude(ring.y(vertex)));
    }
}
