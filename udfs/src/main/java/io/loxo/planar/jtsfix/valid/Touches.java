package io.loxo.planar.jtsfix.valid;

import static org.locationtech.jts.operation.valid.TopologyValidationError.DISCONNECTED_INTERIOR;

import io.loxo.index.DisjointSets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Finds a loop of rings that touch, which cuts a polygon's interior apart. */
final class Touches implements SegmentIntersector {
    private record Point(double x, double y) {}

    private record Touch(int ring, Point at) {}

    private final LineIntersector intersector = new RobustLineIntersector();
    private final Set<Touch> seen = new HashSet<>();
    private final Map<Point, Integer> firstRings = new HashMap<>();
    /** A set for each group of rings that hang together. */
    private final DisjointSets groups;

    private @Nullable Coordinate loop;

    private Touches(int rings) {
        groups = new DisjointSets(rings);
    }

    static Optional<TopologyValidationError> fault(Polygon polygon) {
        if (polygon.getNumInteriorRing() == 0) {
            return Optional.empty();
        }
        List<BasicSegmentString> rings = IntStream.rangeClosed(0, polygon.getNumInteriorRing())
                .mapToObj(i -> new BasicSegmentString(
                        (i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1)).getCoordinates(), i))
                .toList();
        Touches touches = new Touches(rings.size());
        new MCIndexNoder(touches).computeNodes(rings);
        return Optional.ofNullable(touches.loop).map(at -> new TopologyValidationError(DISCONNECTED_INTERIOR, at));
    }

    @Override
    public void processIntersections(SegmentString a, int i, SegmentString b, int j) {
        if (a.equals(b)) {
            return;
        }
        intersector.computeIntersection(
                a.getCoordinate(i), a.getCoordinate(i + 1), b.getCoordinate(j), b.getCoordinate(j + 1));
        if (intersector.hasIntersection()) {
            add((Integer) a.getData(), intersector.getIntersection(0));
            add((Integer) b.getData(), intersector.getIntersection(0));
        }
    }

    @Override
    public boolean isDone() {
        return loop != null;
    }

    /** Any number of rings may meet at one point, so each is joined only to the first that was seen there. */
    private void add(int ring, Coordinate at) {
        // Adding zero drops the sign of a zero, which a record would compare.
        Point point = new Point(at.x + 0.0, at.y + 0.0);
        Integer first = firstRings.putIfAbsent(point, ring);
        if (seen.add(new Touch(ring, point)) && first != null) {
            if (groups.root(ring) == groups.root(first)) {
                loop = at;
            }
            groups.mergeInto(ring, first);
        }
    }
}
