package io.loxo.sphere.prepared;

import io.loxo.index.Boxes3D;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A bounding volume hierarchy over a shape's edges, whose vertices are unit vectors. Consecutive edges of a path lie
 * close together, so nothing is sorted: each leaf boxes a run of eight, and each node boxes its two children. The
 * straight gap between two boxes is a lower bound on the chord between their arcs.
 */
public final class ArcTree {
    static final int ROOT = 1;
    private static final int LEAF_SIZE = 8;
    private static final int NONE = -1;

    private final Vector[] vertices;
    private final GlobePath[] owners;

    /** For each vertex, its number in its path. */
    private final int[] positions;

    /** A power of two. Node n has the children 2n and 2n + 1, and the leaves start at this number. */
    private final int leaves;

    private final Boxes3D boxes;

    ArcTree(List<GlobePath> paths, int size) {
        vertices = new Vector[size];
        owners = new GlobePath[size];
        positions = new int[size];
        int at = 0;
        for (GlobePath path : paths) {
            for (int i = 0; i < path.size(); i++, at++) {
                vertices[at] = path.vector(i);
                owners[at] = path;
                positions[at] = i;
            }
        }
        leaves = Boxes3D.leavesFor(size, LEAF_SIZE);
        boxes = new Boxes3D(2 * leaves);
        for (int i = 0; i < size; i++) {
            Vector start = vertices[i];
            Vector end = vertices[end(i)];
            // An arc rises above its chord by less than a quarter of the chord's square.
            double rise = start.chordSquared(end) / 4;
            boxes.include(leaves + i / LEAF_SIZE, start.x(), start.y(), start.z(), rise);
            boxes.include(leaves + i / LEAF_SIZE, end.x(), end.y(), end.z(), rise);
        }
        boxes.includeChildren();
    }

    /** The edge that is nearest to a place, in its stored degrees. Null if none is within so short a chord. */
    public @Nullable LineSegment nearestEdge(Vector place, double chord) {
        int start = nearestEdge(ROOT, place, chord * chord, NONE);
        return start == NONE ? null : new LineSegment(given(start), given(end(start)));
    }

    private int nearestEdge(int node, Vector place, double limit, int bestBefore) {
        if (!(gapSquared(node, place) <= limit)) {
            return bestBefore;
        }
        if (!isLeaf(node)) {
            return nearestEdge(2 * node + 1, place, limit, nearestEdge(2 * node, place, limit, bestBefore));
        }
        int best = bestBefore;
        for (int start = first(node); start < after(node); start++) {
            if (chordSquared(place, start) < (best == NONE ? limit : chordSquared(place, best))) {
                best = start;
            }
        }
        return best;
    }

    List<Vector> vertices() {
        return Arrays.asList(vertices);
    }

    Vector vertex(int number) {
        return vertices[number];
    }

    Coordinate given(int number) {
        return owners[number].given(positions[number]);
    }

    /** The end of the edge that starts at a vertex. For the last of a path, that is the vertex itself. */
    int end(int start) {
        return positions[start] + 1 < owners[start].size() ? start + 1 : start;
    }

    /**
     * The square of the chord from a place to the edge that starts at a vertex. Where the squares of the chords to its ends
     * differ by more than its own, the angle at one end is obtuse, and that end is nearest.
     */
    double chordSquared(Vector place, int start) {
        Vector from = vertices[start];
        Vector to = vertices[end(start)];
        double toStart = place.chordSquared(from);
        double toEnd = place.chordSquared(to);
        return Math.abs(toStart - toEnd) >= from.chordSquared(to)
                ? Math.min(toStart, toEnd)
                : Arcs.chordSquared(place, from, to);
    }

    boolean isLeaf(int node) {
        return node >= leaves;
    }

    int first(int leaf) {
        return (leaf - leaves) * LEAF_SIZE;
    }

    int after(int leaf) {
        return Math.min(vertices.length, first(leaf) + LEAF_SIZE);
    }

    /** The sum of the sides of a node's box. */
    double extent(int node) {
        return boxes.extent(node);
    }

    /** No chord from one node to another has a smaller square. */
    double gapSquared(int node, ArcTree other, int otherNode) {
        return boxes.gapSquared(node, other.boxes, otherNode);
    }

    /** No chord from a place to a node has a smaller square. */
    double gapSquared(int node, Vector place) {
        return boxes.gapSquared(node, place.x(), place.y(), place.z());
    }
}
