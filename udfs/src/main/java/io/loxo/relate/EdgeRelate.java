package io.loxo.relate;

import static org.locationtech.jts.geom.Location.BOUNDARY;
import static org.locationtech.jts.geom.Location.EXTERIOR;
import static org.locationtech.jts.geom.Location.INTERIOR;

import io.loxo.index.Shape;
import io.loxo.relate.Passage.Contact;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * The DE-9IM matrix. Each edge is walked from one {@link Stop} to the next, and each stop and stretch is located in both
 * shapes.
 *
 * <p>JTS's RelateNG 1.20 scans one shape for each path of the other, and errs where a ring touches another in mid-edge.
 */
final class EdgeRelate {
    /** Hears that two locations have a common part of at least this dimension. */
    @FunctionalInterface
    private interface Findings {
        void add(int own, int other, int dimension);
    }

    private final Layer own;
    /** The layers of its own shape that hide this one. */
    private final List<Passage> above;

    private final List<Passage> others;
    private final Envelope otherBox;
    private final Findings findings;

    private EdgeRelate(Topology shape, int layer, Topology other, Findings findings) {
        this.own = shape.layers().get(layer);
        this.above = shape.layers().stream().limit(layer).map(Passage::new).toList();
        this.others = other.layers().stream().map(Passage::new).toList();
        this.otherBox = other.box();
        this.findings = findings;
    }

    static IntersectionMatrix matrix(Shape a, Shape b) {
        IntersectionMatrix matrix = new IntersectionMatrix();
        relate(Topology.of(a), Topology.of(b), matrix::setAtLeast, () -> false);
        return matrix;
    }

    static boolean holds(Shape a, Shape b, TopologyPredicate predicate) {
        Topology first = Topology.of(a);
        Topology second = Topology.of(b);
        predicate.init(first.dimension(), second.dimension());
        relate(first, second, predicate::updateDimension, predicate::isKnown);
        predicate.finish();
        return predicate.value();
    }

    private static void relate(Topology a, Topology b, Findings findings, BooleanSupplier isEnough) {
        findings.add(EXTERIOR, EXTERIOR, Dimension.A);
        List<EdgeRelate> walks = new ArrayList<>();
        for (int layer = 0; layer < a.layers().size(); layer++) {
            walks.add(new EdgeRelate(a, layer, b, findings));
        }
        for (int layer = 0; layer < b.layers().size(); layer++) {
            walks.add(new EdgeRelate(b, layer, a, (inB, inA, dimension) -> findings.add(inA, inB, dimension)));
        }
        walks.forEach(EdgeRelate::addFarEdges);
        for (int i = 0; i < walks.size() && !isEnough.getAsBoolean(); i++) {
            walks.get(i).addNearEdges(isEnough);
        }
    }

    /**
     * All that is clear of the other's box lies alike, so a large shape costs little beside a small one. A layer that hides
     * some of it reaches as far, and finds no less.
     */
    private void addFarEdges() {
        if (own.hasEndOutside(otherBox)) {
            findings.add(BOUNDARY, EXTERIOR, Dimension.P);
        }
        int dimension = own.dimensionClearOf(otherBox);
        if (dimension != Dimension.FALSE) {
            findings.add(own.ofEdges(), EXTERIOR, dimension);
        }
        if (dimension == Dimension.L && own.isArea()) {
            findings.add(INTERIOR, EXTERIOR, Dimension.A);
        }
    }

    private void addNearEdges(BooleanSupplier isEnough) {
        own.anyEdge(otherBox, edge -> {
            walk(edge);
            return isEnough.getAsBoolean();
        });
    }

    private void walk(LineSegment edge) {
        List<Contact> contacts = new ArrayList<>();
        above.forEach(passage -> passage.enter(edge, contacts));
        others.forEach(passage -> passage.enter(edge, contacts));
        // The end of another of its own lines can lie just at a crossing, which is then on its boundary.
        List<Coordinate> ends = own.endsOn(edge);
        if (contacts.isEmpty() && ends.isEmpty() && !edge.p0.equals2D(edge.p1)) {
            addStretch();
            return;
        }
        NavigableMap<Stop, List<Contact>> stops = new TreeMap<>(Stop.along(edge));
        stops.put(new Stop.Vertex(edge.p0), new ArrayList<>());
        stops.put(new Stop.Vertex(edge.p1), new ArrayList<>());
        ends.forEach(end -> stops.put(new Stop.Vertex(end), new ArrayList<>()));
        for (Contact contact : contacts) {
            stops.computeIfAbsent(contact.stop(), stop -> new ArrayList<>()).add(contact);
        }
        while (!stops.isEmpty()) {
            var stop = stops.pollFirstEntry();
            stop.getValue().forEach(contact -> contact.passage().pass(contact));
            addStop(stop.getKey().point());
            if (!stops.isEmpty()) {
                addStretch();
            }
        }
    }

    private void addStop(@Nullable Coordinate point) {
        findings.add(
                locate(above, Passage::leaveStop, own.locateOwn(point)),
                locate(others, Passage::leaveStop, EXTERIOR),
                Dimension.P);
    }

    private void addStretch() {
        findings.add(
                locate(above, Passage::stretch, own.ofEdges()),
                locate(others, Passage::stretch, EXTERIOR),
                Dimension.L);
        if (own.isArea()) {
            findings.add(INTERIOR, locate(others, Passage::left, EXTERIOR), Dimension.A);
            findings.add(EXTERIOR, locate(others, Passage::right, EXTERIOR), Dimension.A);
        }
    }

    /** Each passage is asked, and the highest layer that holds the place decides. */
    private static int locate(List<Passage> passages, ToIntFunction<Passage> place, int otherwise) {
        int location = otherwise;
        for (int i = passages.size() - 1; i >= 0; i--) {
            int inLayer = place.applyAsInt(passages.get(i));
            location = inLayer == EXTERIOR ? location : inLayer;
        }
        return location;
    }
}
