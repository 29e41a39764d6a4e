package io.loxo.planar.simplify;

import io.loxo.index.GrowingTree;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The edges that a shape has while it is being simplified. The vertices of all its paths are numbered in one row, and an
 * edge has the number of its first vertex. A short cut so takes over the number of the first edge that it replaces.
 */
final class CurrentEdges {
    /** To look at all the edges of a shape of up to so many vertices is quicker than to build an index. */
    private static final int MOST_SCANNED = 256;

    /** The index holds the first edges in runs of so many, since neighbours are found together. */
    private static final int RUN = 8;

    private static final int NONE = -1;

    /** The edges from one number up to another, with a box that held them when it was made. */
    private record Run(int from, int to, Envelope box) {}

    private final Coordinate[] vertices;
    private final int[] paths;
    /** For each vertex, the other end of the edge that starts there, if one does. */
    private final int[] ends;

    private final @Nullable GrowingTree<Run> index;

    CurrentEdges(List<KeptVertices.Path> shape) {
        int size = 0;
        for (KeptVertices.Path path : shape) {
            size += path.vertices().length;
        }
        vertices = new Coordinate[size];
        paths = new int[size];
        ends = new int[size];
        index = size > MOST_SCANNED ? new GrowingTree<>(Run::box) : null;
        int first = 0;
        for (int path = 0; path < shape.size(); path++) {
            Coordinate[] own = shape.get(path).vertices();
            int last = first + own.length - 1;
            for (int i = first; i <= last; i++) {
                vertices[i] = own[i - first];
                paths[i] = path;
                ends[i] = i < last ? i + 1 : NONE;
            }
            for (int from = first; index != null && from < last; from += RUN) {
                int to = Math.min(last, from + RUN);
                index.add(new Run(from, to, box(vertices, from, to)));
            }
            first = last + 1;
        }
    }

    /** The box of the vertices from one to another, both included. */
    static Envelope box(Coordinate[] vertices, int from, int to) {
        Envelope box = new Envelope(vertices[from]);
        for (int i = from + 1; i <= to; i++) {
            box.expandToInclude(vertices[i]);
        }
        return box;
    }

    Coordinate start(int edge) {
        return vertices[edge];
    }

    Coordinate end(int edge) {
        return vertices[ends[edge]];
    }

    int path(int edge) {
        return paths[edge];
    }

    /** Takes away the edges from one number up to another. */
    void remove(int from, int to) {
        for (int edge = from; edge < to; edge++) {
            ends[edge] = NONE;
        }
    }

    /** Makes the edge that starts at one vertex end at another. */
    void connect(int from, int to) {
        ends[from] = to;
        if (index != null) {
            index.add(new Run(from, from + 1, new Envelope(vertices[from], vertices[to])));
        }
    }

    /** Whether any edge whose box meets this one passes the test. An edge may be tested more than once. */
    boolean anyMatch(Envelope box, IntPredicate test) {
        return index == null
                ? anyMatch(0, ends.length, box, test)
                : index.anyMatch(box, run -> anyMatch(run.from, run.to, box, test));
    }

    private boolean anyMatch(int from, int to, Envelope box, IntPredicate test) {
        for (int edge = from; edge < to; edge++) {
            if (ends[edge] != NONE && box.intersects(start(edge), end(edge)) && test.test(edge)) {
                return true;
            }
        }
        return false;
    }
}
