package io.loxo.sphere;

import net.sf.geographiclib.Constants;

/** Places on WGS 84, in metres from the Earth's centre. The straight line between two is nearly their geodesic, and far cheaper. */
public final class Geocentric {
    private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);

    private Geocentric() {}

    public static Vector of(double lon, double lat) {
        return of(Vector.of(lon, lat));
    }

    public static Vector of(Vector unit) {
        double radius = Constants.WGS84_a / Math.sqrt(1 - ECCENTRICITY_SQUARED * unit.z() * unit.z());
        return new Vector(radius * unit.x(), radius * unit.y(), radius * (1 - ECCENTRICITY_SQUARED) * unit.z());
    }

    /** The direction of the latitude and longitude under a place. */
    public static Vector up(Vector place) {
        return new Vector(place.x(), place.y(), place.z() / (1 - ECCENTRICITY_SQUARED));
    }
}
