package io.loxo.planar.jtsfix.relate;

import java.math.BigDecimal;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/** Tests that rounding cannot mislead. JTS's side test can contradict itself on points that are nearly in one line. */
public final class Exact {
    /** Bounds the rounding of a determinant, as a share of its terms. */
    private static final double ROUNDING = 2e-15;

    private Exact() {}

    /** 1 if the point is on the left of the way between two others, -1 if on its right, and 0 if on its line. */
    public static int side(Coordinate from, Coordinate to, Coordinate point) {
        double forward = (to.x - from.x) * (point.y - from.y);
        double backward = (to.y - from.y) * (point.x - from.x);
        if (Math.abs(forward - backward) > ROUNDING * (Math.abs(forward) + Math.abs(backward)) + Double.MIN_NORMAL) {
            return forward > backward ? 1 : -1;
        }
        if (point.equals2D(to) || ((to.x == from.x || point.y == from.y) && (to.y == from.y || point.x == from.x))) {
            return 0;
        }
        return determinant(from, to, point).signum();
    }

    /** Twice the area of the triangle, positive if it runs anticlockwise. */
    static BigDecimal determinant(Coordinate from, Coordinate to, Coordinate point) {
        return minus(to.x, from.x)
                .multiply(minus(point.y, from.y))
                .subtract(minus(to.y, from.y).multiply(minus(point.x, from.x)));
    }

    /** A doubt counts as no, so that every flip is a true gain and flipping ends. */
    public static boolean isSurelyInCircle(Vertex point, Vertex... anticlockwise) {
        double sum = 0;
        double size = Double.MIN_NORMAL / ROUNDING;
        for (int i = 0; i < anticlockwise.length; i++) {
            double dx = anticlockwise[i].getX() - point.getX();
            double dy = anticlockwise[i].getY() - point.getY();
            double lift = dx * dx + dy * dy;
            Vertex b = anticlockwise[(i + 1) % anticlockwise.length];
            Vertex c = anticlockwise[(i + 2) % anticlockwise.length];
            double forward = (b.getX() - point.getX()) * (c.getY() - point.getY());
            double backward = (c.getX() - point.getX()) * (b.getY() - point.getY());
            sum += lift * (forward - backward);
            size += lift * (Math.abs(forward) + Math.abs(backward));
        }
        return sum > ROUNDING * size;
    }

    private static BigDecimal minus(double a, double b) {
        return new BigDecimal(a).subtract(new BigDecimal(b));
    }
}
