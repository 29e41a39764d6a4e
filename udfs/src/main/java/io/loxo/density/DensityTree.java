package io.loxo.density;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Vector;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shapes in a k-d tree, which tells for whole nodes whether they are within some metres of a shape. Shapes are known by their place in it. */
final class DensityTree {
    static final int ROOT = 1;

    private static final int LEAF = 8;
    private static final int AXES = 3;
    private static final int BOX = 2 * AXES;

    /** How a node lies to a shape. */
    enum Reach {
        NONE,
        SOME,
        ALL
    }

    private final List<byte[]> shapes;
    private final Surface surface;
    private final Surface.Embedding embedding;
    private final double metres;
    /** For each place, its shape's number in the list, and its box: three least ordinates, then three greatest. */
    private final int[] order;

    private final double[] items;
    /** A power of two. Node n has the children 2n and 2n + 1, and the leaves start at this number. */
    private final int leaves;

    private final double[] nodes;
    private final @Nullable PreparedShape[] prepared;

    /** Of the shape that is being asked about: its place, and the squares of the gaps that are surely near and surely far. */
    private int seeker;

    private double near;
    private double far;

    /** No shape may be empty. */
    DensityTree(List<byte[]> shapes, Surface surface, double metres) {
        this.shapes = shapes;
        this.surface = surface;
        this.embedding = surface.embedding(metres);
        this.metres = metres;
        order = IntStream.range(0, shapes.size()).toArray();
        prepared = new PreparedShape[order.length];
        items = new double[BOX * order.length];
        IntStream.range(0, order.length).forEach(this::measure);
        leaves = Math.max(1, Integer.highestOneBit(Math.max(0, order.length - 1) / LEAF) << 1);
        nodes = new double[BOX * 2 * leaves];
        build(ROOT, new SplittableRandom(1));
    }

    int nodeCount() {
        return 2 * leaves;
    }

    boolean isLeaf(int node) {
        return node >= leaves;
    }

    /** The first place under a node. */
    int first(int node) {
        return edge(node, node);
    }

    int after(int node) {
        return edge(node, node + 1);
    }

    /** The child of a node on the side of the shape that is being asked about. */
    int nearerChild(int node) {
        return 2 * node + (seeker < after(2 * node) ? 0 : 1);
    }

    int number(int place) {
        return order[place];
    }

    /** The next questions are about this shape. */
    void seek(int place) {
        seeker = place;
        double minY = items[BOX * place + 1];
        double maxY = items[BOX * place + AXES + 1];
        near = Math.pow(embedding.nearGap(minY, maxY), 2);
        far = Math.pow(embedding.farGap(minY, maxY), 2);
    }

    Reach reach(int node) {
        return first(node) == after(node) ? Reach.NONE : reach(nodes, BOX * node);
    }

    boolean isNear(int place) {
        Reach reach = place == seeker ? Reach.ALL : reach(items, BOX * place);
        return reach == Reach.ALL || (reach == Reach.SOME && surface.isWithin(shape(seeker), shape(place), metres));
    }

    double distance(int place) {
        return surface.distance(shape(seeker), shape(place));
    }

    private Reach reach(double[] boxes, int at) {
        double least = 0;
        double most = 0;
        for (int axis = 0, own = BOX * seeker; axis < AXES; axis++, own++) {
            double below = items[own] - boxes[at + AXES + axis];
            double above = boxes[at + axis] - items[own + AXES];
            double gap = below > 0 ? below : above > 0 ? above : 0;
            // The farthest ends are as far apart as the more negative of the two says.
            double span = below < above ? below : above;
            least += gap * gap;
            most += span * span;
        }
        return least > far ? Reach.NONE : most <= near ? Reach.ALL : Reach.SOME;
    }

    private PreparedShape shape(int place) {
        PreparedShape shape = prepared[place];
        if (shape == null) {
            shape = new PreparedShape(shapes.get(order[place]));
            prepared[place] = shape.isPoint() ? null : shape;
        }
        return shape;
    }

    /** Where a node of this one's level starts. The nodes of a level share the places evenly. */
    private int edge(int node, int sibling) {
        int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node);
        return (int) (((long) (sibling - (1 << level)) * order.length) >> level);
    }

    private void measure(int place) {
        int at = BOX * place;
        Arrays.fill(items, at, at + AXES, Double.POSITIVE_INFINITY);
        Arrays.fill(items, at + AXES, at + BOX, Double.NEGATIVE_INFINITY);
        for (PathCursor path = new PathCursor(shapes.get(place)); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                Vector vertex = embedding.position(path.x(i), path.y(i));
                include(at, 0, vertex.x());
                include(at, 1, vertex.y());
                include(at, 2, vertex.z());
            }
        }
        // Arcs and the inside of a ring bulge out of the box of the vertices.
        double across = IntStream.range(at, at + AXES)
                .mapToDouble(axis -> items[axis + AXES] - items[axis])
                .sum();
        double bulge = embedding.bulge(across);
        for (int axis = at; axis < at + AXES; axis++) {
            items[axis] -= bulge;
            items[axis + AXES] += bulge;
        }
    }

    private void include(int at, int axis, double ordinate) {
        items[at + axis] = Math.min(items[at + axis], ordinate);
        items[at + AXES + axis] = Math.max(items[at + AXES + axis], ordinate);
    }

    private void build(int node, SplittableRandom random) {
        int from = first(node);
        int to = after(node);
        int widest = 0;
        for (int axis = 0, at = BOX * node; axis < AXES; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int item = BOX * from + axis; item < BOX * to; item += BOX) {
                least = items[item] < least ? items[item] : least;
                most = items[item + AXES] > most ? items[item + AXES] : most;
            }
            nodes[at + axis] = least;
            nodes[at + AXES + axis] = most;
            widest = most - least > nodes[at + AXES + widest] - nodes[at + widest] ? axis : widest;
        }
        if (!isLeaf(node)) {
            select(widest, from, to - 1, after(2 * node), random);
            build(2 * node, random);
            build(2 * node + 1, random);
        }
    }

    /** Quickselect: no shape before {@code target} starts later along the axis than any from there on. */
    private void select(int axis, int first, int last, int target, SplittableRandom random) {
        for (int low = first, high = last; low < high && low <= target && target <= high; ) {
            double pivot = items[BOX * random.nextInt(low, high + 1) + axis];
            int left = low;
            int right = high;
            while (left <= right) {
                if (items[BOX * left + axis] < pivot) {
                    left++;
                } else if (items[BOX * right + axis] > pivot) {
                    right--;
                } else {
                    swap(left++, right--);
                }
            }
            low = target <= right ? low : left;
            high = target <= right ? right : high;
        }
    }

    private void swap(int a, int b) {
        int number = order[a];
        order[a] = order[b];
        order[b] = number;
        for (int i = 0; i < BOX; i++) {
            double ordinate = items[BOX * a + i];
            items[BOX * a + i] = items[BOX * b + i];
            items[BOX * b + i] = ordinate;
        }
    }
}
