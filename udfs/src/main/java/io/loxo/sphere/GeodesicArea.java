package io.loxo.sphere;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.wkb.Vertices;
import net.sf.geographiclib.Constants;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import net.sf.geographiclib.PolygonArea;

/**
 * The area of a ring of geodesics on WGS 84. GeographicLib solves a whole geodesic for each edge, which takes a hundred
 * times as long as the series that this class uses for a short one.
 *
 * <p>It is the trapezoid rule on the cylindrical equal-area map, where a place's height is the area of the zone below it.
 * Heights count from the ring's first vertex, so that a small ring keeps its digits. A geodesic is curved on that map,
 * and each edge adds the lens between the curve and the trapezoid's side. Let the edge be w radians wide and h high, and
 * x by y in length, and let s and c be the sine and the cosine of its middle latitude. Taylor's series of the geodesic's
 * differential equation gives the lens as w s (x² + 3y²) / 12, and then terms of the fifth order in w and h.
 *
 * <p>Those terms are taken to the first order in e². So what is left out is of the fifth order times e⁴, or of the seventh
 * order, and for a short edge it is below {@link #TRUNCATION} |w| (h² + w²) (h² + c²w²). These bounds are summed along the
 * ring. GeographicLib measures a sliver for which the sum is too large, and a ring that goes round a pole.
 */
final class GeodesicArea {
    /** The series takes edges up to this many degrees wide and high. */
    private static final double LONGEST = 2;

    private static final double TRUNCATION = 1e-5;

    /** The share of an area that its error may reach. */
    private static final double TOLERANCE = 5e-9;

    /** The share of a step in height that rounding may lose. */
    private static final double ROUNDING = 1e-15;

    private static final double E2 = Constants.WGS84_f * (2 - Constants.WGS84_f);

    /** The sums are for an equator of radius 1. This turns them into square metres. */
    private static final double UNIT = Constants.WGS84_a * Constants.WGS84_a;

    private static final double WHOLE_GLOBE = 4 * Math.PI * zone(90);

    private final double firstLat;
    private double height;
    private double area;
    private double areaError;
    private double heightError;

    private GeodesicArea(double firstLat) {
        this.firstLat = firstLat;
    }

    /** The square metres of the smaller side. */
    static double of(Vertices ring) {
        double lon = ring.x(0);
        double lat = WorldPoint.checkLatitude(ring.y(0));
        GeodesicArea sum = new GeodesicArea(lat);
        double turned = 0;
        double travelled = 0;
        for (int i = 1; i < ring.size(); i++) {
            double nextLon = ring.x(i);
            double nextLat = WorldPoint.checkLatitude(ring.y(i));
            double east = Longitudes.betweenStored(lon, nextLon);
            if (Math.abs(east) <= LONGEST && Math.abs(nextLat - lat) <= LONGEST) {
                sum.addShort(Math.toRadians(east), Math.toRadians(nextLat - lat), (lat + nextLat) / 2);
            } else if (Math.abs(east) < 179) {
                sum.addLong(east, lat, nextLat);
            } else {
                return byGeographicLib(ring);
            }
            turned += east;
            travelled += Math.abs(east);
            lon = nextLon;
            lat = nextLat;
        }
        double area = Math.abs(sum.area);
        double error = sum.areaError + sum.heightError * Math.toRadians(travelled);
        boolean isSure = Math.abs(turned) < 180 && error < TOLERANCE * area && area < WHOLE_GLOBE / 2;
        return isSure ? UNIT * area : byGeographicLib(ring);
    }

    private void addShort(double w, double h, double middleLat) {
        double s = SmallAngles.sinDegrees(middleLat);
        double c = SmallAngles.cosDegrees(middleLat);
        double s2 = s * s;
        double h2 = h * h;
        double w2 = w * w;
        double along2 = c * c * w2;
        double step = zoneBetween(s * (1 - SmallAngles.versine(h / 2)), 2 * c * SmallAngles.sin(h / 2));
        double normal2 = 1 / (1 - E2 * s2);
        double third = normal2 * (along2 + 3 * (1 - E2) * (1 - E2) * normal2 * normal2 * h2);
        double fifth = along2 * w2 * (4 + 4 * E2 - s2 * (6 + 4 * E2 + 2 * E2 * s2))
                + w2 * h2 * (5 + 6 * E2 - s2 * (15 + 17 * E2 - E2 * s2))
                + h2 * h2 * (5 + 48 * E2 - 73 * E2 * s2);
        area += w * (height + step / 2 + s * (third * (1.0 / 12) + fifth * (1.0 / 480)));
        height += step;
        areaError += TRUNCATION * Math.abs(w) * (h2 + w2) * (h2 + along2);
        heightError += Math.abs(step) * (ROUNDING + TRUNCATION * h2 * h2);
    }

    private void addLong(double east, double lat1, double lat2) {
        double first = zone(firstLat);
        area += Geodesic.WGS84.Inverse(lat1, 0, lat2, east, GeodesicMask.AREA).S12 / UNIT
                - Math.toRadians(east) * first;
        height = zone(lat2) - first;
        heightError += ROUNDING;
    }

    /** The area from the equator to a latitude, for each radian of longitude. */
    private static double zone(double lat) {
        double sin = SmallAngles.sinDegrees(lat);
        double e = Math.sqrt(E2);
        return (1 - E2) / 2 * (sin / (1 - E2 * sin * sin) + Math.log1p(2 * e * sin / (1 - e * sin)) / (2 * e));
    }

    /** The same between two near latitudes, from the mean and the difference of their sines, by the midpoint rule and its error term. */
    private static double zoneBetween(double mean, double difference) {
        double t = E2 * mean * mean;
        double normal4 = 1 / ((1 - t) * (1 - t));
        return (1 - E2) * difference * normal4 * (1 + E2 / 6 * (1 + 5 * t) * normal4 * difference * difference);
    }

    private static double byGeographicLib(Vertices ring) {
        PolygonArea area = new PolygonArea(Geodesic.WGS84, false);
        for (int i = 1; i < ring.size(); i++) {
            area.AddPoint(WorldPoint.checkLatitude(ring.y(i)), ring.x(i));
        }
        return Math.abs(area.Compute(false, true).area);
    }
}
