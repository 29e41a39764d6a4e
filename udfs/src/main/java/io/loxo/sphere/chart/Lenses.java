package io.loxo.sphere.chart;

import io.loxo.sphere.SmallAngles;
import io.loxo.wkb.PathCursor;

/**
 * Proves that polygons lie to each other on the globe as they do in flat degrees, without a chart. The sliver between a
 * flat edge and its arc is that edge's lens, and the proof is that no vertex lies in any lens.
 *
 * <p>A flat edge and its arc both give one latitude for each longitude between the same two ends, and an edge along a
 * meridian does not bend at all. Two lines meet at most once, and so do two arcs. So two edges cross just if their order
 * from south to north differs at the two ends of the longitudes that they share, and at each of those ends one of them has
 * a vertex. Every crossing, and every ring's place in another, thus follows from which vertices are north of which edges.
 * That changes only for a vertex in a lens.
 *
 * <p>Along a great circle, the second derivative of the latitude φ by the longitude is -sin φ cos φ - 2 tan φ φ'². Take an
 * edge that is w radians wide and h high, and where |tan φ| is at most T. Its steepest slope m, times w, is at most D + T m²
 * with D = h + w²/4, and so at most 1.25 D where T D is at most 0.16. After the share t of its width, the lens is therefore
 * at most t (1 - t) (w²/4 + 1.5625 T D²) high.
 *
 * <p>The vertices are sorted into stripes of longitude by counting, so an edge meets only those above and below it.
 */
final class Lenses {
    /** In degrees. An arc this wide passes the latitudes of its ends by less than {@link #BULGE}. */
    private static final double WIDEST_EDGE = 10;

    private static final double BULGE = 0.15;

    /** In degrees. A shape that is within this of a whole turn wide may meet itself round the back of the globe. */
    private static final double SLACK = 1e-9;

    /** The greatest T D for which the bound on the slope holds. */
    private static final double STEEPEST = 0.16;

    /** A shape that needs more tests than this for each vertex is quicker to check in another way. */
    private static final int MOST_TESTS = 256;

    private final double west;
    private final double stripesPerDegree;
    private final double tangent;

    /** Where each stripe starts in {@link #sorted}. */
    private final int[] starts;

    /** The longitude and the latitude of each vertex, stripe by stripe. */
    private final double[] sorted;

    private long testsLeft;

    private Lenses(int vertices, double west, double east, double tangent) {
        this.west = west;
        this.stripesPerDegree = vertices / (east - west);
        this.tangent = tangent;
        this.starts = new int[vertices + 2];
        this.sorted = new double[2 * vertices];
        this.testsLeft = (long) MOST_TESTS * vertices;
    }

    /** True only if no vertex of these polygons lies in a lens. False also where that is not quickly seen. */
    static boolean holdNoVertex(byte[] polygons) {
        double west = Double.POSITIVE_INFINITY;
        double east = Double.NEGATIVE_INFINITY;
        double highest = 0;
        int vertices = 0;
        for (PathCursor ring = new PathCursor(polygons); ring.next(); ) {
            double least = ring.x(0);
            double most = least;
            for (int i = 1; i < ring.size(); i++) {
                least = Math.min(least, ring.x(i));
                most = Math.max(most, ring.x(i));
                highest = Math.max(highest, Math.abs(ring.y(i)));
            }
            // Less than half a turn wide, a ring has the same inside on the globe as on the map.
            if (most - least >= 180) {
                return false;
            }
            west = Math.min(west, least);
            east = Math.max(east, most);
            vertices += ring.size() - 1;
        }
        highest += BULGE;
        if (!(east - west > SLACK && east - west < 360 - SLACK && highest < 90)) {
            return false;
        }
        Lenses lenses =
                new Lenses(vertices, west, east, SmallAngles.sinDegrees(highest) / SmallAngles.cosDegrees(highest));
        lenses.sort(polygons);
        for (PathCursor ring = new PathCursor(polygons); ring.next(); ) {
            for (int i = 1; i < ring.size(); i++) {
                if (!lenses.isClear(ring.x(i - 1), ring.y(i - 1), ring.x(i), ring.y(i))) {
                    return false;
                }
            }
        }
        return true;
    }

    private int stripe(double lon) {
        return (int) ((lon - west) * stripesPerDegree);
    }

    private void sort(byte[] polygons) {
        for (PathCursor ring = new PathCursor(polygons); ring.next(); ) {
            for (int i = 1; i < ring.size(); i++) {
                starts[stripe(ring.x(i))] += 2;
            }
        }
        for (int stripe = 1; stripe < starts.length; stripe++) {
            starts[stripe] += starts[stripe - 1];
        }
        for (PathCursor ring = new PathCursor(polygons); ring.next(); ) {
            for (int i = 1; i < ring.size(); i++) {
                int stripe = stripe(ring.x(i));
                starts[stripe] -= 2;
                sorted[starts[stripe]] = ring.x(i);
                sorted[starts[stripe] + 1] = ring.y(i);
            }
        }
    }

    private boolean isClear(double lon1, double lat1, double lon2, double lat2) {
        double east = lon2 - lon1;
        double north = lat2 - lat1;
        double width = Math.abs(east);
        if (width == 0) {
            return true;
        }
        double level = Math.toRadians(width) * Math.toRadians(width) / 4;
        double climb = Math.toRadians(Math.abs(north)) + level;
        int from = starts[stripe(Math.min(lon1, lon2))];
        int to = starts[stripe(Math.max(lon1, lon2)) + 1];
        testsLeft -= (to - from) / 2;
        if (width > WIDEST_EDGE || tangent * climb > STEEPEST || testsLeft < 0) {
            return false;
        }
        double thickness = Math.toDegrees(level + 1.5625 * tangent * climb * climb);
        for (int at = from; at < to; at += 2) {
            double past = sorted[at] - lon1;
            // Both sides are degrees of latitude times the square of the width. The right is positive only between the
            // ends.
            if (Math.abs(east * (sorted[at + 1] - lat1) - north * past) * width < thickness * past * (east - past)) {
                return false;
            }
        }
        return true;
    }
}
