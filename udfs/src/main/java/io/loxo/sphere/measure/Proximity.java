package io.loxo.sphere.measure;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Longitudes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.PathCursor.Role;

/**
 * What the stored degrees of a small shape tell about a place, with no trigonometry and nothing prepared. It is a filter,
 * as for an orientation in floating point: it takes the edges as flat, and answers only where their bending cannot matter.
 *
 * <p>The bound on the bending, in radians. Travel an arc of length L at an even pace in unit time. The equations of a
 * geodesic are φ'' = -sin φ cos φ λ'² and λ'' = 2 tan φ φ' λ', and φ'² + (cos φ λ')² = L². So where the secant of the
 * latitude is at most s, |φ''| ≤ s L² and |λ''| ≤ s² L². A function strays from its chord by at most an eighth of its
 * second derivative, and L is at most the flat length F. The arc therefore stays within s F² / 8 of the flat edge in
 * latitude, and within s times as much in longitude. A point within a reach r of the place is likewise within r in
 * latitude, and s r in longitude. So an arc is beyond the reach if its flat edge misses the box with the sums of these.
 *
 * <p>If the flat edges of a ring all miss that box for a reach of 0, then straightening the arcs never sweeps over the
 * place, and the even-odd rule gives the same for both.
 */
enum Proximity {
    /** The place is inside a polygon. */
    INSIDE,
    /** It is inside no polygon, and all edges are beyond the reach, or there are none. */
    BEYOND,
    /** It is inside no polygon, and an edge may be within the reach. The shape is well formed and meets no pole. */
    NEAR,
    /** The place is too close to a ring or a pole, or the shape has a long edge or an unusual vertex. */
    UNSURE;

    /** Within this size, and with short edges, a ring is far smaller than a hemisphere. */
    static final int MOST_BYTES = 1024;

    // In degrees. The secant is taken where an edge of the greatest size can lead from the rim of the greatest reach.
    private static final double LONGEST_STEP = 1;
    private static final double LONGEST_ARC = 1.5;
    private static final double GREATEST_REACH = 2;
    private static final double HIGHEST_PLACE = 82;
    private static final double ROUNDING = 1e-9;
    private static final double MOST_BULGE = Arcs.mostBulge(LONGEST_STEP) + ROUNDING;

    /** The longitude is canonical, and the reach is in degrees of arc. */
    static Proximity of(byte[] wkb, double lon, double lat, double reach) {
        if (wkb.length > MOST_BYTES || Math.abs(lat) > HIGHEST_PLACE) {
            return UNSURE;
        }
        double secant = mostSecant(Math.abs(lat) + LONGEST_ARC + (reach < GREATEST_REACH ? reach : GREATEST_REACH));
        boolean isNear = false;
        boolean isInside = false;
        boolean isOdd = false;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            if (path.role() != Role.HOLE) {
                isInside |= isOdd;
                isOdd = false;
            }
            boolean isRing = path.isRing();
            double lastLon = path.x(0);
            double lastLat = path.y(0);
            if (!isUsual(lastLon, lastLat) || (isRing && !path.isClosed())) {
                return UNSURE;
            }
            double origin = lastLon - Longitudes.between(lon, lastLon);
            for (int end = Math.min(1, path.size() - 1); end < path.size(); end++) {
                double x1 = lastLon - origin;
                double y1 = lastLat - lat;
                lastLon = path.x(end);
                lastLat = path.y(end);
                double x2 = lastLon - origin;
                double y2 = lastLat - lat;
                double step = Math.abs(x2 - x1);
                if (!(step <= LONGEST_STEP && Math.abs(y2 - y1) <= LONGEST_STEP && isUsual(lastLon, lastLat))) {
                    return UNSURE;
                }
                double latitudeGap = (Math.abs(y1 + y2) - Math.abs(y2 - y1)) / 2 - MOST_BULGE;
                double bending = secant * (Math.PI / 180 / 8) * (step * step + (y2 - y1) * (y2 - y1)) + ROUNDING;
                if (!isNear && latitudeGap <= reach) {
                    isNear = reach > GREATEST_REACH || meetsBox(x1, y1, x2, y2, reach + bending, secant);
                }
                if (isRing && latitudeGap <= 0) {
                    if (meetsBox(x1, y1, x2, y2, bending, secant)) {
                        return UNSURE;
                    }
                    isOdd ^= ((y1 > 0) != (y2 > 0)) && ((x1 * y2 > x2 * y1) == (y2 > 0));
                }
            }
        }
        return isInside || isOdd ? INSIDE : isNear ? NEAR : BEYOND;
    }

    private static boolean isUsual(double lon, double lat) {
        return Longitudes.isInner(lon) && Math.abs(lat) < 90;
    }

    /** Taylor's series for the cosine, cut off after a negative term, never exceeds it. */
    private static double mostSecant(double degrees) {
        double square = Math.toRadians(degrees) * Math.toRadians(degrees);
        return 1 / (1 + square * (-1.0 / 2 + square * (1.0 / 24 - square * (1.0 / 720))));
    }

    /**
     * Whether a segment meets the box that extends so far north and south of the origin, and {@code secant} times as far
     * east and west. If it does not, one of three axes separates them, and most often that is its normal.
     */
    private static boolean meetsBox(double x1, double y1, double x2, double y2, double north, double secant) {
        double east = north * secant;
        double width = Math.abs(x2 - x1);
        double height = Math.abs(y2 - y1);
        return Math.abs(x1 * y2 - x2 * y1) <= east * height + north * width
                && Math.abs(x1 + x2) <= width + 2 * east
                && Math.abs(y1 + y2) <= height + 2 * north;
    }
}
