package io.loxo.sphere;

import io.loxo.index.Boxes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What a distance from the shapes in a box amounts to on the flat map of degrees. Around each of their points lies an ellipse
 * that holds all places within the distance. A smaller copy of it holds only such places.
 *
 * <p>A way on the sphere that keeps to latitudes whose cosine is at least c is no shorter than √(Δφ² + c² Δλ²). For the
 * greatest cosine the same root bounds the straight way from above. The least and the greatest radius of curvature of WGS 84
 * turn these angles into metres.
 *
 * @param east the ellipse's half width, in degrees
 * @param north its half height
 * @param sureShare the size of the smaller copy, as a share of the ellipse. It is negative if there is none.
 */
public record FlatReach(double east, double north, double sureShare) {
    /** More than the error of a computed distance, in metres. */
    private static final double SLACK = 1e-3;

    private static final double HIGHEST_LATITUDE = 85;

    /** Null if the distance reaches near a pole, or is NaN. */
    public static @Nullable FlatReach of(Envelope box, double metres) {
        double most = (Math.max(0, metres) + SLACK) / Globe.ELLIPSOID.leastRadius();
        double north = Math.toDegrees(most);
        double highest = Math.max(box.getMaxY(), -box.getMinY()) + north;
        if (!(highest < HIGHEST_LATITUDE)) {
            return null;
        }
        double leastCosine = SmallAngles.cosDegrees(highest);
        double mostCosine = SmallAngles.cosDegrees(Boxes.gap(0, 0, box.getMinY() - north, box.getMaxY() + north));
        double least = (metres - SLACK) / Globe.GREATEST_RADIUS;
        return new FlatReach(north / leastCosine, north, least / most * leastCosine / mostCosine);
    }

    /**
     * How far an arc in the box and its straight edge can be from each other, in degrees of latitude. In longitude it is
     * {@code east / north} times as far. The note of {@code Proximity} proves the bound.
     */
    public double bending(double lon1, double lat1, double lon2, double lat2) {
        return east / north * (Math.PI / 180 / 8) * ((lon2 - lon1) * (lon2 - lon1) + (lat2 - lat1) * (lat2 - lat1));
    }
}
