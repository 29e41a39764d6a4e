package io.loxo.planar.process;

import io.loxo.errors.Arguments;
import io.loxo.jts.Jts;
import io.loxo.planar.buffer.Buffers;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.triangulate.ConcaveHull;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;

/** Polygons that enclose a shape. */
public final class Hulls {
    private static final int CIRCLE_SEGMENTS = 48;

    private Hulls() {}

    public static byte[] convexHull(byte[] wkb) {
        byte[] hull = MonotoneChain.hull(wkb);
        return hull != null ? hull : asPolygon(Jts.read(wkb).convexHull());
    }

    public static byte[] concaveHull(byte[] wkb, double ratio, boolean allowHoles) {
        Arguments.fraction("ratio", ratio);
        Geometry shape = Jts.read(wkb);
        if (shape instanceof Polygonal) {
            return shape.isEmpty()
                    ? wkb
                    : JtsResults.like(wkb, ConcaveHull.ofPolygons(JtsParts.checked(shape), ratio, allowHoles));
        }
        Geometry convex = shape.convexHull();
        Geometry concave = convex instanceof Polygon ? ConcaveHull.ofVertices(shape, ratio, allowHoles) : convex;
        return asPolygon(concave.isEmpty() ? convex : concave);
    }

    public static byte[] orientedEnvelope(byte[] wkb) {
        return asPolygon(MinimumAreaRectangle.getMinimumRectangle(Jts.read(wkb)));
    }

    public static byte[] minimumBoundingCircle(byte[] wkb, long segmentsPerQuadrant) {
        int sides = 4 * Buffers.segmentsPerQuadrant(segmentsPerQuadrant == 0 ? CIRCLE_SEGMENTS : segmentsPerQuadrant);
        Geometry hull = Jts.read(wkb).convexHull();
        if (hull.getNumPoints() < 2) {
            return asPolygon(hull);
        }
        MinimumBoundingCircle circle = new MinimumBoundingCircle(hull);
        double toCorner = circle.getRadius() / Math.cos(Math.PI / sides);
        return Jts.write(Jts.FACTORY.createPolygon(IntStream.rangeClosed(0, sides)
                .mapToObj(i -> Angle.project(circle.getCentre(), 2 * Math.PI * (i % sides) / sides, toCorner))
                .toArray(Coordinate[]::new)));
    }

    /** JTS gives a point or a line where a hull has no area, which the type polygon cannot hold. */
    private static byte[] asPolygon(Geometry hull) {
        if (hull.isEmpty() || hull instanceof Polygon) {
            return hull.isEmpty() ? Wkb.empty(Kind.POLYGON) : Jts.write(hull);
        }
        List<Coordinate> points = Arrays.asList(hull.getCoordinates());
        Coordinate low = Collections.min(points, Coordinate::compareTo);
        Coordinate high = Collections.max(points, Coordinate::compareTo);
        return Jts.write(Jts.FACTORY.createPolygon(new Coordinate[] {low, high, high, low}));
    }
}
