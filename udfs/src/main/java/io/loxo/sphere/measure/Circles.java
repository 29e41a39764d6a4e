package io.loxo.sphere.measure;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Family;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.chart.BentEdges;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.Projection;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.precision.MinimumClearance;

/** Measures that JTS places on a plane, and that are then taken in metres. The plane of a geography is a chart about it. */
public final class Circles {
    /** A centre is found to this share of the shape's width, as in PostGIS. */
    private static final double TOLERANCE = 1e-3;

    /** The result of ST_MinimumBoundingRadius. */
    public record Bounding(
            @SuppressWarnings("ArrayRecordComponent") byte[] center, double radius) {}

    /** The result of ST_MaximumInscribedCircle. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Inscribed(byte[] center, byte[] nearest, double radius) {}

    private Circles() {}

    public static @Nullable Bounding bounding(byte[] wkb, Family family) {
        if (Wkb.isEmpty(wkb)) {
            return null;
        }
        Chart chart = family == Family.GEOMETRY ? null : conformal(wkb);
        Coordinate middle = new MinimumBoundingCircle(
                        Jts.read(chart == null ? wkb : chart.wkb(0)).convexHull())
                .getCentre();
        byte[] centre = back(chart, middle);
        double radius = Arrays.stream(Parts.dumpPoints(wkb))
                .mapToDouble(vertex -> metres(centre, vertex, family))
                .max()
                .orElseThrow();
        return new Bounding(centre, radius);
    }

    public static @Nullable Inscribed inscribed(byte[] wkb, Family family) {
        if (Wkb.isEmpty(wkb)) {
            return null;
        }
        Chart chart = family == Family.GEOMETRY ? null : conformal(BentEdges.repaired(wkb));
        Geometry area = JtsParts.checked(Jts.read(chart == null ? wkb : chart.wkb(0)));
        double width = area.getEnvelopeInternal().maxExtent();
        if (!Double.isFinite(width * width)) {
            throw JtsResults.beyondArithmetic();
        }
        MaximumInscribedCircle circle = new MaximumInscribedCircle(area, TOLERANCE * width);
        byte[] centre = back(chart, circle.getCenter().getCoordinate());
        byte[] nearest = back(chart, circle.getRadiusPoint().getCoordinate());
        return new Inscribed(centre, nearest, metres(centre, nearest, family));
    }

    /** Infinite for a shape that no move of a vertex could spoil, such as a point. */
    public static double clearance(byte[] wkb, Family family) {
        Chart chart = family == Family.GEOMETRY || Wkb.isEmpty(wkb) ? null : Chart.ofEdges(wkb);
        Coordinate[] gap = MinimumClearance.getLine(Jts.read(chart == null ? wkb : chart.wkb(0)))
                .getCoordinates();
        return gap.length == 0 ? Double.POSITIVE_INFINITY : metres(back(chart, gap[0]), back(chart, gap[1]), family);
    }

    /** On a stereographic chart, circles stay circles. */
    private static Chart conformal(byte[] wkb) {
        List<GlobeShape> shapes = List.of(new GlobeShape(wkb));
        return Chart.of(
                shapes,
                Chart.ofHemisphere(shapes).projection().as(Projection.Kind.STEREOGRAPHIC),
                1 / Arcs.MEAN_RADIUS);
    }

    private static byte[] back(@Nullable Chart chart, Coordinate point) {
        Coordinate place = chart == null ? point : chart.projection().toDegrees(point);
        return Wkb.finitePoint(place.x, place.y);
    }

    private static double metres(byte[] a, byte[] b, Family family) {
        return family == Family.GEOMETRY
                ? WorldPoint.metres(Wkb.x(a), Wkb.y(a), Wkb.x(b), Wkb.y(b))
                : Globe.ELLIPSOID.metres(Wkb.x(a), Wkb.y(a), Wkb.x(b), Wkb.y(b));
    }
}
