package io.loxo.planar.jtsfix.relate;

import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;

/** The interior, boundary and exterior of a shape of one dimension, as JTS's {@link Location}s. Threads may share one. */
final class DimensionLayer {
    private final PreparedShape shape;
    private final int dimension;
    /** The boundary of lines: the points at which an odd number of them end. */
    private final Set<Coordinate> ends = new TreeSet<>();

    private final PreparedShape indexedEnds;

    DimensionLayer(PreparedShape shape) {
        this.shape = shape;
        EdgeVisitor hasLength = (x1, y1, x2, y2) -> x1 != x2 || y1 != y2;
        this.dimension =
                shape.has(Dimension.A) ? Dimension.A : hasLength.visitAll(shape.wkb()) ? Dimension.L : Dimension.P;
        for (PathCursor path = new PathCursor(shape.wkb()); dimension == Dimension.L && path.next(); ) {
            for (int i : new int[] {0, path.size() - 1}) {
                Coordinate end = new Coordinate(path.x(i), path.y(i));
                if (!ends.remove(end)) {
                    ends.add(end);
                }
            }
        }
        this.indexedEnds = new PreparedShape(Wkb.collect(
                Kind.MULTIPOINT,
                ends.stream().map(end -> Wkb.point(end.x, end.y)).toList()));
    }

    /** Lines of no length count as points. */
    int dimension() {
        return dimension;
    }

    boolean isArea() {
        return dimension == Dimension.A;
    }

    /** What the edges belong to, but for the ends of lines. */
    int ofEdges() {
        return isArea() ? Location.BOUNDARY : Location.INTERIOR;
    }

    /** For a point that is known to be on an edge, or null for a crossing. */
    int locateOwn(@Nullable Coordinate point) {
        return point != null && ends.contains(point) ? Location.BOUNDARY : ofEdges();
    }

    boolean encloses(Coordinate point) {
        return shape.box().intersects(point) && shape.locate(point.x, point.y) == Place.INSIDE;
    }

    /** Visits the edges whose boxes meet this one, until the visitor returns true. A point is an edge of no length. */
    boolean anyEdge(Envelope box, Predicate<LineSegment> visitor) {
        return anyEdge(shape, box, visitor);
    }

    /** The edges whose boxes meet this one's. */
    List<LineSegment> edgesNear(LineSegment edge) {
        List<LineSegment> found = new ArrayList<>();
        anyEdge(new Envelope(edge.p0, edge.p1), next -> !found.add(next));
        return found;
    }

    /** The boundary points of lines that lie on this edge. */
    List<Coordinate> endsOn(LineSegment edge) {
        if (ends.isEmpty()) {
            return List.of();
        }
        List<Coordinate> found = new ArrayList<>();
        anyEdge(
                indexedEnds,
                new Envelope(edge.p0, edge.p1),
                end -> EdgeNode.side(edge, end.p0) == 0 && !found.add(end.p0));
        return found;
    }

    boolean hasEndIn(Envelope box) {
        return anyEdge(indexedEnds, box, end -> true);
    }

    boolean hasEndOutside(Envelope box) {
        return !box.covers(indexedEnds.box()) && !ends.isEmpty();
    }

    /** The highest dimension of the edges that lie clear of this box, or {@link Dimension#FALSE}. */
    int dimensionClearOf(Envelope box) {
        int[] highest = {Dimension.FALSE};
        EdgeVisitor visitor = (x1, y1, x2, y2) -> {
            if (!meets(box, x1, y1, x2, y2)) {
                highest[0] = x1 != x2 || y1 != y2 ? Dimension.L : Dimension.P;
            }
            return highest[0] == Math.min(dimension, Dimension.L);
        };
        visitor.visitAll(shape.wkb());
        return highest[0];
    }

    private static boolean anyEdge(PreparedShape shape, Envelope box, Predicate<LineSegment> visitor) {
        return box.intersects(shape.box())
                && shape.anyEdge(
                        box.getMinX(),
                        box.getMinY(),
                        box.getMaxX(),
                        box.getMaxY(),
                        (x1, y1, x2, y2) ->
                                meets(box, x1, y1, x2, y2) && visitor.test(new LineSegment(x1, y1, x2, y2)));
    }

    private static boolean meets(Envelope box, double x1, double y1, double x2, double y2) {
        return !box.isNull()
                && Math.min(x1, x2) <= box.getMaxX()
                && Math.max(x1, x2) >= box.getMinX()
                && Math.min(y1, y2) <= box.getMaxY()
                && Math.max(y1, y2) >= box.getMinY();
    }
}
