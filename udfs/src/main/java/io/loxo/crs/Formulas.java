package io.loxo.crs;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import io.loxo.planar.metres.WorldPoint;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;

/**
 * The projections that Proj4J lacks, or computes otherwise than PROJ does. The formulas are those of EPSG's guidance
 * note 7-2 and of Snyder's "Map Projections: A Working Manual". Each inverse is only a guess, for Newton's method.
 */
final class Formulas {
    /** From radians to metres or back, with the longitude counted from the central meridian. */
    private interface Way {
        double[] of(double first, double second);
    }

    private record Pair(Way forward, Way guess) {}

    private record Placed(Pair pair, double x0, double y0) implements MapProjection {
        @Override
        public void forward(double[] vertex) {
            // A little beyond the edge is let through, for Newton's method to probe.
            double lon = vertex[0];
            double[] metres = pair.forward.of(
                    Math.toRadians(Math.abs(lon) < 180.001 ? lon : WorldPoint.wrapLongitude(lon)),
                    Math.toRadians(vertex[1]));
            vertex[0] = x0 + metres[0];
            vertex[1] = y0 + metres[1];
        }

        @Override
        public void inverse(double[] vertex) {
            double[] radians = pair.guess.of(vertex[0] - x0, vertex[1] - y0);
            vertex[0] = Math.max(-180, Math.min(180, Math.toDegrees(radians[0])));
            vertex[1] = Math.toDegrees(radians[1]);
        }
    }

    private Formulas() {}

    /** Null for a projection that is not one of these. */
    static @Nullable MapProjection of(String name, Parameters given, Ellipsoid figure) {
        Pair pair =
                switch (name) {
                    case "eqc" -> equidistantCylindrical(figure.a(), given.radians("lat_0"), given.radians("lat_ts"));
                    case "cea" ->
                        equalAreaCylindrical(
                                figure,
                                given.has("lat_ts")
                                        ? figure.parallelRadius(given.radians("lat_ts"))
                                        : figure.a() * given.number("k", 1));
                    case "sinu" -> sinusoidal(figure);
                    case "eqdc" ->
                        equidistantConic(
                                figure, given.radians("lat_0"), given.radians("lat_1"), given.radians("lat_2"));
                    case "poly" -> polyconic(figure, given.radians("lat_0"));
                    case "cass" -> cassini(figure, given.radians("lat_0"));
                    case "aeqd" -> azimuthalEquidistant(figure, given.number("lat_0", 0));
                    case "ortho" -> orthographic(figure, given.radians("lat_0"));
                    case "eqearth" -> equalEarth(figure);
                    case "moll" -> mollweide(figure.a());
                    case "vandg" -> vanDerGrinten(figure.authalicRadius());
                    case "col_urban" -> colombiaUrban(figure, given.radians("lat_0"), given.number("h_0", 0));
                    default -> null;
                };
        return pair == null
                ? null
                : new Placed(pair, given.number("x_0", 0), given.number("y_0", 0)).refined(given.number("lon_0", 0));
    }

    private static Pair equidistantCylindrical(double radius, double lat0, double parallel) {
        return new Pair(
                (lon, lat) -> pair(radius * cos(parallel) * lon, radius * (lat - lat0)),
                (x, y) -> pair(x / radius / cos(parallel), lat0 + y / radius));
    }

    private static Pair equalAreaCylindrical(Ellipsoid figure, double radius) {
        double height = Math.pow(figure.authalicRadius(), 2) / radius;
        return new Pair(
                (lon, lat) -> pair(radius * lon, height * sin(figure.authalicLatitude(lat))),
                (x, y) -> pair(x / radius, asin(y / height)));
    }

    private static Pair sinusoidal(Ellipsoid figure) {
        return new Pair(
                (lon, lat) -> pair(figure.parallelRadius(lat) * lon, figure.meridianArc(lat)),
                (x, y) -> pair(x / figure.parallelRadius(latitudeAt(figure, y)), latitudeAt(figure, y)));
    }

    private static Pair equidistantConic(Ellipsoid figure, double lat0, double lat1, double lat2) {
        double cone = Math.abs(lat1 - lat2) < 1e-10
                ? sin(lat1)
                : (figure.parallelRadius(lat1) - figure.parallelRadius(lat2))
                        / (figure.meridianArc(lat2) - figure.meridianArc(lat1));
        double apex = figure.parallelRadius(lat1) / cone + figure.meridianArc(lat1);
        double origin = apex - figure.meridianArc(lat0);
        double sign = Math.signum(cone);
        return new Pair(
                (lon, lat) -> {
                    double radius = apex - figure.meridianArc(lat);
                    return pair(radius * sin(cone * lon), origin - radius * cos(cone * lon));
                },
                (x, y) -> pair(
                        Math.atan2(sign * x, sign * (origin - y)) / cone,
                        latitudeAt(figure, apex - sign * Math.hypot(x, origin - y))));
    }

    private static Pair polyconic(Ellipsoid figure, double lat0) {
        double origin = figure.meridianArc(lat0);
        return new Pair(
                (lon, lat) -> {
                    if (Math.abs(lat) < 1e-14) {
                        return pair(figure.a() * lon, -origin);
                    }
                    double radius = figure.normalRadius(lat) / Math.tan(lat);
                    double turn = lon * sin(lat);
                    return pair(
                            radius * sin(turn),
                            figure.meridianArc(lat) - origin + 2 * radius * Math.pow(sin(turn / 2), 2));
                },
                (x, y) -> pair(x / figure.a(), Math.max(-1.4, Math.min(1.4, (y + origin) / figure.a()))));
    }

    private static Pair cassini(Ellipsoid figure, double lat0) {
        double origin = figure.meridianArc(lat0);
        double e2 = figure.eccentricitySquared();
        return new Pair(
                (lon, lat) -> {
                    if (e2 == 0) {
                        return pair(
                                figure.a() * Math.asin(cos(lat) * sin(lon)),
                                figure.a() * Math.atan2(Math.tan(lat), cos(lon)) - origin);
                    }
                    double a = lon * cos(lat);
                    double t = Math.pow(Math.tan(lat), 2);
                    double c = e2 / (1 - e2) * Math.pow(cos(lat), 2);
                    double normal = figure.normalRadius(lat);
                    return pair(
                            normal * (a - t * Math.pow(a, 3) / 6 - (8 - t + 8 * c) * t * Math.pow(a, 5) / 120),
                            figure.meridianArc(lat)
                                    - origin
                                    + normal * Math.tan(lat) * (a * a / 2 + (5 - t + 6 * c) * Math.pow(a, 4) / 24));
                },
                (x, y) -> {
                    double foot = latitudeAt(figure, y + origin);
                    return pair(Math.atan2(Math.tan(x / figure.a()), cos(foot)), asin(sin(foot) * cos(x / figure.a())));
                });
    }

    private static Pair azimuthalEquidistant(Ellipsoid figure, double centreDegrees) {
        Geodesic geodesic = new Geodesic(figure.a(), 1 - figure.b() / figure.a());
        return new Pair(
                (lon, lat) -> {
                    GeodesicData way = geodesic.Inverse(centreDegrees, 0, Math.toDegrees(lat), Math.toDegrees(lon));
                    return pair(way.s12 * sin(Math.toRadians(way.azi1)), way.s12 * cos(Math.toRadians(way.azi1)));
                },
                (x, y) -> {
                    GeodesicData way =
                            geodesic.Direct(centreDegrees, 0, Math.toDegrees(Math.atan2(x, y)), Math.hypot(x, y));
                    return pair(Math.toRadians(way.lon2), Math.toRadians(way.lat2));
                });
    }

    private static Pair orthographic(Ellipsoid figure, double lat0) {
        return new Pair(
                (lon, lat) -> {
                    double normal = figure.normalRadius(lat);
                    boolean isHidden = sin(lat0) * sin(lat) + cos(lat0) * cos(lat) * cos(lon) < -1e-10;
                    return pair(
                            isHidden ? Double.NaN : normal * cos(lat) * sin(lon),
                            normal * (sin(lat) * cos(lat0) - cos(lat) * sin(lat0) * cos(lon))
                                    + figure.eccentricitySquared()
                                            * (figure.normalRadius(lat0) * sin(lat0) - normal * sin(lat))
                                            * cos(lat0));
                },
                (x, y) -> {
                    double depth = Math.sqrt(Math.max(1e10, figure.a() * figure.a() - x * x - y * y));
                    return pair(
                            Math.atan2(x, depth * cos(lat0) - y * sin(lat0)),
                            asin((depth * sin(lat0) + y * cos(lat0)) / figure.a()));
                });
    }

    /** By Šavrič, Patterson and Jenny, 2018. */
    private static Pair equalEarth(Ellipsoid figure) {
        double radius = figure.authalicRadius();
        double[] a = {1.340264, -0.081106, 0.000893, 0.003796};
        double m = Math.sqrt(3) / 2;
        return new Pair(
                (lon, lat) -> {
                    double t = Math.asin(m * sin(figure.authalicLatitude(lat)));
                    double t2 = t * t;
                    double t6 = t2 * t2 * t2;
                    return pair(
                            radius * lon * cos(t) / (m * (a[0] + 3 * a[1] * t2 + t6 * (7 * a[2] + 9 * a[3] * t2))),
                            radius * t * (a[0] + a[1] * t2 + t6 * (a[2] + a[3] * t2)));
                },
                (x, y) -> pair(x / radius * m * a[0], asin(sin(y / radius / a[0]) / m)));
    }

    /** Proj4J's iteration gives up near a pole, and puts the place on the pole. This one starts from the root's form there. */
    private static Pair mollweide(double radius) {
        double height = Math.sqrt(2) * radius;
        return new Pair(
                (lon, lat) -> {
                    // Kepler's equation for twice the angle from the pole: angle - sin(angle) = cap.
                    double cap = 2 * Math.PI * Math.pow(sin(Math.PI / 4 - Math.abs(lat) / 2), 2);
                    double angle = Math.cbrt(6 * cap);
                    for (int step = 0; step < 4 && angle > 1e-3; step++) {
                        angle -= (angle - sin(angle) - cap) / (1 - cos(angle));
                    }
                    return pair(
                            2 * height * lon / Math.PI * sin(angle / 2), Math.copySign(height * cos(angle / 2), lat));
                },
                (x, y) -> {
                    double theta = asin(y / height);
                    return pair(x * Math.PI / (2 * height * cos(theta)), asin((2 * theta + sin(2 * theta)) / Math.PI));
                });
    }

    /** Snyder's formulas lose all their digits near the map's axes. These are his, rearranged so that nothing cancels. */
    private static Pair vanDerGrinten(double radius) {
        double rim = Math.PI * radius;
        return new Pair(
                (lon, lat) -> {
                    double east = Math.max(1e-20, Math.abs(lon) / Math.PI);
                    double s = Math.max(1e-20, Math.min(1, Math.abs(2 * lat / Math.PI)));
                    double c = Math.sqrt((1 - s) * (1 + s));
                    double a = (1 / east - east) / 2;
                    double g = (1 + c) / (s * (1 + c / (1 + s)));
                    double p = g * (2 / s - 1);
                    double bend = a * (p * p - g);
                    double span = (p - g) * (p + g);
                    double x = span == 0 ? 0 : span / (bend + Math.sqrt(bend * bend + (p * p + a * a) * span));
                    return pair(Math.copySign(rim * x, lon), Math.copySign(rim * (g - a * x) / p, lat));
                },
                (x, y) -> {
                    double inside = 1 - (x * x + y * y) / (rim * rim);
                    double east = 2 * x / rim / (inside + Math.hypot(inside, 2 * x / rim));
                    double up = Math.abs(y / rim);
                    return pair(Math.PI * east, Math.PI * y / rim / (1 + up * up + east * east * up * (1 - up)));
                });
    }

    private static Pair colombiaUrban(Ellipsoid figure, double lat0, double height) {
        double meridian = figure.meridianRadius(lat0);
        double widening = 1 + height / figure.normalRadius(lat0);
        double bend = Math.tan(lat0) / (2 * meridian * figure.normalRadius(lat0));
        return new Pair(
                (lon, lat) -> {
                    double east = figure.parallelRadius(lat) * lon;
                    return pair(
                            widening * east,
                            (1 + height / figure.meridianRadius((lat + lat0) / 2))
                                    * meridian
                                    * (lat - lat0 + bend * east * east));
                },
                (x, y) -> pair(x / figure.parallelRadius(lat0), lat0 + y / meridian));
    }

    private static double latitudeAt(Ellipsoid figure, double arc) {
        return arc / figure.meridianArc(Math.PI / 2) * Math.PI / 2;
    }

    private static double asin(double sine) {
        return Math.asin(Math.max(-1, Math.min(1, sine)));
    }

    private static double[] pair(double first, double second) {
        return new double[] {first, second};
    }
}
