package io.loxo.sphere.chart;

import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.wkb.Vertices;

/**
 * Searches a shape for an edge whose lens may hold a point or meet a box. An edge's lens is the sliver of the flat map
 * between its straight line and its arc. Only there does it matter which of the two is meant.
 *
 * <p>The lens lies between the meridians of the edge's ends. Let the edge be w radians wide and h high, with w at most
 * a quarter turn, and let T bound the tangents of its ends' latitudes. Then on each meridian the arc is within
 * <b>T (w² / 5 + h² (1 + T²) / 4)</b> radians of the straight line. The proof uses twice that a function differs from
 * its chord over an interval d by at most d² / 8 times its greatest second derivative.
 *
 * <ol>
 *   <li>On a great circle, t = tan(latitude) is a sinusoid of the longitude, so t'' = -t. Between the ends, |t| is at
 *       most T / cos(w / 2). So t is within T w² / (8 cos(w / 2)) of its chord, which is less than T w² / 5.
 *   <li>On the straight line, t has the same chord. The tangent's second derivative is at most 2 T (1 + T²), so there t
 *       is within T h² (1 + T²) / 4 of the chord.
 *   <li>Two latitudes differ by no more than their tangents do.
 * </ol>
 *
 * <p>The cotangent of x is below 1 / x, which gives a T with no trigonometry. At latitude 45 the bound is 13 cm for an
 * edge of 1 km, and it grows with the square of the length.
 */
final class Lens implements EdgeVisitor {
    /** In degrees, a micrometre. It is hundreds of times the rounding of any of these sums. */
    static final double ROUNDING = 1e-11;

    private final PreparedShape shape;
    private final double bulge;

    /** What is searched for. Its latitudes are widened by the shape's bulge only for picking the edges to test. */
    private double west;

    private double south;
    private double east;
    private double north;
    private boolean isVertex;

    Lens(PreparedShape shape, FlatBounds bounds) {
        this.shape = shape;
        this.bulge = bounds.bulge();
    }

    /** False only if the box is clear of every straight edge, every arc and all between them. */
    boolean mayMeet(double minLon, double minLat, double maxLon, double maxLat) {
        isVertex = false;
        return search(minLon, minLat, maxLon, maxLat);
    }

    /** False only if the vertex is north of, south of or on each straight edge just as it is with that edge's arc. */
    boolean mayHold(double lon, double lat) {
        isVertex = true;
        return search(lon, lat, lon, lat);
    }

    private boolean search(double minLon, double minLat, double maxLon, double maxLat) {
        west = minLon;
        south = minLat;
        east = maxLon;
        north = maxLat;
        return shape.anyEdge(minLon, minLat - bulge, maxLon, maxLat + bulge, this);
    }

    /** The interface's own loop is shared by all visitors, so the compiler cannot inline the test of an edge there. */
    @Override
    public boolean visit(Vertices path, int from, int to) {
        double lon = path.x(from);
        double lat = path.y(from);
        for (int i = Math.min(from + 1, to); i <= to; i++) {
            double nextLon = path.x(i);
            double nextLat = path.y(i);
            if (visit(lon, lat, nextLon, nextLat)) {
                return true;
            }
            lon = nextLon;
            lat = nextLat;
        }
        return false;
    }

    @Override
    public boolean visit(double lon1, double lat1, double lon2, double lat2) {
        return (lon1 >= west || lon2 >= west)
                && (lon1 <= east || lon2 <= east)
                && (lat1 >= south - bulge || lat2 >= south - bulge)
                && (lat1 <= north + bulge || lat2 <= north + bulge)
                && isNear(lon1, lat1, lon2, lat2);
    }

    private boolean isNear(double lon1, double lat1, double lon2, double lat2) {
        // The line and the arc are one on the meridians of their ends, and all along the equator.
        if (isVertex && (west == lon1 || west == lon2 || (lat1 == 0 && lat2 == 0))) {
            return false;
        }
        double width = lon2 - lon1;
        double height = lat2 - lat1;
        double highest = Math.max(Math.abs(lat1), Math.abs(lat2));
        double thickness = highest == 90 ? 0 : thickness(width, height, highest);
        // This is the cross product for the box's middle, and the most by which it can differ within the box.
        double side = width * ((south + north) / 2 - lat1) - height * ((west + east) / 2 - lon1);
        double halfWidth = isVertex ? 0 : (east - west) / 2 + ROUNDING;
        double halfHeight = (north - south) / 2 + ROUNDING;
        return Math.abs(side) <= Math.abs(width) * (halfHeight + thickness) + Math.abs(height) * halfWidth;
    }

    /** The bound that is proved above, in degrees, for an edge whose ends are within so many degrees of the equator. */
    static double thickness(double width, double height, double highest) {
        double tangent = 1 / Math.toRadians(90 - highest);
        return Math.toRadians(tangent * (width * width * 0.2 + height * height * (1 + tangent * tangent) * 0.25));
    }
}
