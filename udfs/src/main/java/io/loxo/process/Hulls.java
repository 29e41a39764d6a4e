package io.loxo.process;

import io.loxo.catalog.Arguments;
import io.loxo.catalog.SqlFunction;
import io.loxo.jts.Jts;
import io.loxo.overlay.Layers;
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

    @SqlFunction(
            signatures = "ST_ConvexHull(g: multipoint | [multi]linestring | [multi]polygon) -> polygon",
            description = "The smallest convex polygon around the shape. Points in one line give a flat, invalid"
                    + " polygon of four points.",
            examples = "ST_NPoints(ST_ConvexHull(mpoint '(0 0, 4 0, 1 1, 0 4)')) --> 4")
    public static byte[] convexHull(byte[] wkb) {
        return asPolygon(Jts.read(wkb).convexHull());
    }

    @SqlFunction(
            signatures = {
                "ST_ConcaveHull(g: multipoint | [multi]linestring | polygon, ratio: float64) -> polygon",
                "ST_ConcaveHull(g: multipolygon, ratio: float64) -> multipolygon"
            },
            description =
                    "A polygon around the shape's vertices, or around its polygons: from tight at a `ratio` of 0 to "
                            + "the convex hull at 1. It has no holes unless `allow_holes` is true.",
            examples = "ST_NPoints(ST_ConcaveHull(mpoint '(0 0, 10 0, 5 1, 2 4, 8 4)', 0)) --> 6")
    public static byte[] concaveHull(byte[] wkb, double ratio) {
        return concaveHull(wkb, ratio, false);
    }

    @SqlFunction(
            signatures = {
                "ST_ConcaveHull(g: multipoint | [multi]linestring | polygon, ratio: float64, allow_holes: bool) "
                        + "-> polygon",
                "ST_ConcaveHull(g: multipolygon, ratio: float64, allow_holes: bool) -> multipolygon"
            })
    public static byte[] concaveHull(byte[] wkb, double ratio, boolean allowHoles) {
        Arguments.fraction("ratio", ratio);
        Geometry shape = Jts.read(wkb);
        if (shape instanceof Polygonal) {
            return shape.isEmpty()
                    ? wkb
                    : Results.like(wkb, ConcaveHull.ofPolygons(Layers.checked(shape), ratio, allowHoles));
        }
        Geometry convex = shape.convexHull();
        Geometry concave = convex instanceof Polygon ? ConcaveHull.ofVertices(shape, ratio, allowHoles) : convex;
        return asPolygon(concave.isEmpty() ? convex : concave);
    }

    @SqlFunction(
            signatures = "ST_OrientedEnvelope(g: anygeometry) -> polygon",
            description =
                    "The rectangle of least area around the shape, at any angle. It is flat for points in one line.",
            examples = "ST_Area(ST_OrientedEnvelope(mpoint '(0 0, 3 3, 2 4, -1 1)')) / pow(TO_METERS(1, 0), 2) --> 6")
    public static byte[] orientedEnvelope(byte[] wkb) {
        return asPolygon(MinimumAreaRectangle.getMinimumRectangle(Jts.read(wkb)));
    }

    @SqlFunction(
            signatures = "ST_MinimumBoundingCircle(g: anygeometry) -> polygon",
            description = "A polygon around the smallest circle that holds the shape, with 48 or `segs_per_quadrant` "
                    + "segments in a quarter.",
            examples = "ST_MinimumBoundingCircle(line '(-1 -1, 1 1)', 1) --> POLYGON((2 0,0 2,-2 0,0 -2,2 0))")
    public static byte[] minimumBoundingCircle(byte[] wkb) {
        return minimumBoundingCircle(wkb, CIRCLE_SEGMENTS);
    }

    @SqlFunction(signatures = "ST_MinimumBoundingCircle(g: anygeometry, segs_per_quadrant: int64) -> polygon")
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
