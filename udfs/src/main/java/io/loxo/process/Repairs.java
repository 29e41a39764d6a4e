package io.loxo.process;

import io.loxo.catalog.Arguments;
import io.loxo.catalog.SqlFunction;
import io.loxo.earth.WorldPoint;
import io.loxo.index.Shape;
import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.overlay.Layers;
import io.loxo.shape.SpatialType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.precision.GeometryPrecisionReducer;

/** Making shapes valid, and making them fit a grid or each other. */
public final class Repairs {
    private Repairs() {}

    @SqlFunction(
            signatures = {
                "ST_MakeValid(g: [multi]point | [multi]linestring) -> same(g)",
                "ST_MakeValid(g: [multi]polygon) -> multipolygon"
            },
            description = "A valid shape with the same extent. Crossed rings are split, overlapping parts are united,"
                    + " and parts that have collapsed to a lower dimension are dropped.",
            examples = "ST_NumGeometries(ST_MakeValid(polygon '((0 0, 4 4, 4 0, 0 4, 0 0))')) --> 2")
    public static byte[] makeValid(byte[] wkb, SpatialType result) {
        return Results.as(result, wkb, valid(Jts.read(wkb)));
    }

    static Geometry valid(Geometry shape) {
        return shape.isValid() ? shape : GeometryFixer.fix(shape);
    }

    @SqlFunction(
            signatures = {
                "ST_ReducePrecision(g: [multi]point | [multi]linestring, grid_size: float64) -> same(g)",
                "ST_ReducePrecision(g: [multi]polygon, grid_size: float64) -> multipolygon"
            },
            description = "Rounds the vertices to a grid of `grid_size` metres, and keeps the shape valid. The grid is"
                    + " at the shape's own scale, so shapes at different latitudes get different grids.",
            examples = "ST_ReducePrecision(point '(27 0)', TO_METERS(10, 0)) --> POINT(30 0)")
    public static byte[] reducePrecision(byte[] wkb, double metres, SpatialType result) {
        Geometry shape = Jts.read(wkb);
        double grid = WorldPoint.units(Arguments.notNegative("grid_size", metres), shape.getEnvelopeInternal());
        return Results.as(
                result,
                wkb,
                grid == 0
                        ? shape
                        : GeometryPrecisionReducer.reduce(Layers.checked(shape), new PrecisionModel(1 / grid)));
    }

    @SqlFunction(
            signatures = "ST_Snap(g: anygeometry, reference: anygeometry, tolerance: float64) -> same(g)",
            description =
                    "Moves each vertex of g to the nearest vertex of the reference within `tolerance` metres, then"
                            + " bends its segments through the reference's other vertices that are so near.",
            examples = "ST_Snap(line '(0 0, 100 0)', mpoint '(1 1, 50 2)', 1) --> LINESTRING(1 1,50 2,100 0)")
    public static byte[] snap(byte[] wkb, Shape reference, double metres) {
        // JTS's GeometrySnapper tries every vertex against every segment.
        VertexIndex targets = reference.attachment(
                VertexIndex.class,
                shape -> new VertexIndex(Jts.read(shape.wkb()).getCoordinates()));
        Geometry shape = Jts.read(wkb);
        double tolerance = Results.tolerance(metres, shape);
        shape.apply((CoordinateFilter) vertex -> targets.near(vertex, vertex, tolerance).stream()
                .min(Comparator.comparingDouble(vertex::distance))
                .ifPresent(vertex::setCoordinate));
        return Results.like(wkb, Results.editPaths(shape, (path, isRing) -> bend(path, targets, tolerance)));
    }

    private static Coordinate[] bend(Coordinate[] path, VertexIndex targets, double tolerance) {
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
}
