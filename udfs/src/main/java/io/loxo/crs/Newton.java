package io.loxo.crs;

import io.loxo.planar.metres.WorldPoint;
import java.util.Arrays;

/** Finds the degrees that a projection about longitude 0 takes to given metres. */
final class Newton {
    private static final int MOST_STEPS = 40;
    private static final double CLOSE_METRES = 1e-5;

    /** Files hold the edge of a map, and its poles, rounded. Robinson's map also has gaps of 2 m between its bands. */
    private static final double ROUNDING_METRES = 3;

    /** Programs draw the rim of a map a little differently. A vertex that lies farther out is off the map. */
    private static final double FARTHEST_LONGITUDE = 180.001;

    private static final double PROBE_DEGREES = 1e-6;
    private static final double LONGEST_STEP_DEGREES = 20;

    private Newton() {}

    static void invert(MapProjection projection, double[] vertex) {
        double x = vertex[0];
        double y = vertex[1];
        projection.guess(vertex);
        if (!Double.isFinite(vertex[0] + vertex[1])) {
            // Some inverses fail on the rim of the map, or near its poles. The search then starts on the central
            // meridian.
            vertex[0] = at(projection, 0, 0)[0];
            vertex[1] = y;
            projection.guess(vertex);
            vertex[0] = 0;
            vertex[1] = Math.abs(vertex[1]) <= 90 ? vertex[1] : 0;
        }
        double lon = vertex[0];
        double lat = vertex[1];
        double least = ROUNDING_METRES;
        Arrays.fill(vertex, Double.NaN);
        for (int step = 0; step < MOST_STEPS && least > CLOSE_METRES && Double.isFinite(lon + lat); step++) {
            lat = Math.max(-90, Math.min(90, lat));
            double[] here = at(projection, lon, lat);
            double miss = Math.hypot(x - here[0], y - here[1]);
            if (miss < least) {
                least = miss;
                vertex[0] = lon;
                vertex[1] = lat;
            }
            if (miss > CLOSE_METRES) {
                double probe = lat > 0 ? -PROBE_DEGREES : PROBE_DEGREES;
                double[] east = slope(here, at(projection, lon + PROBE_DEGREES, lat), PROBE_DEGREES);
                double[] north = slope(here, at(projection, lon, lat + probe), probe);
                double determinant = east[0] * north[1] - east[1] * north[0];
                lon += limit(((x - here[0]) * north[1] - (y - here[1]) * north[0]) / determinant);
                lat += limit(((y - here[1]) * east[0] - (x - here[0]) * east[1]) / determinant);
            }
        }
        if (Math.abs(vertex[0]) > 180) {
            vertex[0] = beyondRim(projection, vertex[0], vertex[1], x, y);
        }
    }

    /** The longitude for a solution beyond ±180. A vertex that only rounding has put there stays on its side of the map. */
    private static double beyondRim(MapProjection projection, double lon, double lat, double x, double y) {
        for (double candidate : new double[] {Math.copySign(180, lon), WorldPoint.wrapLongitude(lon)}) {
            double[] drawn = at(projection, candidate, lat);
            if (Math.hypot(x - drawn[0], y - drawn[1]) < ROUNDING_METRES) {
                return candidate;
            }
        }
        return Math.abs(lon) < FARTHEST_LONGITUDE ? lon : Double.NaN;
    }

    private static double[] at(MapProjection projection, double lon, double lat) {
        double[] vertex = {lon, lat};
        projection.forward(vertex);
        return vertex;
    }

    private static double[] slope(double[] from, double[] to, double degrees) {
        return new double[] {(to[0] - from[0]) / degrees, (to[1] - from[1]) / degrees};
    }

    private static double limit(double degrees) {
        return Math.max(-LONGEST_STEP_DEGREES, Math.min(LONGEST_STEP_DEGREES, degrees));
    }
}
