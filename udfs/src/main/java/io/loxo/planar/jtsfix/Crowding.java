package io.loxo.planar.jtsfix;

import io.loxo.planar.jts.JtsParts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.buffer.BufferInputLineSimplifier;
import org.locationtech.jts.operation.buffer.BufferParameters;

/**
 * JTS draws a buffer's outline around every vertex, and then finds all its crossings. Where many vertices lie within one
 * radius, as the pings of a parked van do, their number is quadratic. This estimates it in linear time.
 */
public final class Crowding {
    private record Square(long column, long row) {}

    private final Map<Square, Integer> strokes = new HashMap<>();
    private final double side;
    private long pairs;

    private Crowding(double radius) {
        this.side = 2 * Math.abs(radius);
    }

    /** Pairs of strokes that share a square as wide as the buffer. A stroke is a point, or a quarter turn of a path. */
    public static long crossings(Geometry shape, double radius) {
        Crowding crowding = new Crowding(radius);
        JtsParts.parts(shape, Dimension.P).forEach(point -> crowding.addPath(point.getCoordinates()));
        // JTS first smooths away the shallow dents on the side that it draws.
        double dent = BufferParameters.DEFAULT_SIMPLIFY_FACTOR * radius;
        for (Geometry line : lines(shape)) {
            Coordinate[] path = CoordinateArrays.removeRepeatedPoints(line.getCoordinates());
            crowding.addPath(BufferInputLineSimplifier.simplify(path, dent));
        }
        return crowding.pairs;
    }

    /** The lines of a shape, and the rings of its polygons. */
    public static List<Geometry> lines(Geometry shape) {
        List<Geometry> lines = new ArrayList<>();
        LinearComponentExtracter.getLines(shape, lines);
        return lines;
    }

    private void addPath(Coordinate[] path) {
        Square last = null;
        double turned = 0;
        for (int i = 0; i < path.length; i++) {
            Square square = new Square(Math.round(path[i].x / side), Math.round(path[i].y / side));
            if (i > 1) {
                turned += Math.PI - Angle.angleBetween(path[i - 2], path[i - 1], path[i]);
            }
            if (!square.equals(last) || turned >= Angle.PI_OVER_2) {
                pairs += strokes.merge(square, 1, Integer::sum) - 1;
                turned = 0;
            }
            last = square;
        }
    }
}
