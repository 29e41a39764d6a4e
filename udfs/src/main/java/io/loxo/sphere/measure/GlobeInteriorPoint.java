package io.loxo.sphere.measure;

import io.loxo.index.Span;
import io.loxo.planar.process.InteriorPoints;
import io.loxo.shape.Kind;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.SmallChart;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/**
 * A point that lies in a geography. For polygons it is first sought in flat degrees, which needs no projection, and kept
 * if it is provably inside on the sphere too. Otherwise it is sought on a chart.
 *
 * <p>The proof casts a ray north from the point. An arc passes the same longitudes as its flat edge, so the same edges
 * cross the point's meridian in both pictures. If the point is farther from each of them than the arc can stray, the
 * same edges cross the ray, too.
 *
 * <p>Take an edge that spans w ≤ 30° of longitude and h of latitude, in radians, and let T be the greater tangent of the
 * latitudes of its ends, without sign. Along the arc, u = tan(lat) has u'' = -u as a function of longitude, and |u| ≤
 * T / cos(w / 2). So u is within w² T / (8 cos 15°) of the straight line between its end values. Along the flat edge,
 * u is within h² / 8 · max |tan''| = h² T (1 + T²) / 4 of that line. A latitude changes by no more than its tangent
 * does, so the arc strays by at most the sum of the two.
 */
public final class GlobeInteriorPoint {
    /** How many degrees of longitude a vertex may be from the point. No ring then holds a pole. */
    private static final double MOST_DEGREES = 15;

    /** This is 1 / (8 cos 15°), rounded up. */
    private static final double BULGE = 0.13;

    /** Covers the rounding, in degrees. This is 0.1 mm. */
    private static final double SLACK = 1e-9;

    /** In units of the chart, and so far below any length that degrees can hold. */
    private static final double LEAST_WEIGHT = 1e-20;

    private static final int UNSURE = -1;

    private GlobeInteriorPoint() {}

    /** It is null for an empty shape. */
    public static byte @Nullable [] of(byte[] wkb) {
        Kind kind = Wkb.kind(wkb).single();
        if (kind == Kind.POLYGON) {
            byte[] flat = InteriorPoints.ofPolygons(wkb);
            if (flat != null && isSurelyInside(wkb, Wkb.x(flat), Wkb.y(flat))) {
                return flat;
            }
        } else if (kind == Kind.POINT || kind == Kind.LINESTRING) {
            SmallChart small = SmallChart.of(wkb);
            if (small != null) {
                int vertex = centralVertex(wkb, small);
                return Wkb.point(small.lon(vertex), small.lat(vertex));
            }
        }
        Chart chart = Chart.of(wkb);
        return chart.backOrNull(InteriorPoints.of(chart.wkb(0)));
    }

    private static boolean isSurelyInside(byte[] polygons, double lon, double lat) {
        int crossings = 0;
        for (PathCursor ring = new PathCursor(polygons); ring.next(); ) {
            int more = crossingsToTheNorth(ring, lon, lat);
            if (more == UNSURE) {
                return false;
            }
            crossings += more;
        }
        return crossings % 2 == 1;
    }

    private static int crossingsToTheNorth(Vertices ring, double lon, double lat) {
        int crossings = 0;
        double before = ring.x(0) - lon;
        for (int i = 1; i < ring.size(); i++) {
            double after = ring.x(i) - lon;
            if (!(Math.abs(after) <= MOST_DEGREES && Longitudes.isInner(ring.x(i)) && Math.abs(ring.y(i)) < 90)) {
                return UNSURE;
            }
            if (before * after <= 0) {
                double from = ring.y(i - 1);
                double to = ring.y(i);
                double stray = mostStray(after - before, from, to) + SLACK;
                // An edge along the meridian itself is as near as its nearer end, if both ends lie the same way.
                double north = before == after
                        ? Math.max(Math.min(from, to), Math.min(lat, Math.max(from, to))) - lat
                        : from + (to - from) * (before / (before - after)) - lat;
                if (!(Math.abs(north) > stray)) {
                    return UNSURE;
                }
                crossings += north > 0 && (before > 0) != (after > 0) ? 1 : 0;
            }
            before = after;
        }
        return crossings;
    }

    /** The most degrees of latitude between an arc and its flat edge. */
    private static double mostStray(double width, double fromLat, double toLat) {
        double highest = Math.max(Math.abs(fromLat), Math.abs(toLat));
        double height = toLat - fromLat;
        // This is no less than the tangent, by the inequality of Becker and Stark.
        double tangent = Math.toRadians(highest) * (90 * 90) / ((90 - highest) * (90 + highest));
        return Math.toRadians(tangent * (BULGE * width * width + (1 + tangent * tangent) * height * height / 4));
    }

    /** The vertex of points or lines that is nearest to their centroid. The end of a line is taken only for want of others. */
    private static int centralVertex(byte[] wkb, SmallChart chart) {
        double[] x = chart.x();
        double[] y = chart.y();
        double mass = 0;
        double momentX = 0;
        double momentY = 0;
        int ends = 0;
        int start = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); start += path.size()) {
            ends = path.size() > 2 ? 1 : ends;
            // A point counts as an edge from itself to itself. The least weight gives lines of no length a centroid.
            for (int to = start + Math.min(1, path.size() - 1); to < start + path.size(); to++) {
                int from = Math.max(start, to - 1);
                double weight = Span.lengthOf(x[to] - x[from], y[to] - y[from]) + LEAST_WEIGHT;
                mass += weight;
                momentX += weight * (x[from] + x[to]) / 2;
                momentY += weight * (y[from] + y[to]) / 2;
            }
        }
        double centreX = momentX / mass;
        double centreY = momentY / mass;
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        start = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); start += path.size()) {
            for (int i = start + ends; i < start + path.size() - ends; i++) {
                double square = (x[i] - centreX) * (x[i] - centreX) + (y[i] - centreY) * (y[i] - centreY);
                if (square < least) {
                    least = square;
                    nearest = i;
                }
            }
        }
        return nearest;
    }
}
