package io.loxo.crs;

import io.loxo.planar.metres.WorldPoint;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import org.locationtech.jts.geom.Envelope;

/**
 * One published way from a datum to WGS 84.
 *
 * @param area the degrees in which it holds. East may be beyond 180
 * @param band the degrees of arc around that area over which it fades out
 */
record Shift(Helmert helmert, Envelope area, double band) {
    /** This is 55 km. A difference of 10 m between two shifts then changes areas in the band by 0.02%. */
    private static final double WIDE_BAND = 0.5;

    /** For a shift that would carry a large error into its neighbour's area. */
    private static final double NARROW_BAND = 0.05;

    /** Shifts that differ by more are separate surveys under one name, as on the islands of an archipelago. */
    private static final double UNRELATED_METRES = 60;

    Shift(Helmert helmert, Envelope area) {
        this(helmert, area, WIDE_BAND);
    }

    static Shift everywhere(List<Double> parameters) {
        return new Shift(Helmert.of(parameters), new Envelope(-180, 180, -90, 90));
    }

    /** This shift, with a narrow band if a wide one would reach the area of a worse shift that is unrelated to it. */
    Shift beside(List<Shift> worse, Ellipsoid figure) {
        return worse.stream().anyMatch(other -> clashesWith(other, figure))
                ? new Shift(helmert, area, NARROW_BAND)
                : this;
    }

    /** It is 1 in the area, and falls evenly to 0 across the band. */
    double weight(double lon, double lat) {
        return northGap(lat) >= band ? 0 : Math.max(0, 1 - gap(lon, lat) / band);
    }

    /** About the degrees of arc from a place to the area. It is continuous, also at longitude 180 and at the poles. */
    double gap(double lon, double lat) {
        double north = northGap(lat);
        double east = Math.abs(WorldPoint.wrapLongitude(lon - middle())) - area.getWidth() / 2;
        if (east <= 0) {
            return north;
        }
        east *= Math.cos(Math.toRadians(lat));
        return Math.sqrt(east * east + north * north);
    }

    /** Whether the area holds all places within so many degrees of longitude and of latitude from this one. */
    boolean holdsAround(double lon, double lat, double degrees) {
        return northGap(lat - degrees) + northGap(lat + degrees) == 0
                && Math.abs(WorldPoint.wrapLongitude(lon - middle())) + degrees <= area.getWidth() / 2;
    }

    private double northGap(double lat) {
        return Math.max(0, Math.max(area.getMinY() - lat, lat - area.getMaxY()));
    }

    private double middle() {
        return (area.getMinX() + area.getMaxX()) / 2;
    }

    /** The two are compared at the place in the other's area that is nearest to the middle of this one's. */
    private boolean clashesWith(Shift other, Ellipsoid figure) {
        double reach = other.area.getWidth() / 2;
        double lon =
                other.middle() + Math.max(-reach, Math.min(reach, WorldPoint.wrapLongitude(middle() - other.middle())));
        double lat = Math.max(other.area.getMinY(), Math.min(other.area.getMaxY(), area.centre().y));
        if (weight(lon, lat) == 0) {
            return false;
        }
        double[] own = {lon, lat};
        double[] theirs = {lon, lat};
        helmert.toWgs84(own, figure);
        other.helmert.toWgs84(theirs, figure);
        return Geodesic.WGS84.Inverse(own[1], own[0], theirs[1], theirs[0]).s12 > UNRELATED_METRES;
    }
}
