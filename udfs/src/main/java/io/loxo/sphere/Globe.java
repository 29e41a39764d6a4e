package io.loxo.sphere;

import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.locationtech.jts.geom.Envelope;

/** Shortest distances between longitudes and latitudes. */
public enum Globe {
    /** Haversine, on MSQL's radius. */
    SPHERE(6_367_444) {
        @Override
        double between(double lon1, double lat1, double lon2, double lat2) {
            return leastRadius() * angle(lon2 - lon1, lat1, lat2);
        }
    },
    /** Geodesics on WGS 84. Its least radius of curvature is the meridian's, at the equator. */
    ELLIPSOID(6_335_439) {
        @Override
        double between(double lon1, double lat1, double lon2, double lat2) {
            double east = Longitudes.betweenStored(lon1, lon2);
            double metres = ShortGeodesic.metres(east, lat1, lat2);
            if (Double.isNaN(metres)) {
                metres = Vincenty.metres(east, lat1, lat2);
            }
            return Double.isNaN(metres)
                    ? Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2, GeodesicMask.DISTANCE).s12
                    : metres;
        }
    };

    /** Keeps a bound below the distance that it bounds, whatever the rounding. */
    private static final double MARGIN = 1 - 1e-7;

    /** WGS 84's greatest radius of curvature, at the poles, rounded up. */
    public static final double GREATEST_RADIUS = 6_399_600;

    /** More than the error of a computed geodesic, in metres. */
    private static final double SLACK = 1e-3;

    /** A bound below this share of a limit stays below it, however sharp it is made. */
    private static final double CLOSE_CALL = 0.985;

    private final double leastRadius;

    Globe(double leastRadius) {
        this.leastRadius = leastRadius;
    }

    abstract double between(double lon1, double lat1, double lon2, double lat2);

    /** No path has fewer metres in a radian than this. */
    public double leastRadius() {
        return leastRadius;
    }

    public double metres(double lon1, double lat1, double lon2, double lat2) {
        return between(lon1, WorldPoint.checkLatitude(lat1), lon2, WorldPoint.checkLatitude(lat2));
    }

    /** The length of all lines and rings of a geography. */
    public double length(byte[] wkb) {
        double metres = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            if (path.isRing()) {
                GlobePath.checkEnclosesSomething(path);
            }
            for (int i = 1; i < path.size(); i++) {
                metres += metres(path.x(i - 1), path.y(i - 1), path.x(i), path.y(i));
            }
        }
        return metres;
    }

    /**
     * No point of the box is nearer to (lon, lat) than this. Longitudes may lie in any turn of the globe. A sphere's bound
     * falls a hundredth short, which can let a whole far city through. So where it is close to the limit of a search, the
     * true distance to the middle of the box is tried too, less the box's radius.
     */
    public double bound(
            double lon, double lat, double minLon, double minLat, double maxLon, double maxLat, double limit) {
        double bound = boundOnSphere(lon, lat, minLon, minLat, maxLon, maxLat);
        if (bound > limit || bound < CLOSE_CALL * limit) {
            return bound;
        }
        double radius = radius(maxLon - minLon, minLat, maxLat);
        double toMiddle = between(lon, lat, (minLon + maxLon) / 2, (minLat + maxLat) / 2);
        return Math.max(bound, radius == 0 ? toMiddle : toMiddle - radius - SLACK);
    }

    /** No point of the one box is nearer to the other than this. */
    public double bound(Envelope from, double minLon, double minLat, double maxLon, double maxLat, double limit) {
        double radius = radius(from.getWidth(), from.getMinY(), from.getMaxY());
        double lon = from.getMinX() + from.getWidth() / 2;
        double lat = from.getMinY() + from.getHeight() / 2;
        double byMiddle = bound(lon, lat, minLon, minLat, maxLon, maxLat, limit + radius);
        if (radius == 0) {
            return byMiddle;
        }
        double byLatitude =
                MARGIN * leastRadius * Math.toRadians(Boxes.gap(from.getMinY(), from.getMaxY(), minLat, maxLat));
        return Math.max(byLatitude, byMiddle - radius - SLACK);
    }

    /** No point of a box is more metres from its middle. */
    private static double radius(double width, double minLat, double maxLat) {
        double widest = width == 0 ? 0 : width * Math.cos(Math.toRadians(Boxes.gap(0, 0, minLat, maxLat)));
        return GREATEST_RADIUS * Math.toRadians(Span.lengthOf(widest, maxLat - minLat) / 2);
    }

    private double boundOnSphere(double lon, double lat, double minLon, double minLat, double maxLon, double maxLat) {
        double offCentre = Math.abs(Math.IEEEremainder(lon - (minLon + maxLon) / 2, 360));
        double lonGap = offCentre - (maxLon - minLon) / 2;
        if (lonGap <= 0) {
            return MARGIN * leastRadius * Math.toRadians(Boxes.gap(lat, lat, minLat, maxLat));
        }
        // On the box's nearer meridian, the closest point is the foot of a perpendicular or else a corner.
        double foot = Math.toDegrees(Math.atan2(
                Math.sin(Math.toRadians(lat)), Math.cos(Math.toRadians(lat)) * Math.cos(Math.toRadians(lonGap))));
        double angle = foot >= minLat && foot <= maxLat
                ? angle(lonGap, lat, foot)
                : Math.min(angle(lonGap, lat, minLat), angle(lonGap, lat, maxLat));
        return MARGIN * leastRadius * angle - (1 - MARGIN);
    }

    /** Whether the geodesic is at most so long. A sphere settles all but the close calls, many times faster. */
    public static boolean isWithin(double lon1, double lat1, double lon2, double lat2, double metres) {
        double angle = angle(lon2 - lon1, WorldPoint.checkLatitude(lat1), WorldPoint.checkLatitude(lat2));
        if (MARGIN * ELLIPSOID.leastRadius * angle - (1 - MARGIN) > metres) {
            return false;
        }
        return GREATEST_RADIUS * angle + (1 - MARGIN) < metres || ELLIPSOID.between(lon1, lat1, lon2, lat2) <= metres;
    }

    /** Where a geodesic ends that leaves a place on this heading, in radians from north. */
    public static byte[] project(double lon, double lat, double metres, double azimuth) {
        GeodesicData end = Geodesic.WGS84.Direct(WorldPoint.checkLatitude(lat), lon, Math.toDegrees(azimuth), metres);
        return Wkb.point(end.lon2, end.lat2);
    }

    /** The square metres of the polygons of a geography, on WGS 84. */
    public static double area(byte[] wkb) {
        return Sizes.sumOfRings(wkb, Globe::ringArea);
    }

    /** The square metres of the smaller side of a ring of geodesics. */
    public static double ringArea(Vertices ring) {
        GlobePath.checkEnclosesSomething(ring);
        return GeodesicArea.of(ring);
    }

    /** The heading of a geodesic at its start, in radians from north; NaN if it has no length. */
    public static double azimuth(double lon1, double lat1, double lon2, double lat2) {
        GeodesicData geodesic =
                Geodesic.WGS84.Inverse(WorldPoint.checkLatitude(lat1), lon1, WorldPoint.checkLatitude(lat2), lon2);
        return geodesic.s12 == 0 ? Double.NaN : Math.toRadians(geodesic.azi1);
    }

    static double angle(double lonDifference, double lat1, double lat2) {
        double north = SmallAngles.sin(Math.toRadians(lat2 - lat1) / 2);
        double east = SmallAngles.sin(Math.toRadians(lonDifference) / 2);
        double haversine = north * north + SmallAngles.cosDegrees(lat1) * SmallAngles.cosDegrees(lat2) * east * east;
        return 2 * SmallAngles.atan2(Math.sqrt(haversine), Math.sqrt(Math.max(0, 1 - haversine)));
    }

    /** The error for a result that no geography can hold. */
    public static LoxoException tooLarge(String what) {
        return new LoxoException(
                "Too large",
                what + " would pass a hemisphere, and a ring of geography encloses the smaller side of the globe");
    }
}
