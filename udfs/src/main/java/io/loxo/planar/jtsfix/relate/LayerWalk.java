package io.loxo.planar.jtsfix.relate;

import static io.loxo.planar.jtsfix.relate.EdgeNode.side;
import static org.locationtech.jts.geom.Location.BOUNDARY;
import static org.locationtech.jts.geom.Location.EXTERIOR;
import static org.locationtech.jts.geom.Location.INTERIOR;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.PolygonNodeTopology;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** Where in one {@link DimensionLayer} a walk along an edge has got to. */
final class LayerWalk {
    /** At the stop, so many of the layer's edges start to run along the walk, and its left may change sides. */
    record Contact(LayerWalk walk, EdgeNode stop, int joining, boolean crosses) {}

    /** An edge of an area that leaves a point. */
    private record OutgoingEdge(Coordinate end, boolean hasAreaOnLeft) {}

    private final DimensionLayer layer;
    private @Nullable Coordinate lastEnd;
    private boolean isLeftInside;
    private int sharedEdges;
    private int atStop = EXTERIOR;

    LayerWalk(DimensionLayer layer) {
        this.layer = layer;
    }

    /** Starts on an edge, and lists where it meets the layer. */
    void enter(LineSegment edge, List<Contact> contacts) {
        List<LineSegment> near = layer.edgesNear(edge);
        for (LineSegment other : near) {
            addContacts(edge, other, contacts);
        }
        if (layer.isArea()) {
            List<OutgoingEdge> outgoing = near.isEmpty() ? List.of() : outgoing(edge.p0, near);
            if (!outgoing.isEmpty()) {
                isLeftInside = hasAreaOnLeft(edge, outgoing);
            } else if (!edge.p0.equals(lastEnd)) {
                isLeftInside = layer.encloses(edge.p0);
            }
            // A path that meets nothing stays where it was.
            lastEnd = near.isEmpty() ? edge.p1 : null;
        }
    }

    boolean hasEdgeNear(Envelope box) {
        return layer.anyEdge(box, edge -> true);
    }

    void pass(Contact contact) {
        sharedEdges += contact.joining;
        isLeftInside ^= contact.crosses && layer.isArea();
        atStop = atStop == BOUNDARY ? BOUNDARY : layer.locateOwn(contact.stop.point());
    }

    /** The location of the stop whose contacts were just passed. The walk then leaves it. */
    int leaveStop() {
        int location = atStop == EXTERIOR ? stretch() : atStop;
        atStop = EXTERIOR;
        return location;
    }

    /** The location of all up to the next stop. */
    int stretch() {
        return sharedEdges > 0 ? layer.ofEdges() : left();
    }

    int left() {
        return isLeftInside ? INTERIOR : EXTERIOR;
    }

    int right() {
        return isLeftInside ^ (layer.isArea() && sharedEdges % 2 == 1) ? INTERIOR : EXTERIOR;
    }

    /** Their boxes are known to meet. */
    private void addContacts(LineSegment edge, LineSegment other, List<Contact> contacts) {
        if (edge.p0.equals2D(edge.p1)) {
            if (side(other, edge.p0) == 0) {
                contacts.add(new Contact(this, new EdgeNode.Vertex(edge.p0), 0, false));
            }
            return;
        }
        int from = side(edge, other.p0);
        int to = side(edge, other.p1);
        if (from == 0 && to == 0) {
            boolean isAlong = edge.p0.compareTo(edge.p1) == other.p0.compareTo(other.p1);
            contacts.add(new Contact(this, within(edge, isAlong ? other.p0 : other.p1, edge.p0), 1, false));
            contacts.add(new Contact(this, within(edge, isAlong ? other.p1 : other.p0, edge.p1), -1, false));
        } else if (from != to) {
            EdgeNode stop = meeting(edge, other, from == 0 ? other.p0 : to == 0 ? other.p1 : null);
            if (stop != null) {
                contacts.add(new Contact(this, stop, 0, (from > 0 || to > 0) && !edge.p0.equals(stop.point())));
            }
        }
    }

    private static EdgeNode within(LineSegment edge, Coordinate vertex, Coordinate otherwise) {
        return new EdgeNode.Vertex(Envelope.intersects(edge.p0, edge.p1, vertex) ? vertex : otherwise);
    }

    /** The other edge reaches this one's line, perhaps with an end. */
    private static @Nullable EdgeNode meeting(LineSegment edge, LineSegment other, @Nullable Coordinate end) {
        if (end != null) {
            return Envelope.intersects(edge.p0, edge.p1, end) ? new EdgeNode.Vertex(end) : null;
        }
        int from = side(other, edge.p0);
        int to = side(other, edge.p1);
        if (from == 0 || to == 0) {
            return new EdgeNode.Vertex(from == 0 ? edge.p0 : edge.p1);
        }
        return from == to ? null : new EdgeNode.Crossing(other);
    }

    /** A stored ring has its area on the left. */
    private static List<OutgoingEdge> outgoing(Coordinate hub, List<LineSegment> near) {
        List<OutgoingEdge> outgoing = new ArrayList<>();
        for (LineSegment edge : near) {
            if (Envelope.intersects(edge.p0, edge.p1, hub) && side(edge, hub) == 0) {
                outgoing.add(new OutgoingEdge(edge.p1, true));
                outgoing.add(new OutgoingEdge(edge.p0, false));
            }
        }
        outgoing.removeIf(candidate -> candidate.end.equals2D(hub));
        return outgoing;
    }

    /** The left of an edge is the left of the outgoing edge that it runs along, or else of the next one clockwise. */
    private static boolean hasAreaOnLeft(LineSegment edge, List<OutgoingEdge> outgoing) {
        if (edge.p0.equals2D(edge.p1)) {
            return false;
        }
        OutgoingEdge nearest = outgoing.get(0);
        for (OutgoingEdge candidate : outgoing.subList(1, outgoing.size())) {
            boolean isBefore = compareAngles(edge.p0, candidate.end, edge.p1) <= 0;
            boolean wasBefore = compareAngles(edge.p0, nearest.end, edge.p1) <= 0;
            int lead = isBefore == wasBefore ? compareAngles(edge.p0, candidate.end, nearest.end) : isBefore ? 1 : -1;
            nearest = lead > 0 || (lead == 0 && candidate.hasAreaOnLeft) ? candidate : nearest;
        }
        return nearest.hasAreaOnLeft;
    }

    private static int compareAngles(Coordinate hub, Coordinate a, Coordinate b) {
        return a.equals2D(b) ? 0 : PolygonNodeTopology.compareAngle(hub, a, b);
    }
}
