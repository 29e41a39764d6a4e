package io.loxo.planar.process;

import io.loxo.errors.Arguments;
import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.Clusters;
import io.loxo.planar.jtsfix.Crowding;
import io.loxo.planar.jtsfix.ManyRings;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.Rhumb;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.precision.GeometryPrecisionReducer;

/** Making shapes valid, and making them fit a grid or each other. */
public final class Repairs {
    private Repairs() {}

    public static byte[] reducePrecision(byte[] wkb, double metres, SpatialType result, MapScale scale) {
        Geometry shape = Jts.read(wkb);
        double grid = scale.units(Arguments.notNegative("grid_size", metres), shape.getEnvelopeInternal());
        if (grid == 0) {
            return JtsResults.as(result, wkb, shape);
        }
        JtsParts.checked(shape);
        return JtsResults.as(
                result,
                wkb,
                scale.hasOneScale(shape.getEnvelopeInternal(), metres)
                        ? round(shape, grid)
                        : roundByRows(shape, metres));
    }

    /** JTS rounds only to a square grid, so here each vertex is rounded alone, and what that breaks is repaired. */
    private static Geometry roundByRows(Geometry shape, double metres) {
        shape.apply((CoordinateFilter) vertex -> {
            double northing = Math.toRadians(WorldPoint.latitude(vertex.y)) * Rhumb.RADIUS;
            // A row that is shorter than a few steps is the pole, and a vertex there is as good as rounded.
            if (Math.PI / 2 * Rhumb.RADIUS - Math.abs(northing) > metres) {
                vertex.y = Rhumb.north(0, Math.rint(northing / metres) * metres);
                double step = metres / WorldPoint.scale(vertex.y);
                vertex.x = Math.rint(vertex.x / step) * step;
            }
        });
        shape.geometryChanged();
        return ManyRingsFixer.valid(withoutCollapsed(shape));
    }

    /** Drops the vertices that rounding has made equal, and the lines and rings that this leaves too short. */
    public static Geometry withoutCollapsed(Geometry shape) {
        return JtsResults.editPaths(shape, (path, isRing) -> {
            Coordinate[] distinct = CoordinateArrays.removeRepeatedPoints(path);
            return distinct.length < (isRing ? StoredForm.SMALLEST_RING : 2) ? new Coordinate[0] : distinct;
        });
    }

    private static Geometry round(Geometry shape, double grid) {
        PrecisionModel model = new PrecisionModel(1 / grid);
        if (!(shape instanceof Polygonal) || Crowding.lines(shape).size() <= Clusters.MANY) {
            return GeometryPrecisionReducer.reduce(shape, model);
        }
        List<Geometry> parts = JtsParts.parts(shape, Dimension.A);
        List<Geometry> rounded = new ArrayList<>();
        for (List<Integer> cluster : Clusters.of(parts, 2 * grid)) {
            Geometry near = Jts.FACTORY.buildGeometry(
                    shuffled(cluster.stream().map(i -> withHolesShuffled((Polygon) parts.get(i)))));
            rounded.addAll(JtsParts.parts(ManyRings.round(near, model), Dimension.A));
        }
        return Jts.FACTORY.buildGeometry(rounded);
    }

    private static Polygon withHolesShuffled(Polygon polygon) {
        return Jts.FACTORY.createPolygon(
                polygon.getExteriorRing(),
                shuffled(IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN))
                        .toArray(LinearRing[]::new));
    }

    /** JTS rounds through a k-d tree that it never balances, so rings in the order of their places make it deep. */
    private static <T> List<T> shuffled(Stream<T> items) {
        List<T> list = new ArrayList<>(items.toList());
        Collections.shuffle(list, new Random(0));
        return list;
    }

    public static byte[] snap(byte[] wkb, PreparedShape reference, Tolerance tolerance) {
        // JTS's GeometrySnapper tries every vertex against every segment.
        VertexIndex targets = reference.attachment(
                VertexIndex.class,
                shape -> new VertexIndex(Jts.read(shape.wkb()).getCoordinates()));
        Geometry shape = Jts.read(wkb);

        shape.apply((CoordinateFilter) vertex -> targets.near(vertex, vertex, tolerance).stream()
                .min(Comparator.comparingDouble(vertex::distance))
                .ifPresent(vertex::setCoordinate));
        return JtsResults.like(wkb, JtsResults.editPaths(shape, (path, isRing) -> bend(path, targets, tolerance)));
    }

    private static Coordinate[] bend(Coordinate[] path, VertexIndex targets, Tolerance tolerance) {
        Set<Coordinate> present = new HashSet<>(Arrays.asList(path));
        IntFunction<LineSegment> segment = end -> new LineSegment(path[end - 1], path[end]);
        Map<Coordinate, Integer> nearestSegment = new HashMap<>();
        for (int end = 1; end < path.length; end++) {
            for (Coordinate target : targets.near(path[end - 1], path[end], tolerance)) {
                if (!present.contains(target)) {
                    nearestSegment.merge(
                            target,
                            end,
                            (a, b) -> segment.apply(b).distance(target)
                                            < segment.apply(a).distance(target)
                                    ? b
                                    : a);
                }
            }
        }
        Map<Integer, List<Coordinate>> added =
                nearestSegment.keySet().stream().sorted().collect(Collectors.groupingBy(nearestSegment::get));
        List<Coordinate> bent = new ArrayList<>(List.of(path[0]));
        for (int end = 1; end < path.length; end++) {
            added.getOrDefault(end, List.of()).stream()
                    .sorted(Comparator.comparingDouble(segment.apply(end)::projectionFactor))
                    .forEach(bent::add);
            bent.add(path[end]);
        }
        return bent.toArray(Coordinate[]::new);
    }

    /** Rounds a shape's own numbers, with no regard for its validity. A size of 0 leaves that axis alone. */
    public static byte[] snapToGrid(byte[] wkb, double sizeX, double sizeY) {
        Arguments.notNegative("size", sizeX);
        Arguments.notNegative("size", sizeY);
        byte[] rounded = VertexMap.apply(wkb, (x, y) -> toMultiple(x, sizeX), (x, y) -> toMultiple(y, sizeY));
        return Wkb.isPoint(wkb) ? rounded : JtsResults.like(wkb, withoutCollapsed(Jts.read(rounded)));
    }

    private static double toMultiple(double value, double size) {
        return size == 0 ? value : Math.rint(value / size) * size;
    }
}
