package io.loxo.surface.coverage;

import io.loxo.errors.Interruption;
import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.surface.Surface;
import io.loxo.wkb.StoredForm;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/**
 * Visvalingam and Whyatt's simplification of a graph of borders, which keeps its topology. The vertex whose triangle with
 * its two neighbours is smallest on its border goes first. It stays if that triangle holds another vertex, or if its neighbours are
 * joined already, so no border passes over another and no ring collapses.
 *
 * <p>Some vertices are fixed from the start: those where borders meet, those on a flat map's seam, and those at a flaw.
 * A flaw is a place where two edges cross, or where two polygons all but touch. Each side of it would otherwise be
 * simplified by itself, and a gap of a millimetre could grow to the whole tolerance.
 */
final class BorderSimplifier {
    /** Polygons that come within so many metres were meant to meet. Files round to a centimetre, or to six decimals of a degree. */
    private static final double WIDEST_FLAW = 0.1;

    private record Corner(double area, int vertex) {}

    private final Borders borders;
    private final VertexSpace vertices;
    private final double largestArea;

    /** Two for each vertex. They mean nothing for a fixed one. */
    private final int[] neighbours;

    /** Each vertex's present area, by which a corner that has been outdated is known. */
    private final double[] areas;

    private final BitSet fixed = new BitSet();
    private final BitSet dropped = new BitSet();
    private final Set<Long> shortCuts = new HashSet<>();
    private final Queue<Corner> corners =
            new PriorityQueue<>(Comparator.comparingDouble(Corner::area).thenComparingInt(Corner::vertex));

    private BorderSimplifier(Borders borders, double metres) {
        this.borders = borders;
        vertices = borders.vertices;
        largestArea = metres * metres;
        neighbours = new int[2 * vertices.count()];
        areas = new double[vertices.count()];
    }

    static byte[][] simplify(byte[][] shapes, Borders borders, double metres, Surface surface) {
        BorderSimplifier simplifier = new BorderSimplifier(borders, metres);
        simplifier.link();
        Surface.Embedding widestFlaw = surface.embedding(Math.min(metres, WIDEST_FLAW));
        for (int edge = 0; edge < borders.count(); edge++) {
            simplifier.fixFlaws(edge, widestFlaw);
        }
        simplifier.simplifyBorders();
        return Arrays.stream(shapes)
                .map(shape -> JtsResults.like(
                        shape, JtsResults.editPaths(Jts.read(shape), (ring, isRing) -> simplifier.kept(ring))))
                .toArray(byte[][]::new);
    }

    private void link() {
        int[] degrees = new int[vertices.count()];
        for (int edge = 0; edge < borders.count(); edge++) {
            int a = borders.from(edge);
            int b = borders.to(edge);
            neighbours[2 * a + degrees[a]++ % 2] = b;
            neighbours[2 * b + degrees[b]++ % 2] = a;
        }
        for (int vertex = 0; vertex < degrees.length; vertex++) {
            if (degrees[vertex] != 2 || vertices.isOnSeam(vertex) || borders.isSpike(vertex)) {
                fixed.set(vertex);
            }
        }
    }

    private void fixFlaws(int edge, Surface.Embedding widestFlaw) {
        int a = borders.from(edge);
        int b = borders.to(edge);
        double rounding = vertices.rounding();
        double width = borders.isShared(edge) ? rounding : Math.max(rounding, vertices.units(widestFlaw, a, b));
        borders.forEachNear(edge, width, other -> {
            int c = borders.from(other);
            int d = borders.to(other);
            boolean mayLeaveGap = !borders.isShared(other) && borders.owner(other) != borders.owner(edge);
            fixIfNear(a, b, c, mayLeaveGap ? width : rounding);
            fixIfNear(a, b, d, mayLeaveGap ? width : rounding);
            if (straddles(a, b, c, d) && straddles(c, d, a, b)) {
                fixed.set(a);
                fixed.set(b);
            }
        });
    }

    private void fixIfNear(int a, int b, int vertex, double width) {
        if (vertex == a || vertex == b) {
            return;
        }
        if (vertices.isBeside(a, b, vertex, width)) {
            fixed.set(a);
            fixed.set(b);
            fixed.set(vertex);
        } else if (Math.min(vertices.distance(vertex, a), vertices.distance(vertex, b)) <= width
                && width > vertices.rounding()) {
            fixed.set(vertex);
        }
    }

    /** Whether c and d lie clearly on different sides of the line through a and b. */
    private boolean straddles(int a, int b, int c, int d) {
        double one = vertices.leftOf(a, b, c);
        double other = vertices.leftOf(a, b, d);
        return Math.min(one, other) < -vertices.rounding() && Math.max(one, other) > vertices.rounding();
    }

    /** Each border is finished before the next, which keeps the queue short. */
    private void simplifyBorders() {
        Boxes places = new Boxes(vertices.count());
        for (int vertex = 0; vertex < vertices.count(); vertex++) {
            places.add(vertices.box(vertex, vertex, vertex, 0));
        }
        BoxTree.Walk search = places.toTree().walk();
        BitSet seen = (BitSet) fixed.clone();
        for (int start = seen.nextClearBit(0); start < vertices.count(); start = seen.nextClearBit(start)) {
            measureOnward(neighbours[2 * start], start, seen);
            measureOnward(start, neighbours[2 * start], seen);
            dropCorners(search);
        }
    }

    /** Queues the corners from a vertex to the end of its border, walking away from the neighbour behind it. */
    private void measureOnward(int behind, int first, BitSet seen) {
        for (int before = behind, vertex = first; !seen.get(vertex); ) {
            seen.set(vertex);
            measure(vertex);
            int next = neighbours[2 * vertex + (neighbours[2 * vertex] == before ? 1 : 0)];
            before = vertex;
            vertex = next;
        }
    }

    private void dropCorners(BoxTree.Walk search) {
        for (Corner corner = corners.poll(); corner != null; corner = corners.poll()) {
            Interruption.check();
            int vertex = corner.vertex;
            int a = neighbours[2 * vertex];
            int b = neighbours[2 * vertex + 1];
            if (!dropped.get(vertex) && areas[vertex] == corner.area && canCut(a, vertex, b, search)) {
                dropped.set(vertex);
                shortCuts.remove(key(a, vertex));
                shortCuts.remove(key(vertex, b));
                shortCuts.add(key(a, b));
                relink(a, vertex, b);
                relink(b, vertex, a);
            }
        }
    }

    private void relink(int vertex, int gone, int next) {
        neighbours[2 * vertex + (neighbours[2 * vertex] == gone ? 0 : 1)] = next;
        measure(vertex);
    }

    private void measure(int vertex) {
        if (!fixed.get(vertex)) {
            areas[vertex] = vertices.squareMetres(neighbours[2 * vertex], vertex, neighbours[2 * vertex + 1]);
            if (areas[vertex] <= largestArea) {
                corners.add(new Corner(areas[vertex], vertex));
            }
        }
    }

    private boolean canCut(int a, int vertex, int b, BoxTree.Walk search) {
        if (borders.find(a, b) != Borders.NONE
                || shortCuts.contains(key(a, b))
                || !(vertices.isShort(a, vertex) && vertices.isShort(vertex, b))) {
            return false;
        }
        search.start(
                vertices.box(a, vertex, b, vertices.rounding()), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int other = search.next(); other != BoxTree.Walk.END; other = search.next()) {
            if (dropped.get(other)) {
                search.retire();
            } else if (other != a && other != vertex && other != b && vertices.isInTriangle(a, vertex, b, other)) {
                return false;
            }
        }
        return true;
    }

    private long key(int a, int b) {
        return (long) Math.min(a, b) * vertices.count() + Math.max(a, b);
    }

    /** Only a ring that had no area can be left with too few vertices. */
    private Coordinate[] kept(Coordinate[] ring) {
        CoordinateList kept = new CoordinateList();
        for (Coordinate vertex : ring) {
            if (!dropped.get(vertices.number(vertex))) {
                kept.add(vertex, false);
            }
        }
        kept.closeRing();
        return kept.size() < StoredForm.SMALLEST_RING ? ring : kept.toCoordinateArray();
    }
}
