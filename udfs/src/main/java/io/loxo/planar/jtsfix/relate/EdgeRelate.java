package io.loxo.planar.jtsfix.relate;

import static org.locationtech.jts.geom.Location.BOUNDARY;
import static org.locationtech.jts.geom.Location.EXTERIOR;
import static org.locationtech.jts.geom.Location.INTERIOR;

import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.relate.LayerWalk.Contact;
import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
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
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * The DE-9IM matrix. Each edge is walked from one {@link EdgeNode} to the next, and each node and stretch is located in
 * both shapes. Two single rings of like size go to JTS's RelateNG, which is right and quicker there.
 */
public final class EdgeRelate {
    /** Hears that two locations have a common part of at least this dimension. */
    @FunctionalInterface
    private interface Findings {
        void add(int own, int other, int dimension);
    }

    /** JTS reads both shapes whole, which does not pay if one is more than this many times the other. */
    private static final int LIKE_SIZE = 8;

    /** So many edges in a row are looked up at once. A run that comes near something is halved, down to the shortest. */
    private static final int RUN = 128;

    private static final int SHORTEST_RUN = 8;

    private final DimensionLayer own;
    /** The layers of its own shape that hide this one. */
    private final List<LayerWalk> above;

    private final List<LayerWalk> others;
    private final Envelope otherBox;
    private final Findings findings;

    private EdgeRelate(Topology shape, int layer, Topology other, Findings findings) {
        this.own = shape.layers().get(layer);
        this.above = shape.layers().stream().limit(layer).map(LayerWalk::new).toList();
        this.others = other.layers().stream().map(LayerWalk::new).toList();
        this.otherBox = other.box();
        this.findings = findings;
    }

    public static IntersectionMatrix matrix(PreparedShape a, PreparedShape b) {
        if (onlyCross(a, b)) {
            return new IntersectionMatrix("212101212");
        }
        if (suitsJts(a, b)) {
            return RelateNG.relate(Jts.read(a.wkb()), Jts.read(b.wkb()));
        }
        IntersectionMatrix matrix = new IntersectionMatrix();
        relate(Topology.of(a), Topology.of(b), matrix::setAtLeast, () -> false);
        return matrix;
    }

    public static boolean holds(PreparedShape a, PreparedShape b, TopologyPredicate predicate) {
        if (suitsJts(a, b)) {
            return RelateNG.relate(Jts.read(a.wkb()), Jts.read(b.wkb()), predicate);
        }
        Topology first = Topology.of(a);
        Topology second = Topology.of(b);
        predicate.init(first.dimension(), second.dimension());
        relate(first, second, predicate::updateDimension, predicate::isKnown);
        predicate.finish();
        return predicate.value();
    }

    /** Where the rings of two sound areas cross, all the locations of both lie around the crossing. */
    private static boolean onlyCross(PreparedShape a, PreparedShape b) {
        return Wkb.kind(a.wkb()).single() == Kind.POLYGON
                && Wkb.kind(b.wkb()).single() == Kind.POLYGON
                && areOfLikeSize(a, b)
                && IntersectionFinder.onlyCross(a, b)
                && (isOneRing(a) || SimplePaths.hold(a.wkb()))
                && (isOneRing(b) || SimplePaths.hold(b.wkb()));
    }

    private static boolean suitsJts(PreparedShape a, PreparedShape b) {
        return areOfLikeSize(a, b) && isOneRing(a) && isOneRing(b);
    }

    private static boolean areOfLikeSize(PreparedShape a, PreparedShape b) {
        return Math.max(a.wkb().length, b.wkb().length) / LIKE_SIZE <= Math.min(a.wkb().length, b.wkb().length);
    }

    private static boolean isOneRing(PreparedShape shape) {
        PathCursor path = new PathCursor(shape.wkb());
        return path.next() && path.isRing() && !path.next();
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
        List<LineSegment> run = new ArrayList<>();
        own.anyEdge(otherBox, edge -> {
            if (run.size() == RUN
                    || (!run.isEmpty() && !run.get(run.size() - 1).p1.equals2D(edge.p0))) {
                walk(run);
                run.clear();
            }
            run.add(edge);
            return isEnough.getAsBoolean();
        });
        walk(run);
    }

    /** Edges in a row that come near nothing all lie alike, so one edge from their start to their end stands for them. */
    private void walk(List<LineSegment> run) {
        if (run.size() > 1) {
            LineSegment chord = new LineSegment(run.get(0).p0, run.get(run.size() - 1).p1);
            Envelope box = new Envelope(chord.p0);
            run.forEach(edge -> box.expandToInclude(edge.p1));
            if (!chord.p0.equals2D(chord.p1) && !own.hasEndIn(box) && isClear(above, box) && isClear(others, box)) {
                walk(chord);
                return;
            }
        }
        if (run.size() > SHORTEST_RUN) {
            walk(run.subList(0, run.size() / 2));
            walk(run.subList(run.size() / 2, run.size()));
        } else {
            run.forEach(this::walk);
        }
    }

    private static boolean isClear(List<LayerWalk> walks, Envelope box) {
        return walks.stream().noneMatch(walk -> walk.hasEdgeNear(box));
    }

    private void walk(LineSegment edge) {
        List<Contact> contacts = new ArrayList<>();
        above.forEach(walk -> walk.enter(edge, contacts));
        others.forEach(walk -> walk.enter(edge, contacts));
        // The end of another of its own lines can lie just at a crossing, which is then on its boundary.
        List<Coordinate> ends = own.endsOn(edge);
        if (contacts.isEmpty() && ends.isEmpty() && !edge.p0.equals2D(edge.p1)) {
            addStretch();
            return;
        }
        NavigableMap<EdgeNode, List<Contact>> stops = new TreeMap<>(EdgeNode.along(edge));
        stops.put(new EdgeNode.Vertex(edge.p0), new ArrayList<>());
        stops.put(new EdgeNode.Vertex(edge.p1), new ArrayList<>());
        ends.forEach(end -> stops.put(new EdgeNode.Vertex(end), new ArrayList<>()));
        for (Contact contact : contacts) {
            stops.computeIfAbsent(contact.stop(), stop -> new ArrayList<>()).add(contact);
        }
        while (!stops.isEmpty()) {
            var stop = stops.pollFirstEntry();
            stop.getValue().forEach(contact -> contact.walk().pass(contact));
            addStop(stop.getKey().point());
            if (!stops.isEmpty()) {
                addStretch();
            }
        }
    }

    private void addStop(@Nullable Coordinate point) {
        findings.add(
                locate(above, LayerWalk::leaveStop, own.locateOwn(point)),
                locate(others, LayerWalk::leaveStop, EXTERIOR),
                Dimension.P);
    }

    private void addStretch() {
        findings.add(
                locate(above, LayerWalk::stretch, own.ofEdges()),
                locate(others, LayerWalk::stretch, EXTERIOR),
                Dimension.L);
        if (own.isArea()) {
            findings.add(INTERIOR, locate(others, LayerWalk::left, EXTERIOR), Dimension.A);
            findings.add(EXTERIOR, locate(others, LayerWalk::right, EXTERIOR), Dimension.A);
        }
    }

    /** Each walk is asked, and the highest layer that holds the place decides. */
    private static int locate(List<LayerWalk> walks, ToIntFunction<LayerWalk> place, int otherwise) {
        int location = otherwise;
        for (int i = walks.size() - 1; i >= 0; i--) {
            int inLayer = place.applyAsInt(walks.get(i));
            location = inLayer == EXTERIOR ? location : inLayer;
        }
        return location;
    }
}
