package io.loxo.planar.jtsfix.valid;

import static org.locationtech.jts.operation.valid.TopologyValidationError.HOLE_OUTSIDE_SHELL;

import io.loxo.jts.Jts;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** JTS's IsValidOp. It scans the whole shell for each hole, so with many holes it is asked about the edges alone. */
public final class Validity {
    private static final int MANY_HOLES = 256;

    private Validity() {}

    public static boolean holds(Geometry shape) {
        return fault(shape).isEmpty();
    }

    /** A rule that the shape breaks. The rules are tried in JTS's order. */
    public static Optional<TopologyValidationError> fault(Geometry shape) {
        if (shape.getClass() == GeometryCollection.class) {
            return members(shape).flatMap(member -> fault(member).stream()).findFirst();
        }
        return shape instanceof Polygonal && hasManyHoles(shape) ? faultByIndex(shape) : faultByJts(shape);
    }

    static Optional<TopologyValidationError> faultByIndex(Geometry area) {
        // A polygon's own box leaves out holes that lie outside its shell.
        Envelope box = new Envelope();
        area.apply((CoordinateFilter) box::expandToInclude);
        double beyond = 2 * Math.abs(box.getMaxX()) + 1;
        if (!Double.isFinite(4 * beyond)) {
            return faultByJts(area);
        }
        List<Polygon> polygons = members(area)
                .filter(polygon -> !polygon.isEmpty())
                .map(Polygon.class::cast)
                .toList();
        return faultOfEdges(polygons, beyond)
                .or(() -> Nesting.fault(polygons))
                .or(() -> polygons.stream()
                        .flatMap(polygon -> Touches.fault(polygon).stream())
                        .findFirst());
    }

    /** JTS checks all edges before any hole, and stops at its first fault. A decoy with a stray hole ends its work there. */
    private static Optional<TopologyValidationError> faultOfEdges(List<Polygon> polygons, double beyond) {
        Polygon decoy = Jts.FACTORY.createPolygon(
                square(beyond, 2 * beyond), new LinearRing[] {square(3 * beyond, 4 * beyond)});
        Polygon[] all = Stream.concat(Stream.of(decoy), polygons.stream()).toArray(Polygon[]::new);
        return faultByJts(Jts.FACTORY.createMultiPolygon(all))
                .filter(fault -> fault.getErrorType() != HOLE_OUTSIDE_SHELL);
    }

    private static LinearRing square(double from, double to) {
        return ((Polygon) Jts.FACTORY.toGeometry(new Envelope(from, to, from, to))).getExteriorRing();
    }

    private static Optional<TopologyValidationError> faultByJts(Geometry shape) {
        return Optional.ofNullable(new IsValidOp(shape).getValidationError());
    }

    private static boolean hasManyHoles(Geometry area) {
        for (int i = 0; i < area.getNumGeometries(); i++) {
            if (((Polygon) area.getGeometryN(i)).getNumInteriorRing() > MANY_HOLES) {
                return true;
            }
        }
        return false;
    }

    private static Stream<Geometry> members(Geometry shape) {
        return IntStream.range(0, shape.getNumGeometries()).mapToObj(shape::getGeometryN);
    }
}
