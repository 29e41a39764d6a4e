package io.loxo.sphere.chart;

import io.loxo.index.Span;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.sphere.LocalPlace;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import net.sf.geographiclib.Constants;
import org.locationtech.jts.geom.Coordinate;

/**
 * A projection about a centre. At the centre a unit is as long on WGS 84 as World-Point's unit is at the equator, so
 * the planar code's rules for metres hold nearby.
 */
public final class Projection {
    /** The kinds differ in what they preserve. */
    public enum Kind {
        /** Arcs are straight. It shows less than a hemisphere. */
        GNOMONIC,
        /** It shows all but the antipode of its centre. */
        STEREOGRAPHIC,
        /** World-Point, with its equator turned through the centre, so that its rules for metres hold. */
        MERCATOR
    }

    private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);

    /** Within this many units of its centre, a projection has one scale to 0.3%. */
    private static final double ONE_SCALE = 0.05 * WorldPoint.RHO;

    private final Kind kind;
    private final double lon;
    private final double lat;
    private final double sinLat;
    private final double cosLat;

    /** Units in a radian. They differ as the ellipsoid's two radii of curvature do, which leaves straight lines straight. */
    private final double eastward;

    private final double northward;

    public Projection(Kind kind, double lon, double lat) {
        this.kind = kind;
        this.lon = Longitudes.canonical(lon);
        this.lat = lat;
        this.sinLat = Math.sin(Math.toRadians(lat));
        this.cosLat = Math.cos(Math.toRadians(lat));
        double squeeze = 1 - ECCENTRICITY_SQUARED * sinLat * sinLat;
        this.eastward = Constants.WGS84_a / Math.sqrt(squeeze) / WorldPoint.METRES_PER_UNIT_AT_EQUATOR;
        this.northward = eastward * (1 - ECCENTRICITY_SQUARED) / squeeze;
    }

    public Kind kind() {
        return kind;
    }

    public Projection as(Kind other) {
        return new Projection(other, lon, lat);
    }

    /** Whether it has one scale up to so many units from its centre, and in a margin of so many metres beyond. */
    boolean hasOneScale(double units, double metres) {
        return units + metres / WorldPoint.METRES_PER_UNIT_AT_EQUATOR < ONE_SCALE;
    }

    /** A place as east, north and up, seen from the centre. Differences of degrees keep the digits of a small shape. */
    public Vector fromDegrees(double placeLon, double placeLat) {
        LocalPlace place =
                LocalPlace.of(sinLat, cosLat, Longitudes.between(lon, Longitudes.canonical(placeLon)), placeLat - lat);
        // With a single allocation, the compiler can keep the vector in registers.
        boolean isPole = Math.abs(placeLat) == 90;
        return new Vector(
                isPole ? 0 : place.east(),
                isPole ? cosLat * Math.signum(placeLat) : place.north(),
                isPole ? sinLat * Math.signum(placeLat) : 1 - place.drop());
    }

    /** The same for a point of the map, though not always of length 1. */
    public Vector fromPlane(double x, double y) {
        double east = x / eastward;
        double north = y / northward;
        return switch (kind) {
            case GNOMONIC -> new Vector(east, north, 1);
            case STEREOGRAPHIC -> new Vector(east, north, 1 - (east * east + north * north) / 4);
            case MERCATOR -> new Vector(SmallAngles.sin(east), Math.sinh(north), SmallAngles.cos(east));
        };
    }

    /** Turns the pair from degrees into units. */
    public void toPlane(double[] vertex) {
        toPlane(fromDegrees(vertex[0], vertex[1]), vertex);
    }

    public Coordinate toPlane(Vector place) {
        double[] vertex = new double[2];
        toPlane(place, vertex);
        return new Coordinate(vertex[0], vertex[1]);
    }

    /** Turns the pair from units into degrees. */
    public void toDegrees(double[] vertex) {
        toDegrees(fromPlane(vertex[0], vertex[1]), vertex);
    }

    /** Writes the degrees of a place that is given as east, north and up. */
    void toDegrees(Vector place, double[] vertex) {
        double outward = place.z() * cosLat - place.y() * sinLat;
        double alongAxis = place.z() * sinLat + place.y() * cosLat;
        double offAxis = Span.lengthOf(place.x(), outward);
        double north = SmallAngles.atan2(alongAxis * cosLat - offAxis * sinLat, offAxis * cosLat + alongAxis * sinLat);
        vertex[0] = WorldPoint.wrapLongitude(lon + Math.toDegrees(SmallAngles.atan2(place.x(), outward)));
        vertex[1] = Math.max(-90, Math.min(90, lat + Math.toDegrees(north)));
    }

    public Coordinate toDegrees(Coordinate point) {
        double[] vertex = {point.x, point.y};
        toDegrees(vertex);
        return new Coordinate(vertex[0], vertex[1]);
    }

    private void toPlane(Vector place, double[] vertex) {
        if (kind == Kind.MERCATOR) {
            vertex[0] = eastward * SmallAngles.atan2(place.x(), place.z());
            vertex[1] = northward * Math.log1p(2 * place.y() / (1 - place.y())) / 2;
        } else {
            double scale = kind == Kind.GNOMONIC ? 1 / place.z() : 2 / (1 + place.z());
            vertex[0] = eastward * scale * place.x();
            vertex[1] = northward * scale * place.y();
        }
    }
}
