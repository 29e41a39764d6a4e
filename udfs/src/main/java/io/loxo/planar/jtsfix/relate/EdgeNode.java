package io.loxo.planar.jtsfix.relate;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** A point of an edge. A crossing is known by the other edge, and is never computed, so it is never rounded. */
sealed interface EdgeNode {
    record Vertex(Coordinate point) implements EdgeNode {}

    record Crossing(LineSegment edge) implements EdgeNode {}

    /** Null for a crossing. */
    default @Nullable Coordinate point() {
        return null;
    }

    /** From the start of the edge to its end. */
    static Comparator<EdgeNode> along(LineSegment edge) {
        return (a, b) -> a instanceof Vertex vertex
                ? compare(edge, vertex.point, b)
                : b instanceof Vertex vertex
                        ? -compare(edge, vertex.point, a)
                        : CrossingOrder.compare(edge, ((Crossing) a).edge, ((Crossing) b).edge);
    }

    /** 1 on the left of the edge's line, -1 on its right. A common end is ruled out first, since its test is a slow one. */
    static int side(LineSegment edge, Coordinate point) {
        return point.equals2D(edge.p0) || point.equals2D(edge.p1) ? 0 : edge.orientationIndex(point);
    }

    private static int compare(LineSegment edge, Coordinate point, EdgeNode stop) {
        return stop instanceof Crossing crossing
                ? side(crossing.edge, point) * side(crossing.edge, edge.p1)
                : point.compareTo(((Vertex) stop).point) * edge.p1.compareTo(edge.p0);
    }
}
