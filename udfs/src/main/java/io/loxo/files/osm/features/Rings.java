package io.loxo.files.osm.features;

import static java.util.Objects.requireNonNull;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.Faces;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The rings that some lines form, and the lines that are left over. The lines are taken apart into segments, so their
 * order and direction do not matter. A segment that is there twice lies between two rings that touch, and is dropped.
 */
record Rings(List<LinearRing> closed, List<LineString> open) {
    static Rings of(List<LineString> lines) {
        Map<Coordinate, Deque<Coordinate>> neighbours = new LinkedHashMap<>();
        for (LineSegment segment : oddSegments(lines)) {
            neighbours.computeIfAbsent(segment.p0, key -> new ArrayDeque<>(2)).add(segment.p1);
            neighbours.computeIfAbsent(segment.p1, key -> new ArrayDeque<>(2)).add(segment.p0);
        }
        List<LinearRing> closed = new ArrayList<>();
        LineMerger open = new LineMerger();
        neighbours.keySet().forEach(start -> walk(start, neighbours, closed, open));
        return new Rings(closed, List.of(GeometryFactory.toLineStringArray(open.getMergedLineStrings())));
    }

    /** What lies within an odd number of the rings, as the parts of a valid multipolygon. */
    static List<Polygon> evenOdd(List<LinearRing> rings) {
        if (rings.isEmpty()) {
            return List.of();
        }
        Polygon all = Jts.FACTORY.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
        if (all.isValid()) {
            return List.of(all);
        }
        // The locator counts crossings, so it does not mind that the polygon is invalid.
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(all);
        List<Geometry> faces = Faces.of(List.of(OverlayNGRobust.union(all.getBoundary())));
        Geometry area = Jts.FACTORY.createMultiPolygon(faces.stream()
                .filter(face -> locator.locate(face.getInteriorPoint().getCoordinate()) == Location.INTERIOR)
                .toArray(Polygon[]::new));
        // Two faces share an edge where rings run along each other without sharing their nodes.
        return polygons(area.isValid() ? area : OverlayNGRobust.union(area));
    }

    private static List<Polygon> polygons(Geometry shape) {
        return List.of(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(shape)));
    }

    private static Set<LineSegment> oddSegments(List<LineString> lines) {
        Set<LineSegment> segments = new LinkedHashSet<>();
        for (LineString line : lines) {
            for (int i = 1; i < line.getNumPoints(); i++) {
                LineSegment segment = new LineSegment(line.getCoordinateN(i - 1), line.getCoordinateN(i));
                segment.normalize();
                if (!segment.p0.equals2D(segment.p1) && !segments.add(segment)) {
                    segments.remove(segment);
                }
            }
        }
        return segments;
    }

    /** A depth-first walk that uses up segments. It takes a ring off its path when it meets the path, and backs out of dead ends. */
    private static void walk(
            Coordinate start, Map<Coordinate, Deque<Coordinate>> neighbours, List<LinearRing> closed, LineMerger open) {
        List<Coordinate> path = new ArrayList<>(List.of(start));
        Map<Coordinate, Integer> indexes = new HashMap<>(Map.of(start, 0));
        while (!path.isEmpty()) {
            Coordinate here = path.get(path.size() - 1);
            Coordinate next = requireNonNull(neighbours.get(here)).poll();
            if (next == null) {
                indexes.remove(path.remove(path.size() - 1));
                if (!path.isEmpty()) {
                    open.add(Jts.FACTORY.createLineString(new Coordinate[] {path.get(path.size() - 1), here}));
                }
                continue;
            }
            requireNonNull(neighbours.get(next)).remove(here);
            Integer met = indexes.putIfAbsent(next, path.size());
            path.add(next);
            if (met != null) {
                closed.add(Jts.FACTORY.createLinearRing(
                        path.subList(met, path.size()).toArray(Coordinate[]::new)));
                path.subList(met + 1, path.size() - 1).forEach(indexes::remove);
                path.subList(met + 1, path.size()).clear();
            }
        }
    }
}
