package io.loxo.planar.simplify;

import static io.loxo.wkb.StoredForm.SMALLEST_RING;

import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.Rhumb;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.MultiPoint;

/** Fewer vertices, or more. */
public final class Simplification {
    private static final int SMALLEST_LINE = 2;

    private Simplification() {}

    public static byte @Nullable [] simplify(byte[] wkb, Tolerance tolerance) {
        Geometry shape = Jts.read(wkb);
        Geometry simple = JtsResults.editPaths(shape, (path, isRing) -> {
            Coordinate[] kept = new DouglasPeucker(path, tolerance).simplify();
            boolean collapsed =
                    isRing ? kept.length < SMALLEST_RING : kept.length == SMALLEST_LINE && kept[0].equals2D(kept[1]);
            return collapsed ? new Coordinate[0] : kept;
        });
        return simple.isEmpty() && !shape.isEmpty() ? null : JtsResults.like(wkb, simple);
    }

    public static byte[] simplifyPreserveTopology(byte[] wkb, Tolerance tolerance) {
        return JtsResults.like(wkb, TopologySimplifier.simplify(Jts.read(wkb), tolerance));
    }

    public static byte[] segmentize(byte[] wkb, double metres) {
        Geometry shape = Jts.read(wkb);
        double step = WorldPoint.units(Arguments.positive("max_length", metres), shape.getEnvelopeInternal());
        boolean hasOneScale = WorldPoint.hasOneScale(shape.getEnvelopeInternal(), 0);
        Limit.VERTICES.check("max_length", hasOneScale ? shape.getLength() / step : Sizes.length(wkb) / metres);
        return JtsResults.like(wkb, JtsResults.editPaths(shape, (path, isRing) -> {
            List<Coordinate> dense = new ArrayList<>(List.of(path[0]));
            for (int i = 1; i < path.length; i++) {
                LineSegment segment = new LineSegment(path[i - 1], path[i]);
                int parts = (int) Math.ceil(
                        hasOneScale
                                ? segment.getLength() / step
                                : WorldPoint.metres(segment.p0.x, segment.p0.y, segment.p1.x, segment.p1.y) / metres);
                for (int part = 1; part < parts; part++) {
                    double fraction = (double) part / parts;
                    dense.add(hasOneScale ? segment.pointAlong(fraction) : Rhumb.along(segment, fraction));
                }
                if (parts > 0 || path.length - i + dense.size() <= (isRing ? SMALLEST_RING : SMALLEST_LINE)) {
                    dense.add(path[i]);
                }
            }
            return dense.toArray(Coordinate[]::new);
        }));
    }

    public static byte[] removeRepeatedPoints(byte[] wkb, Tolerance tolerance) {
        return JtsResults.like(wkb, thin(Jts.read(wkb), tolerance));
    }

    private static Geometry thin(Geometry shape, Tolerance tolerance) {
        if (shape instanceof MultiPoint) {
            return Jts.FACTORY.createMultiPointFromCoords(new VertexIndex(shape.getCoordinates()).spaced(tolerance));
        }
        if (shape.getClass() == GeometryCollection.class) {
            return Jts.FACTORY.createGeometryCollection(IntStream.range(0, shape.getNumGeometries())
                    .mapToObj(i -> thin(shape.getGeometryN(i), tolerance))
                    .toArray(Geometry[]::new));
        }
        return JtsResults.editPaths(
                shape, (path, isRing) -> thin(path, tolerance, isRing ? SMALLEST_RING : SMALLEST_LINE));
    }

    private static Coordinate[] thin(Coordinate[] path, Tolerance tolerance, int fewest) {
        List<Coordinate> kept = new ArrayList<>(List.of(path[0]));
        for (int i = 1; i < path.length; i++) {
            Coordinate last = kept.get(kept.size() - 1);
            boolean repeats = tolerance.allowsCut(
                    last, path[i], path[Math.min(i + 1, path.length - 1)], new LineSegment(last, last));
            boolean canSpareOne = kept.size() + path.length - i > fewest;
            if (!repeats || !canSpareOne) {
                kept.add(path[i]);
            } else if (i == path.length - 1) {
                kept.set(kept.size() - 1, path[i]);
            }
        }
        return kept.toArray(Coordinate[]::new);
    }
}
