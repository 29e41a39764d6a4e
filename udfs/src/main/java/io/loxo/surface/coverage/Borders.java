package io.loxo.surface.coverage;

import io.loxo.errors.Interruption;
import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The distinct edges of some polygons, numbered from 0, with the sides on which polygons lie. */
final class Borders {
    static final int NONE = -1;

    final VertexSpace vertices;

    /** An edge runs from its vertex with the lower number. The edges from one vertex form a linked list. */
    private final int[] from;

    private final int[] to;
    private final int[] firstOut;
    private final int[] nextOut;
    private final int[] owners;
    private final BitSet usedOnLeft = new BitSet();
    private final BitSet usedOnRight = new BitSet();
    private final BitSet usedTwiceOnOneSide = new BitSet();
    private final BitSet spikes = new BitSet();
    private final BoxTree tree;
    private int count;

    Borders(byte[][] shapes, Surface surface) {
        vertices = new VertexSpace(shapes, surface);
        from = new int[Arrays.stream(shapes).mapToInt(Wkb::vertexCount).sum()];
        to = new int[from.length];
        nextOut = new int[from.length];
        owners = new int[from.length];
        firstOut = new int[vertices.count()];
        Arrays.fill(firstOut, NONE);
        for (int shape = 0; shape < shapes.length; shape++) {
            Interruption.check();
            for (PathCursor ring = new PathCursor(shapes[shape]); ring.next(); ) {
                addRing(ring, shape);
            }
        }
        Boxes boxes = new Boxes(count);
        for (int edge = 0; edge < count; edge++) {
            boxes.add(vertices.box(from[edge], to[edge], to[edge], 0));
        }
        tree = boxes.toTree();
    }

    int count() {
        return count;
    }

    int from(int edge) {
        return from[edge];
    }

    int to(int edge) {
        return to[edge];
    }

    /** The first of the shapes that use an edge. */
    int owner(int edge) {
        return owners[edge];
    }

    /** Whether an edge has a polygon on both its sides. */
    boolean isShared(int edge) {
        return usedOnLeft.get(edge) && usedOnRight.get(edge);
    }

    /** Whether an edge has exactly one polygon on each side. */
    boolean isMatched(int edge) {
        return isShared(edge) && !usedTwiceOnOneSide.get(edge);
    }

    /** Whether a ring turns back at this vertex, along the edge by which it came. */
    boolean isSpike(int vertex) {
        return spikes.get(vertex);
    }

    /** The edge between two vertices, or {@link #NONE}. */
    int find(int a, int b) {
        int edge = firstOut[Math.min(a, b)];
        while (edge != NONE && to[edge] != Math.max(a, b)) {
            edge = nextOut[edge];
        }
        return edge;
    }

    /** Visits the other edges that may lie within so many units of one. */
    void forEachNear(int edge, double units, IntConsumer visitor) {
        Interruption.check();
        tree.anyMatch(vertices.box(from[edge], to[edge], to[edge], units), other -> {
            if (other != edge) {
                visitor.accept(other);
            }
            return false;
        });
    }

    private void addRing(PathCursor path, int shape) {
        int[] given = IntStream.range(0, path.size())
                .map(i -> vertices.number(path.x(i), path.y(i)))
                .toArray();
        int[] ring = IntStream.range(0, given.length)
                .filter(i -> i == 0 || given[i] != given[i - 1])
                .map(i -> given[i])
                .toArray();
        boolean isOnLeft = ring.length > 1 && vertices.hasInsideOnLeft(ring, path.role() == PathCursor.Role.SHELL);
        for (int i = 1; i < ring.length; i++) {
            int edge = findOrAdd(ring[i - 1], ring[i], shape);
            BitSet side = (ring[i - 1] < ring[i]) == isOnLeft ? usedOnLeft : usedOnRight;
            (side.get(edge) ? usedTwiceOnOneSide : side).set(edge);
            if (ring[i - 1] == ring[i + 1 < ring.length ? i + 1 : 1]) {
                spikes.set(ring[i]);
            }
        }
    }

    private int findOrAdd(int a, int b, int shape) {
        int edge = find(a, b);
        if (edge != NONE) {
            return edge;
        }
        from[count] = Math.min(a, b);
        to[count] = Math.max(a, b);
        owners[count] = shape;
        nextOut[count] = firstOut[from[count]];
        firstOut[from[count]] = count;
        return count++;
    }
}
