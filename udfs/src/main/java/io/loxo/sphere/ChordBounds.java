package io.loxo.sphere;

import net.sf.geographiclib.Constants;
import org.locationtech.jts.geom.Envelope;

/**
 * Lower bounds on the metres from one box of degrees to others, on WGS 84. A search for the nearest asks for hundreds, so
 * each costs only multiplications and a square root. They hold at any distance, and fall short by about a ten-thousandth
 * at 100 km, where a sphere's bound falls short by up to a hundredth.
 *
 * <p>A geodesic is no shorter than its chord c, and c² = m² + 4 r₁ r₂ sin²(Δλ / 2). Here m is the chord between the two
 * latitudes on one meridian, and r is the radius of a parallel. Each factor is replaced by one that is no greater:
 *
 * <ul>
 *   <li>The meridian's radius of curvature M changes by less than 1.02% for each radian, and m is at least 2 M sin(Δφ / 2)
 *       for the mean M on the way, less what that change can shift.
 *   <li>r' = -M sin φ and |r''| &lt; 6,500 km, so Taylor's formula around the middle of the first box gives a parabola
 *       under r. Over a range of latitudes it is least at one end.
 *   <li>sin x ≥ x - x³ / 6.
 * </ul>
 *
 * <p>For a tall box the least r₂ is small, so the gap to the plane of its nearer meridian, r₁ sin Δλ, is tried as well.
 */
public final class ChordBounds {
    private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);
    private static final double CHANGE_OF_CURVATURE = 0.0102;
    private static final double MOST_SECOND_DERIVATIVE = 6_500_000;

    /** More than the error of a computed geodesic, in metres. */
    private static final double SLACK = 1e-3;

    /** Up to this many radians, x - x³ / 6 rises. */
    private static final double WIDEST = 1.4;

    /** Beyond this many metres, or this share of the way to the globe's axis, a bound may be a thousandth short. */
    private static final double SHARP_METRES = 400_000;

    private static final double SHARP_SHARE = 0.2;

    private final double lon;
    private final double lat;
    private final double halfWidth;
    private final double halfHeight;

    /** The radius of the middle parallel, and its derivative. */
    private final double radius;

    private final double slope;

    /** The least M and the least r in the box. */
    private final double leastCurvature;

    private final double leastRadius;

    /** Boxes are in the form that {@link Longitudes} describes, or are the unions of such boxes. */
    public ChordBounds(Envelope from) {
        halfWidth = from.getWidth() / 2;
        halfHeight = from.getHeight() / 2;
        lon = from.getMinX() + halfWidth;
        lat = from.getMinY() + halfHeight;
        double sin = SmallAngles.sinDegrees(lat);
        double scale = 1 / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
        double curvature = Constants.WGS84_a * (1 - ECCENTRICITY_SQUARED) * scale * scale * scale;
        radius = Constants.WGS84_a * scale * SmallAngles.cosDegrees(lat);
        slope = -curvature * sin;
        leastCurvature = curvature * (1 - CHANGE_OF_CURVATURE * Math.toRadians(halfHeight));
        leastRadius = leastRadius(0, Math.toRadians(halfHeight));
    }

    /** Up to so many metres, these bounds are nearly as sharp as any. */
    public double sharpWithin() {
        return Math.min(SHARP_METRES, SHARP_SHARE * leastRadius);
    }

    /** No point of this box is nearer. */
    public double toBox(double minLon, double minLat, double maxLon, double maxLat) {
        double east = (minLon + maxLon) / 2 - lon;
        double north = (minLat + maxLat) / 2 - lat;
        double halfOfOther = (maxLat - minLat) / 2;
        double shortWay = Math.abs(east - 360 * Math.rint(east * (1.0 / 360)));
        double lonGap = Math.toRadians(positivePart(shortWay - (maxLon - minLon) / 2 - halfWidth));
        double latGap = Math.toRadians(positivePart(Math.abs(north) - halfOfOther - halfHeight));
        double along = leastCurvature * latGap * (1 - latGap * (CHANGE_OF_CURVATURE / 2 + latGap * (1.0 / 24)));
        double across = lonGap * (1 - lonGap * lonGap * (1.0 / 24));
        double radii = leastRadius * leastRadius(Math.toRadians(north), Math.toRadians(halfOfOther));
        double chord = Math.sqrt(along * along + radii * across * across);
        double turn = Math.min(lonGap, WIDEST);
        return positivePart(Math.max(chord, leastRadius * turn * (1 - turn * turn * (1.0 / 6))) - SLACK);
    }

    /** For the parallels within {@code spread} of the one that is {@code north} of the middle, in radians. */
    private double leastRadius(double north, double spread) {
        double atCentre = radius + north * (slope - MOST_SECOND_DERIVATIVE / 2 * north);
        double fall = Math.abs(slope - MOST_SECOND_DERIVATIVE * north) + MOST_SECOND_DERIVATIVE / 2 * spread;
        return positivePart(atCentre - spread * fall);
    }

    /** The greater of this and 0, with no branch. */
    private static double positivePart(double value) {
        return (value + Math.abs(value)) / 2;
    }
}
