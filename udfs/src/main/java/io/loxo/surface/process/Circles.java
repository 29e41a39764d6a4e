package io.loxo.surface.process;

import io.loxo.jts.Jts;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.precision.MinimumClearance;

/** Measures that JTS places on a drawing of a shape, and that are then taken in metres on its surface. */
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

    public static @Nullable Bounding bounding(byte[] wkb, Surface surface) {
        if (Wkb.isEmpty(wkb)) {
            return null;
        }
        Drawing drawing = surface.draw(Drawing.Of.CIRCLES, new PreparedShape(wkb));
        byte[] centre =
                back(drawing, new MinimumBoundingCircle(Jts.read(drawing.wkb(0)).convexHull()).getCentre());
        double radius = Arrays.stream(Parts.dumpPoints(wkb))
                .mapToDouble(vertex -> metres(centre, vertex, surface))
                .max()
                .orElseThrow();
        return new Bounding(centre, radius);
    }

    public static @Nullable Inscribed inscribed(byte[] wkb, Surface surface) {
        if (Wkb.isEmpty(wkb)) {
            return null;
        }
        Drawing drawing = surface.draw(Drawing.Of.CIRCLES_IN_POLYGONS, new PreparedShape(wkb));
        Geometry area = JtsParts.checked(Jts.read(drawing.wkb(0)));
        double width = area.getEnvelopeInternal().maxExtent();
        if (!Double.isFinite(width * width)) {
            throw JtsResults.beyondArithmetic();
        }
        MaximumInscribedCircle circle = new MaximumInscribedCircle(area, TOLERANCE * width);
        byte[] centre = back(drawing, circle.getCenter().getCoordinate());
        byte[] nearest = back(drawing, circle.getRadiusPoint().getCoordinate());
        return new Inscribed(centre, nearest, metres(centre, nearest, surface));
    }

    /** Infinite for a shape that no move of a vertex could spoil, such as a point. */
    public static double clearance(byte[] wkb, Surface surface) {
        if (Wkb.isEmpty(wkb)) {
            return Double.POSITIVE_INFINITY;
        }
        Drawing drawing = surface.draw(Drawing.Of.EDGES, new PreparedShape(wkb));
        Coordinate[] gap = MinimumClearance.getLine(Jts.read(drawing.wkb(0))).getCoordinates();
        return gap.length == 0
                ? Double.POSITIVE_INFINITY
                : metres(back(drawing, gap[0]), back(drawing, gap[1]), surface);
    }

    private static byte[] back(Drawing drawing, Coordinate point) {
        Coordinate place = drawing.back(point);
        return Wkb.finitePoint(place.x, place.y);
    }

    private static double metres(byte[] a, byte[] b, Surface surface) {
        return surface.distance(new PreparedShape(a), new PreparedShape(b));
    }
}
