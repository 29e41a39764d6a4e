package io.loxo.sphere;

/**
 * A place as a unit vector in the frame of an origin, whose axes point east, north and up. It follows from differences of
 * degrees by the haversine formula. So a near place keeps all its digits, and needs only a few terms of a series.
 *
 * @param drop how far the place lies below the origin, which is the versine of the angle between them
 */
public record LocalPlace(double east, double north, double drop) {
    /** The place that is so many degrees of longitude and latitude from an origin, whose latitude has this sine and cosine. */
    public static LocalPlace of(double sinLat, double cosLat, double degreesEast, double degreesNorth) {
        double turn = Math.toRadians(degreesEast);
        double climb = Math.toRadians(degreesNorth);
        double climbSine = SmallAngles.sin(climb);
        double climbVersine = SmallAngles.versine(climb);
        // The radius of the place's own parallel. At a pole, rounding could make it negative.
        double radius = Math.abs(cosLat - cosLat * climbVersine - sinLat * climbSine);
        double inward = radius * SmallAngles.versine(turn);
        return new LocalPlace(
                radius * SmallAngles.sin(turn), climbSine + sinLat * inward, climbVersine + cosLat * inward);
    }
}
