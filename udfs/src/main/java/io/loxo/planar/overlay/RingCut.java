package io.loxo.planar.overlay;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * The part of a small polygon that lies in a larger one, in the commonest case: the small one is a single ring, and the
 * larger one's border comes in through one edge and goes out through another, as a county's does through a parcel. The part is
 * then bounded by the ring from where it enters the area to where it leaves, and by the border from there back. Every other
 * case is left to JTS's overlay.
 */
public final class RingCut implements EdgeVisitor {
    /** Each edge of the border near the ring is tested against each of the ring's, so they must be few. */
    private static final int MOST_BORDER_EDGES = 256;

    /** The ring's edge from vertex {@code start} crosses an edge of the border. */
    private record Crossing(int start, LineSegment border, boolean isEntry) {}

    private final PreparedShape polygon;
    private final Vertices ring;
    private final Envelope box;
    private final LineClip.Intersector intersector;

    /** The area's edges whose boxes meet the ring's. In the stored form, each has the area on its left. */
    private final List<LineSegment> border = new ArrayList<>();

    private final List<Crossing> crossings = new ArrayList<>(2);

    private RingCut(PreparedShape polygon, Vertices ring, LineClip.Intersector intersector) {
        this.polygon = polygon;
        this.ring = ring;
        this.box = polygon.box();
        this.intersector = intersector;
    }

    /** Null in every other case. The area must be valid, and none of its rings may touch another. */
    public static byte @Nullable [] of(PreparedShape polygon, PreparedShape area, LineClip.Intersector intersector) {
        PathCursor paths = new PathCursor(polygon.wkb());
        Vertices ring = paths.next() ? paths.keep() : null;
        if (ring == null || paths.next() || !SimplePaths.hold(polygon.wkb())) {
            return null;
        }
        RingCut cut = new RingCut(polygon, ring, intersector);
        return !area.anyEdge(cut.box, cut) && cut.crossesTwice() ? cut.pieceIn(area) : null;
    }

    /** Gathers the border, and ends the search if it is too long. */
    @Override
    public boolean visit(double x1, double y1, double x2, double y2) {
        if ((x1 >= box.getMinX() || x2 >= box.getMinX())
                && (x1 <= box.getMaxX() || x2 <= box.getMaxX())
                && (y1 >= box.getMinY() || y2 >= box.getMinY())
                && (y1 <= box.getMaxY() || y2 <= box.getMaxY())
                && (x1 != x2 || y1 != y2)) {
            border.add(new LineSegment(x1, y1, x2, y2));
        }
        return border.size() > MOST_BORDER_EDGES;
    }

    /** Whether the ring and the border cross at two places, away from their vertices, and meet nowhere else. */
    private boolean crossesTwice() {
        for (int i = 0; i < ring.size() - 1; i++) {
            Coordinate from = vertex(i);
            Coordinate to = vertex(i + 1);
            for (LineSegment edge : border) {
                if (!Envelope.intersects(from, to, edge.p0, edge.p1)) {
                    continue;
                }
                int side = Orientation.index(edge.p0, edge.p1, to);
                int ringSides = side * Orientation.index(edge.p0, edge.p1, from);
                int borderSides = Orientation.index(from, to, edge.p0) * Orientation.index(from, to, edge.p1);
                if (ringSides > 0 || borderSides > 0) {
                    continue;
                }
                if (ringSides == 0 || borderSides == 0 || crossings.size() == 2) {
                    return false;
                }
                crossings.add(new Crossing(i, edge, side == Orientation.LEFT));
            }
        }
        return crossings.size() == 2;
    }

    private byte @Nullable [] pieceIn(PreparedShape area) {
        Crossing entry = crossings.get(crossings.get(0).isEntry ? 0 : 1);
        Crossing exit = crossings.get(crossings.get(0).isEntry ? 1 : 0);
        int edges = ring.size() - 1;
        int kept = Math.floorMod(exit.start - entry.start, edges);
        List<Coordinate> detour = borderBetween(exit, entry);
        if (kept == 0 || detour == null || area.locate(ring.x(exit.start), ring.y(exit.start)) != Place.INSIDE) {
            return null;
        }
        List<Coordinate> outline = new ArrayList<>(List.of(point(entry)));
        for (int i = 1; i <= kept; i++) {
            outline.add(vertex((entry.start + i) % edges));
        }
        outline.add(point(exit));
        outline.addAll(detour);
        outline.add(outline.get(0));
        byte[] piece = Jts.write(Jts.FACTORY.createPolygon(outline.toArray(Coordinate[]::new)));
        // Rounding may put a crossing on a vertex, or beyond one.
        return SimplePaths.hold(piece) ? piece : null;
    }

    /** The border's vertices from one crossing to the other. Null if the ring also holds a hole or an island of the area. */
    private @Nullable List<Coordinate> borderBetween(Crossing exit, Crossing entry) {
        Map<Coordinate, LineSegment> inside = new TreeMap<>();
        for (LineSegment edge : border) {
            if (polygon.locate(edge.p0.x, edge.p0.y) == Place.INSIDE) {
                inside.put(edge.p0, edge);
            }
        }
        List<Coordinate> vertices = new ArrayList<>();
        LineSegment last = exit.border;
        while (inside.containsKey(last.p1)) {
            vertices.add(last.p1);
            last = inside.remove(last.p1);
        }
        return inside.isEmpty() && last.equals(entry.border) ? vertices : null;
    }

    /** The ring's edge is taken from west to east, so that neighbours who share it are cut at the very same point. */
    private Coordinate point(Crossing crossing) {
        LineSegment edge = new LineSegment(vertex(crossing.start), vertex(crossing.start + 1));
        edge.normalize();
        return intersector.of(edge.p0, edge.p1, crossing.border.p0, crossing.border.p1);
    }

    private Coordinate vertex(int i) {
        return new Coordinate(ring.x(i), ring.y(i));
    }
}
