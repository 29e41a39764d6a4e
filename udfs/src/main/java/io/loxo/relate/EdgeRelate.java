package io.loxo.relate;

import static io.loxo.relate.Topology.isOn;
import static org.locationtech.jts.geom.Location.BOUNDARY;
import static org.locationtech.jts.geom.Location.EXTERIOR;
import static org.locationtech.jts.geom.Location.INTERIOR;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.PolygonNodeTopology;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * The DE-9IM matrix of two shapes of one dimension each. The edges of each are cut at the vertices that lie on them, and
 * each stretch is located in the other shape. No crossing is computed, so none is rounded.
 *
 * <p>JTS's RelateNG 1.20 scans one shape for each path of the other, and errs where a ring touches another in mid-edge.
 */
final class EdgeRelate {
    /** Hears that two locations have a common part of at least this dimension. */
    @FunctionalInterface
    private interface Findings {
        void add(int own, int other, int dimension);
    }

    /** An edge of an area that leaves a point, and where the points on its left are. */
    private record Spoke(Coordinate end, int left) {}

    private final Topology own;
    private final Topology other;
    private final Findings findings;
    private @Nullable Coordinate lastStop;
    private int lastLocation;

    private EdgeRelate(Topology own, Topology other, Findings findings) {
        this.own = own;
        this.other = other;
        this.findings = findings;
    }

    static IntersectionMatrix matrix(Topology a, Topology b) {
        IntersectionMatrix matrix = new IntersectionMatrix();
        relate(a, b, matrix::setAtLeast, () -> false);
        return matrix;
    }

    static boolean holds(Topology a, Topology b, TopologyPredicate predicate) {
        predicate.init(a.dimension(), b.dimension());
        relate(a, b, predicate::updateDimension, predicate::isKnown);
        predicate.finish();
        return predicate.value();
    }

    private static void relate(Topology a, Topology b, Findings findings, BooleanSupplier isEnough) {
        findings.add(EXTERIOR, EXTERIOR, Dimension.A);
        EdgeRelate first = new EdgeRelate(a, b, findings);
        EdgeRelate second = new EdgeRelate(b, a, (inB, inA, dimension) -> findings.add(inA, inB, dimension));
        first.addFarEdges();
        second.addFarEdges();
        if (!first.addNearEdges(isEnough)) {
            second.addNearEdges(isEnough);
        }
    }

    /** All that is clear of the other's box lies alike, so a large shape costs little beside a small one. */
    private void addFarEdges() {
        if (own.hasEndOutside(other.box())) {
            findings.add(BOUNDARY, EXTERIOR, Dimension.P);
        }
        int dimension = own.dimensionClearOf(other.box());
        if (dimension == Dimension.L) {
            add(EXTERIOR, EXTERIOR, EXTERIOR);
        } else if (dimension == Dimension.P) {
            findings.add(own.ofEdges(), EXTERIOR, Dimension.P);
        }
    }

    private boolean addNearEdges(BooleanSupplier isEnough) {
        return own.anyEdge(other.box(), edge -> {
            addEdge(edge);
            return isEnough.getAsBoolean();
        });
    }

    private void addEdge(LineSegment edge) {
        List<LineSegment> near = other.edgesNear(edge);
        if (near.isEmpty() && edge.p0.equals(lastStop) && !edge.p1.equals2D(edge.p0)) {
            // A path that meets nothing stays where it was.
            addStop(edge.p1, lastLocation);
            add(lastLocation, lastLocation, lastLocation);
            return;
        }
        NavigableSet<Coordinate> stops = new TreeSet<>();
        for (LineSegment next : near) {
            addIfInside(next.p0, edge, stops);
            addIfInside(next.p1, edge, stops);
        }
        // The end of another of its own lines can lie just at a crossing, which is then on its boundary.
        own.endsNear(edge).forEach(end -> addIfInside(end.p0, edge, stops));
        boolean isWhole = stops.isEmpty();
        if (!edge.p1.equals2D(edge.p0)) {
            stops.add(edge.p1);
        }
        Coordinate from = edge.p0;
        if (!from.equals(lastStop)) {
            addStop(from, other.locate(from, near));
        }
        for (Coordinate to : edge.p0.compareTo(edge.p1) < 0 ? stops : stops.descendingSet()) {
            LineSegment stretch = new LineSegment(from, to);
            List<LineSegment> beside = isWhole ? near : other.edgesNear(stretch);
            addStretch(stretch, beside);
            addStop(to, other.locate(to, beside));
            from = to;
        }
    }

    private static void addIfInside(Coordinate vertex, LineSegment edge, NavigableSet<Coordinate> stops) {
        if (!vertex.equals2D(edge.p0) && !vertex.equals2D(edge.p1) && isOn(vertex, edge)) {
            stops.add(vertex);
        }
    }

    private void addStop(Coordinate stop, int location) {
        findings.add(own.locateOwn(stop), location, Dimension.P);
        lastStop = stop;
        lastLocation = location;
    }

    /** No vertex of the other shape lies between the stretch's ends. It starts at the last stop. */
    private void addStretch(LineSegment stretch, List<LineSegment> near) {
        boolean isShared = false;
        boolean isCrossed = false;
        for (LineSegment edge : near) {
            if (isOn(stretch.p0, edge) && isOn(stretch.p1, edge)) {
                isShared = true;
                int inside = other.isArea() ? INTERIOR : EXTERIOR;
                boolean isAlong = stretch.p0.compareTo(stretch.p1) == edge.p0.compareTo(edge.p1);
                add(other.ofEdges(), isAlong ? inside : EXTERIOR, isAlong ? EXTERIOR : inside);
            }
            isCrossed |= cross(stretch, edge);
        }
        if (isCrossed) {
            findings.add(own.ofEdges(), other.ofEdges(), Dimension.P);
        }
        if (!isShared) {
            int location = isCrossed || !other.isArea()
                    ? EXTERIOR
                    : lastLocation == BOUNDARY ? locateFromBoundary(stretch, near) : lastLocation;
            add(location, location, location);
        }
        if (isCrossed && other.isArea()) {
            add(INTERIOR, INTERIOR, INTERIOR);
        }
    }

    /** Where in the other shape a stretch lies, and the points on its two sides. A stored ring has its area on the left. */
    private void add(int location, int left, int right) {
        findings.add(own.ofEdges(), location, Dimension.L);
        if (own.isArea()) {
            findings.add(INTERIOR, left, Dimension.A);
            findings.add(EXTERIOR, right, Dimension.A);
        }
    }

    /** A stretch that starts on the area's boundary lies on the left of the next spoke clockwise. */
    private int locateFromBoundary(LineSegment stretch, List<LineSegment> near) {
        Coordinate hub = stretch.p0;
        List<Spoke> spokes = new ArrayList<>();
        near.stream().filter(edge -> isOn(hub, edge)).forEach(edge -> {
            spokes.add(new Spoke(edge.p1, INTERIOR));
            spokes.add(new Spoke(edge.p0, EXTERIOR));
        });
        Comparator<Coordinate> byAngle = (p, q) -> PolygonNodeTopology.compareAngle(hub, p, q);
        return spokes.stream()
                .filter(spoke -> !spoke.end.equals2D(hub))
                .max(Comparator.comparing((Spoke spoke) -> byAngle.compare(spoke.end, stretch.p1) < 0)
                        .thenComparing(Spoke::end, byAngle)
                        .thenComparingInt(Spoke::left))
                .map(Spoke::left)
                .orElse(EXTERIOR);
    }

    /** Whether they cross between their ends. A common end is ruled out first, since its side test is a slow one. */
    private static boolean cross(LineSegment a, LineSegment b) {
        return !a.p0.equals2D(b.p0)
                && !a.p0.equals2D(b.p1)
                && !a.p1.equals2D(b.p0)
                && !a.p1.equals2D(b.p1)
                && a.orientationIndex(b.p0) * a.orientationIndex(b.p1) < 0
                && b.orientationIndex(a.p0) * b.orientationIndex(a.p1) < 0;
    }
}
