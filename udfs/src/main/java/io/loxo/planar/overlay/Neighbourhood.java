package io.loxo.planar.overlay;

import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.valid.Validity;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * A large valid polygon, cut down to a rectangular window around a box, from the edges that its index finds there. The window
 * holds the whole of every edge that meets the box, so within the box the result is exactly the polygon.
 *
 * <p>The interior lies to the left of each stored edge. So where a ring leaves the window, the outline goes on counter-clockwise
 * along the window's sides to the next place where a ring enters. This is the Weiler-Atherton method.
 */
final class Neighbourhood {
    /** The share by which boxes are widened. It is no round number, so that vertices on a grid miss the window's sides. */
    private static final double PADDING = Math.PI / 100;

    /** {@code position} runs counter-clockwise from the south-west corner, and grows by 1 along each side. */
    private record Crossing(double position, Coordinate point, boolean enters) {}

    private final Envelope window;
    private final Coordinate[] corners;
    /** Sorted, so that the result does not depend on the order in which the edges were found. */
    private final NavigableMap<Coordinate, Coordinate> edges = new TreeMap<>();

    private final List<Crossing> crossings = new ArrayList<>();

    private Neighbourhood(Envelope window) {
        this.window = window;
        this.corners = new Coordinate[] {
            new Coordinate(window.getMinX(), window.getMinY()),
            new Coordinate(window.getMaxX(), window.getMinY()),
            new Coordinate(window.getMaxX(), window.getMaxY()),
            new Coordinate(window.getMinX(), window.getMaxY())
        };
    }

    /** Null where the window spares nothing, or where rings touch each other or its sides. The whole polygon must then serve. */
    static @Nullable Geometry of(PreparedShape area, Envelope box) {
        Envelope near = padded(box);
        Envelope reach = near.copy();
        area.anyEdge(near, (x1, y1, x2, y2) -> {
            Envelope edge = new Envelope(x1, x2, y1, y2);
            if (edge.intersects(near)) {
                reach.expandToInclude(edge);
            }
            return false;
        });
        Envelope window = padded(reach);
        if (!(window.intersection(area.box()).getArea() < area.box().getArea() / 2
                && Double.isFinite(window.getArea()))) {
            return null;
        }
        Neighbourhood cut = new Neighbourhood(window);
        if (area.anyEdge(window, (x1, y1, x2, y2) -> !cut.add(new Coordinate(x1, y1), new Coordinate(x2, y2)))
                || !cut.close(area)) {
            return null;
        }
        Geometry polygons = cut.polygons();
        return polygons != null
                        && (polygons.isEmpty() || SimplePaths.hold(Jts.write(polygons)) || Validity.holds(polygons))
                ? polygons
                : null;
    }

    private static Envelope padded(Envelope box) {
        Envelope wider = box.copy();
        double far = Math.abs(box.getMinX()) + Math.abs(box.getMinY());
        double margin = PADDING * Math.max(box.maxExtent(), 1e-9 * (1 + far));
        // The two margins differ, so that a diagonal edge misses the corners.
        wider.expandBy(margin, margin * Math.E / 3);
        return wider;
    }

    /** Keeps the part of an edge that is in the window, and says whether that was clear-cut. */
    private boolean add(Coordinate from, Coordinate to) {
        if (from.equals2D(to) || !window.intersects(from, to)) {
            return true;
        }
        boolean startsInside = window.contains(from);
        boolean endsInside = window.contains(to);
        if (startsInside && endsInside) {
            return !isOnSide(from) && !isOnSide(to) && link(from, to);
        }
        Coordinate start = startsInside ? from : null;
        Coordinate end = endsInside ? to : null;
        LineIntersector intersector = new RobustLineIntersector();
        for (int side = 0; side < corners.length; side++) {
            Coordinate corner = corners[side];
            Coordinate next = corners[(side + 1) % corners.length];
            intersector.computeIntersection(from, to, corner, next);
            if (intersector.hasIntersection()) {
                if (!intersector.isProper()) {
                    return false;
                }
                Coordinate point = intersector.getIntersection(0).copy();
                boolean enters = Orientation.index(corner, next, to) == Orientation.LEFT;
                crossings.add(new Crossing(side + corner.distance(point) / corner.distance(next), point, enters));
                start = enters ? point : start;
                end = enters ? end : point;
            }
        }
        return start == null || end == null || link(start, end);
    }

    private boolean isOnSide(Coordinate point) {
        return point.x == window.getMinX()
                || point.x == window.getMaxX()
                || point.y == window.getMinY()
                || point.y == window.getMaxY();
    }

    private boolean link(Coordinate from, Coordinate to) {
        return !from.equals2D(to) && edges.put(from, to) == null;
    }

    /** Adds the stretches of the window's sides that lie in the polygon. */
    private boolean close(PreparedShape area) {
        if (crossings.isEmpty()) {
            return area.locate(corners[0].x, corners[0].y) == Place.OUTSIDE
                    || follow(corners[0], 0, corners[0], corners.length);
        }
        crossings.sort(Comparator.comparingDouble(Crossing::position));
        for (int i = 0; i < crossings.size(); i++) {
            Crossing here = crossings.get(i);
            Crossing next = crossings.get((i + 1) % crossings.size());
            double end = next.position + (i + 1 == crossings.size() ? corners.length : 0);
            if (here.enters == next.enters
                    || end == here.position
                    || (!here.enters && !follow(here.point, here.position, next.point, end))) {
                return false;
            }
        }
        return true;
    }

    private boolean follow(Coordinate from, double start, Coordinate to, double end) {
        Coordinate at = from;
        for (int corner = (int) start + 1; corner < end; corner++) {
            if (!link(at, corners[corner % corners.length])) {
                return false;
            }
            at = corners[corner % corners.length];
        }
        return link(at, to);
    }

    private @Nullable Geometry polygons() {
        List<LinearRing> shells = new ArrayList<>();
        List<LinearRing> holes = new ArrayList<>();
        while (!edges.isEmpty()) {
            List<Coordinate> path = new ArrayList<>();
            for (Coordinate at = edges.firstKey(); at != null; at = edges.remove(at)) {
                path.add(at);
            }
            Coordinate[] ring = path.toArray(Coordinate[]::new);
            if (!CoordinateArrays.isRing(ring)) {
                return null;
            }
            (Orientation.isCCW(ring) ? shells : holes).add(Jts.FACTORY.createLinearRing(ring));
        }
        // A hole belongs to the smallest shell around it.
        shells.sort(
                Comparator.comparingDouble(shell -> shell.getEnvelopeInternal().getArea()));
        List<Polygon> polygons = new ArrayList<>();
        for (LinearRing shell : shells) {
            Map<Boolean, List<LinearRing>> byInside = holes.stream()
                    .collect(Collectors.partitioningBy(
                            hole -> shell.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                                    && PointLocation.isInRing(hole.getCoordinate(), shell.getCoordinates())));
            polygons.add(Jts.FACTORY.createPolygon(
                    shell, byInside.getOrDefault(true, List.of()).toArray(LinearRing[]::new)));
            holes = byInside.getOrDefault(false, List.of());
        }
        return holes.isEmpty() ? Jts.FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new)) : null;
    }
}
