package io.loxo.crs;

import io.loxo.shape.LoxoException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Bounds a box of any system in longitude and latitude. Its corners would not do, since its sides bend on the globe. So nine
 * of its points are converted, and their box gets a margin. Points around a pole give a box that is over 180° wide. One
 * across longitude 180 reaches beyond that longitude.
 */
public final class DegreeBounds {
    /** A larger box may reach where its projection folds over, and a few of its points then say nothing sure of the rest. */
    private static final double MOST_METRES = 3e6;

    /** This share of the box's size covers how its sides bend between the points. */
    private static final double BEND = 0.25;

    /** About 200 m, which covers a change of the datum's shift within the box. */
    private static final double SHIFT_DEGREES = 0.002;

    private DegreeBounds() {}

    /** Null if the box is too large, or reaches beyond its map. */
    public static @Nullable Envelope of(Envelope box, Crs system) {
        if (!Double.isFinite(box.getArea()) || box.maxExtent() * system.metresPerUnit() > MOST_METRES) {
            return null;
        }
        Envelope degrees = new Envelope();
        try {
            double middle = system.toDegrees(box.centre()).x;
            for (int column = 0; column <= 2; column++) {
                for (int row = 0; row <= 2; row++) {
                    Coordinate place = system.toDegrees(new Coordinate(
                            box.getMinX() + box.getWidth() * column / 2, box.getMinY() + box.getHeight() * row / 2));
                    double lon = system.isInDegrees() ? place.x : middle + Math.IEEEremainder(place.x - middle, 360);
                    degrees.expandToInclude(lon, place.y);
                }
            }
        } catch (LoxoException offTheMap) {
            return null;
        }
        // Near a pole, many degrees of longitude are a short way, and so say little of how far the latitude can stray.
        double fromEquator = Math.max(0, Math.max(degrees.getMinY(), -degrees.getMaxY()));
        double widthAsLatitude = degrees.getWidth() * Math.cos(Math.toRadians(fromEquator));
        degrees.expandBy(
                BEND * degrees.maxExtent() + SHIFT_DEGREES,
                BEND * Math.max(degrees.getHeight(), widthAsLatitude) + SHIFT_DEGREES);
        return degrees;
    }
}
