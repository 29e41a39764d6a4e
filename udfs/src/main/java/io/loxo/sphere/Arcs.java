package io.loxo.sphere;

import io.loxo.planar.metres.WorldPoint;
import org.locationtech.jts.geom.Coordinate;

/** Edges on the globe: each is the shorter arc of the great circle through its ends. */
public final class Arcs {
    /** The Earth's mean radius. It turns an angle into metres to 0.6%, anywhere and in any direction. */
    public static final double MEAN_RADIUS = 6_371_009;

    private Arcs() {}

    /** The square of the chord from a place to the nearest point of an arc. */
    public static double chordSquared(Vector place, Vector a, Vector b) {
        Vector normal = normal(a, b);
        if (!isAbeam(place, a, b, normal)) {
            return Math.min(place.chordSquared(a), place.chordSquared(b));
        }
        double height = place.minus(a).dot(normal);
        double sineSquared = Math.min(1, height * height / normal.dot(normal));
        return 2 * sineSquared / (1 + Math.sqrt(1 - sineSquared));
    }

    /** The point of an arc that is nearest to a place, in degrees. An end comes back as it was given. */
    public static Coordinate closest(Vector place, Vector a, Vector b, Coordinate from, Coordinate to) {
        Vector normal = normal(a, b);
        if (!isAbeam(place, a, b, normal)) {
            return place.chordSquared(a) <= place.chordSquared(b) ? from : to;
        }
        return keepMeridian(
                place.minus(normal.times(place.minus(a).dot(normal) / normal.dot(normal)))
                        .lonLat(),
                from,
                to);
    }

    /** At right angles to an arc's plane. The difference keeps the digits of a short arc. */
    public static Vector normal(Vector a, Vector b) {
        return a.cross(b.minus(a));
    }

    private static boolean isAbeam(Vector place, Vector a, Vector b, Vector normal) {
        return place.minus(a).dot(normal.cross(a)) > 0 && place.minus(b).dot(normal.cross(b)) < 0;
    }

    /** The radians from a place to an arc. */
    public static double gap(Vector place, Vector a, Vector b) {
        double halfChordSquared = Math.min(1, chordSquared(place, a, b) / 4);
        return 2 * SmallAngles.atan2(Math.sqrt(halfChordSquared), Math.sqrt(1 - halfChordSquared));
    }

    /** The square metres of a small triangle, taken in the plane that touches the sphere at its corner b. */
    public static double triangleArea(Coordinate a, Coordinate b, Coordinate c) {
        Vector corner = Vector.of(b);
        Vector normal = Vector.of(a).minus(corner).cross(Vector.of(c).minus(corner));
        return Math.abs(normal.dot(corner)) / 2 * MEAN_RADIUS * MEAN_RADIUS;
    }

    /** The place after this share of an arc. On a meridian or the equator, it stays exactly there. */
    public static Coordinate along(Coordinate from, Coordinate to, double fraction) {
        Vector a = Vector.of(from);
        Vector b = Vector.of(to);
        double angle = a.angle(b);
        if (fraction <= 0 || fraction >= 1 || angle == 0) {
            return fraction < 1 ? from : to;
        }
        return keepMeridian(
                a.times(Math.sin((1 - fraction) * angle))
                        .plus(b.times(Math.sin(fraction * angle)))
                        .lonLat(),
                from,
                to);
    }

    /** Takes the rounding out of a computed point of an arc that runs along a meridian. */
    private static Coordinate keepMeridian(Coordinate point, Coordinate from, Coordinate to) {
        if (Longitudes.canonical(from.x) == Longitudes.canonical(to.x)) {
            point.x = WorldPoint.wrapLongitude(from.x);
        }
        return point;
    }

    /** The latitude at which an arc passes a meridian. The longitudes are canonical, and the ends are off the poles. */
    public static double latitudeAt(double lon, double lon1, double lat1, double lon2, double lat2) {
        if (lon == lon1 || lon == lon2) {
            return lon == lon1 ? lat1 : lat2;
        }
        double weighted = Math.tan(Math.toRadians(lat1)) * sinBetween(lon, lon2)
                + Math.tan(Math.toRadians(lat2)) * sinBetween(lon1, lon);
        return Math.toDegrees(Math.atan(weighted / sinBetween(lon1, lon2))) + 0.0;
    }

    /**
     * Positive if an arc passes a point's meridian north of the point, negative if south, and zero if through it. The
     * arguments are as for {@link #latitudeAt}, whose rounded result could not tell a point from a vertex beside it. This
     * takes the cross product of the two ends as seen from the point, where differences of degrees keep all their digits.
     */
    public static double passesNorthOf(double lon, double lat, double lon1, double lat1, double lon2, double lat2) {
        if (lon == lon1 || lon == lon2) {
            return (lon == lon1 ? lat1 : lat2) - lat;
        }
        double sinLat = SmallAngles.sinDegrees(lat);
        double cosLat = SmallAngles.cosDegrees(lat);
        LocalPlace start = LocalPlace.of(sinLat, cosLat, Longitudes.between(lon, lon1), lat1 - lat);
        LocalPlace end = LocalPlace.of(sinLat, cosLat, Longitudes.between(lon, lon2), lat2 - lat);
        return Math.signum(Longitudes.between(lon1, lon2)) * (end.east() * start.north() - end.north() * start.east());
    }

    /** No arc this many degrees wide passes the latitudes of its ends by more degrees than this. */
    public static double mostBulge(double width) {
        return width * Math.toRadians(width) / (width < 10 ? 12 : 4);
    }

    /** The latitude nearest a pole that an arc reaches between its ends, or NaN if it only rises or only falls. */
    public static double apex(double lon1, double lat1, double lon2, double lat2) {
        Vector a = Vector.of(lon1, lat1);
        Vector b = Vector.of(lon2, lat2);
        Vector normal = normal(a, b);
        double riseAtA = normal.cross(a).z();
        double top = Math.toDegrees(Math.atan2(Math.hypot(normal.x(), normal.y()), Math.abs(normal.z())));
        return riseAtA * normal.cross(b).z() < 0 ? Math.copySign(top, riseAtA) : Double.NaN;
    }

    /** No point of an arc is more degrees than this, in longitude or latitude, from the flat map's line between its ends. */
    public static double maxDeviation(double lon1, double lat1, double lon2, double lat2) {
        double width = Math.toRadians(Math.abs(lon2 - lon1));
        if (width == 0 || (lat1 == lat2 && Math.abs(lat1) == 90)) {
            return 0;
        }
        // From the equations of a geodesic, with room for an uneven pace. The tangent is at most the one used here.
        double tangent = 1 / Math.toRadians(90 - Math.max(Math.abs(lat1), Math.abs(lat2)));
        return Math.toDegrees(width * (width / 4 + tangent * (Math.toRadians(Math.abs(lat2 - lat1)) + width * width)));
    }

    private static double sinBetween(double from, double to) {
        return SmallAngles.sin(Math.toRadians(Longitudes.between(from, to)));
    }

    /** The latitude with this share of the area between two others to its south. Equal areas take equal steps of the sine. */
    public static double latitudeByArea(double south, double north, double share) {
        double low = Math.sin(Math.toRadians(south));
        return Math.toDegrees(Math.asin(low + share * (Math.sin(Math.toRadians(north)) - low)));
    }
}
