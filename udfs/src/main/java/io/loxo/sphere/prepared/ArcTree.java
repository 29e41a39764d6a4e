package io.loxo.sphere.prepared;

import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Vector;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A shape's vertices as unit vectors, under a binary tree of boxes in space. A node holds a run of vertices and their edges. */
public final class ArcTree {
    static final int ROOT = 1;
    private static final int LEAF_SIZE = 8;
    private static final int BOX = 6;

    private final Vector[] vertices;
    private final GlobePath[] owners;

    /** For each vertex, its number in its path. */
    private final int[] positions;

    /** A power of two. Node n has the children 2n and 2n + 1, and the leaves start at this number. */
    private final int leaves;

    private final double[] boxes;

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
        leaves = Math.max(1, Integer.highestOneBit(Math.max(0, size - 1) / LEAF_SIZE) << 1);
        // A box is its three least ordinates, and the three greatest negated, so that a union is six minima.
        boxes = new double[2 * leaves * BOX];
        Arrays.fill(boxes, Double.POSITIVE_INFINITY);
        for (int i = 0; i < size; i++) {
            Vector end = vertices[end(i)];
            // An arc rises above its chord by less than a quarter of the chord's square.
            double rise = vertices[i].chordSquared(end) / 4;
            include(leaves + i / LEAF_SIZE, vertices[i], rise);
            include(leaves + i / LEAF_SIZE, end, rise);
        }
        for (int i = leaves * BOX - 1; i >= BOX; i--) {
            int child = i + i / BOX * BOX;
            boxes[i] = Math.min(boxes[child], boxes[child + BOX]);
        }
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
        double extent = 0;
        for (int at = node * BOX; at < (node + 1) * BOX; at++) {
            extent -= boxes[at];
        }
        return extent;
    }

    /** No chord from one node to another has a smaller square. */
    double gapSquared(int node, ArcTree other, int otherNode) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = Math.max(
                    boxes[node * BOX + axis] + other.boxes[otherNode * BOX + 3 + axis],
                    other.boxes[otherNode * BOX + axis] + boxes[node * BOX + 3 + axis]);
            sum += gap > 0 ? gap * gap : 0;
        }
        return sum;
    }

    /** No chord from a place to a node has a smaller square. */
    double gapSquared(int node, Vector place) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double ordinate = axis == 0 ? place.x() : axis == 1 ? place.y() : place.z();
            double gap = Math.max(boxes[node * BOX + axis] - ordinate, ordinate + boxes[node * BOX + 3 + axis]);
            sum += gap > 0 ? gap * gap : 0;
        }
        return sum;
    }

    private void include(int node, Vector place, double margin) {
        for (int axis = 0; axis < 3; axis++) {
            double ordinate = axis == 0 ? place.x() : axis == 1 ? place.y() : place.z();
            boxes[node * BOX + axis] = Math.min(boxes[node * BOX + axis], ordinate - margin);
            boxes[node * BOX + 3 + axis] = Math.min(boxes[node * BOX + 3 + axis], -ordinate - margin);
        }
    }
}
