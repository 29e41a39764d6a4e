package io.loxo.density;

import io.loxo.index.Boxes3D;
import io.loxo.index.Quickselect;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Vector;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A k-d tree of shapes, which tells for a whole node whether it is within the rule's distance of a query shape. The
 * least and the greatest gap between two boxes in space decide that, and only the shapes in doubt are measured.
 *
 * <p>The tree is balanced and needs no pointers. The shapes are put in order so that each node holds a range of
 * positions, and node n has the children 2n and 2n + 1. A shape's number is its index in the list that was given.
 */
final class DensityTree {
    static final int ROOT = 1;

    private static final int SHAPES_PER_LEAF = 8;

    /** How much of a node may be within the distance of the query shape. */
    enum Within {
        NONE,
        SOME,
        ALL
    }

    private final List<byte[]> shapes;
    private final Dbscan.Rule rule;
    private final Surface.Embedding embedding;
    private final int firstLeaf;
    private final Boxes3D nodeBoxes;

    /** These three are indexed by position. */
    private final int[] numbers;

    private final Boxes3D shapeBoxes;
    private final @Nullable PreparedShape[] prepared;

    private int query;
    private double nearSquared;
    private double farSquared;

    /** No shape may be empty. */
    DensityTree(List<byte[]> shapes, Dbscan.Rule rule) {
        this.shapes = shapes;
        this.rule = rule;
        embedding = rule.surface().embedding(rule.metres());
        prepared = new PreparedShape[shapes.size()];
        firstLeaf = Boxes3D.leavesFor(shapes.size(), SHAPES_PER_LEAF);
        Boxes3D byNumber = boxesOfShapes();
        Quickselect corners = byNumber.corners();
        numbers = corners.order();
        for (int node = ROOT; node < firstLeaf; node++) {
            corners.split(first(node), after(2 * node), after(node));
        }
        shapeBoxes = new Boxes3D(numbers.length);
        for (int position = 0; position < numbers.length; position++) {
            shapeBoxes.include(position, byNumber, numbers[position], numbers[position] + 1);
        }
        nodeBoxes = new Boxes3D(nodeCount());
        for (int node = nodeCount() - 1; node >= ROOT; node--) {
            if (isLeaf(node)) {
                nodeBoxes.include(node, shapeBoxes, first(node), after(node));
            } else {
                nodeBoxes.include(node, nodeBoxes, 2 * node, 2 * node + 2);
            }
        }
    }

    int nodeCount() {
        return 2 * firstLeaf;
    }

    boolean isLeaf(int node) {
        return node >= firstLeaf;
    }

    /** The first position under a node. */
    int first(int node) {
        return start(node, node);
    }

    int after(int node) {
        return start(node, node + 1);
    }

    /** The child of a node on the side of the query shape. */
    int nearerChild(int node) {
        return 2 * node + (query < after(2 * node) ? 0 : 1);
    }

    int number(int position) {
        return numbers[position];
    }

    /** Makes the shape at this position the one that the methods below ask about. */
    void setQuery(int position) {
        query = position;
        double minY = shapeBoxes.min(position, 1);
        double maxY = shapeBoxes.max(position, 1);
        nearSquared = Math.pow(embedding.nearGap(minY, maxY), 2);
        farSquared = Math.pow(embedding.farGap(minY, maxY), 2);
    }

    Within within(int node) {
        return first(node) == after(node) ? Within.NONE : within(nodeBoxes, node);
    }

    boolean isNear(int position) {
        Within within = position == query ? Within.ALL : within(shapeBoxes, position);
        return within == Within.ALL
                || (within == Within.SOME && rule.surface().isWithin(shape(query), shape(position), rule.metres()));
    }

    double distance(int position) {
        return rule.surface().distance(shape(query), shape(position));
    }

    /** The wanted positions under the wanted nodes that are near. The search ends at the leaf where it has enough. */
    List<Integer> neighbours(IntPredicate nodes, IntPredicate positions, int enough) {
        List<Integer> near = new ArrayList<>();
        addNeighbours(ROOT, nodes, positions, enough, near);
        return near;
    }

    private void addNeighbours(int node, IntPredicate nodes, IntPredicate positions, int enough, List<Integer> near) {
        if (near.size() >= enough || !nodes.test(node) || within(node) == Within.NONE) {
            return;
        }
        if (isLeaf(node)) {
            IntStream.range(first(node), after(node))
                    .filter(position -> positions.test(position) && isNear(position))
                    .forEach(near::add);
        } else {
            addNeighbours(nearerChild(node), nodes, positions, enough, near);
            addNeighbours(nearerChild(node) ^ 1, nodes, positions, enough, near);
        }
    }

    private Within within(Boxes3D boxes, int box) {
        if (shapeBoxes.gapSquared(query, boxes, box) > farSquared) {
            return Within.NONE;
        }
        return shapeBoxes.spanSquared(query, boxes, box) <= nearSquared ? Within.ALL : Within.SOME;
    }

    private PreparedShape shape(int position) {
        PreparedShape shape = prepared[position];
        if (shape == null) {
            shape = new PreparedShape(shapes.get(numbers[position]));
            prepared[position] = shape.isPoint() ? null : shape;
        }
        return shape;
    }

    /** The first position of another node on this one's level. The nodes of a level share the positions evenly. */
    private int start(int node, int other) {
        int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node);
        return (int) (((long) (other - (1 << level)) * numbers.length) >> level);
    }

    private Boxes3D boxesOfShapes() {
        Boxes3D boxes = new Boxes3D(shapes.size());
        for (int number = 0; number < shapes.size(); number++) {
            for (PathCursor path = new PathCursor(shapes.get(number)); path.next(); ) {
                for (int i = 0; i < path.size(); i++) {
                    Vector vertex = embedding.position(path.x(i), path.y(i));
                    boxes.include(number, vertex.x(), vertex.y(), vertex.z(), 0);
                }
            }
            boxes.expandBy(number, embedding.bulge(boxes.extent(number)));
        }
        return boxes;
    }
}
