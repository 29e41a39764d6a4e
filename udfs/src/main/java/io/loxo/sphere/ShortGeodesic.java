package io.loxo.sphere;

import net.sf.geographiclib.Constants;

/**
 * The length of a short geodesic on WGS 84, with no iteration: the straight chord between its ends, lengthened to the arc
 * of a circle that bends as the ellipsoid does halfway along it.
 *
 * <p>A geodesic bends only as the surface makes it, so an arc of curvature κ over a chord c is c (1 + k/24 + 3k²/640 + …)
 * long, with k = c²κ². What is left out comes from the change of κ along the way, and is of the order of e²c⁵. That is
 * under 0.07 mm for the longest geodesic that this class takes.
 */
final class ShortGeodesic {
    /** The longest chord, in radii of the equator. It is 300 km. */
    private static final double LONGEST = 0.047;

    /** Places that are more degrees apart than these are not tried. */
    private static final double WIDEST = 5;

    private static final double HIGHEST = 2.7;

    private static final double E2 = Constants.WGS84_f * (2 - Constants.WGS84_f);

    private ShortGeodesic() {}

    /** NaN for places that are too far apart. */
    static double metres(double east, double lat1, double lat2) {
        return Math.abs(east) < WIDEST && Math.abs(lat2 - lat1) < HIGHEST ? byChord(east, lat1, lat2) : Double.NaN;
    }

    private static double byChord(double east, double lat1, double lat2) {
        // Stretched along its axis, the ellipsoid is a sphere of radius 1. Each end has a height and a distance from
        // the axis.
        double sin1 = SmallAngles.sinDegrees(lat1);
        double sin2 = SmallAngles.sinDegrees(lat2);
        double normal1 = primeVertical(sin1);
        double normal2 = primeVertical(sin2);
        double across1 = normal1 * SmallAngles.cosDegrees(lat1);
        double across2 = normal2 * SmallAngles.cosDegrees(lat2);
        double height1 = (1 - Constants.WGS84_f) * normal1 * sin1;
        double height2 = (1 - Constants.WGS84_f) * normal2 * sin2;
        double rise = (height2 - height1) * (height2 - height1);
        double stretchedSquared = rise
                + (across2 - across1) * (across2 - across1)
                + 2 * (across1 * across2) * SmallAngles.versine(Math.toRadians(east));
        if (stretchedSquared == 0 || stretchedSquared > LONGEST * LONGEST) {
            return stretchedSquared == 0 ? 0 : Double.NaN;
        }
        double chordSquared = stretchedSquared - E2 * rise;
        double middleSquared = (height1 + height2) * (height1 + height2) * (1.0 / 4 + stretchedSquared * (1.0 / 16));
        double k = stretchedSquared * stretchedSquared / (chordSquared * (1 + E2 / (1 - E2) * middleSquared));
        return Constants.WGS84_a * Math.sqrt(chordSquared) * (1 + k * (1.0 / 24 + k * (3.0 / 640 + k * (5.0 / 7168))));
    }

    /** The radius of the prime vertical, 1 / √(1 - e² sin²), by the binomial series. */
    private static double primeVertical(double sin) {
        double t = E2 * sin * sin;
        double square = t * t;
        return 1 + t * 0.5 + square * (3.0 / 8 + t * (5.0 / 16) + square * (35.0 / 128 + t * (63.0 / 256)));
    }
}
