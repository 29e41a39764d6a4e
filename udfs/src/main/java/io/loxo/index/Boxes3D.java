package io.loxo.index;

import java.util.Arrays;

/**
 * Numbered boxes in three dimensions, in one array: the nodes or the items of a tree over geography. In space, unlike in
 * degrees, no box wraps at longitude 180 or at a pole, and the gap between two boxes bounds a distance anywhere.
 */
public final class Boxes3D {
    private static final int AXES = 3;
    private static final int BOX = 2 * AXES;

    /** For each box, its three least ordinates and then its three greatest. */
    private final double[] sides;

    /** The boxes start empty. */
    public Boxes3D(int count) {
        sides = new double[BOX * count];
        Arrays.setAll(sides, i -> i % BOX < AXES ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    /** The leaves, a power of two, of a binary tree in which node n has the children 2n and 2n + 1 and the root is 1. */
    public static int leavesFor(int items, int itemsPerLeaf) {
        return Math.max(1, Integer.highestOneBit(Math.max(0, items - 1) / itemsPerLeaf) << 1);
    }

    public double min(int box, int axis) {
        return sides[BOX * box + axis];
    }

    public double max(int box, int axis) {
        return sides[BOX * box + AXES + axis];
    }

    /** Grows a box to hold a point with a margin around it. */
    public void include(int box, double x, double y, double z, double margin) {
        include(box, 0, x - margin, x + margin);
        include(box, 1, y - margin, y + margin);
        include(box, 2, z - margin, z + margin);
    }

    /** Grows a box to hold the boxes of {@code others} from {@code from} up to, and without, {@code to}. */
    public void include(int box, Boxes3D others, int from, int to) {
        for (int axis = 0; axis < AXES; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int other = from; other < to; other++) {
                least = others.min(other, axis) < least ? others.min(other, axis) : least;
                most = others.max(other, axis) > most ? others.max(other, axis) : most;
            }
            include(box, axis, least, most);
        }
    }

    /** Takes the boxes for the nodes of a binary tree whose leaves are filled, and grows each to hold its children. */
    public void includeChildren() {
        for (int node = sides.length / BOX / 2 - 1; node >= 1; node--) {
            include(node, this, 2 * node, 2 * node + 2);
        }
    }

    public void expandBy(int box, double margin) {
        for (int axis = 0; axis < AXES; axis++) {
            include(box, axis, min(box, axis) - margin, max(box, axis) + margin);
        }
    }

    /** The sum of a box's width, depth and height. */
    public double extent(int box) {
        return -min(box, 0) - min(box, 1) - min(box, 2) + max(box, 0) + max(box, 1) + max(box, 2);
    }

    /** The square of the least distance between two boxes. */
    public double gapSquared(int box, Boxes3D others, int other) {
        return gapSquared(box, 0, others.min(other, 0), others.max(other, 0))
                + gapSquared(box, 1, others.min(other, 1), others.max(other, 1))
                + gapSquared(box, 2, others.min(other, 2), others.max(other, 2));
    }

    public double gapSquared(int box, double x, double y, double z) {
        return gapSquared(box, 0, x, x) + gapSquared(box, 1, y, y) + gapSquared(box, 2, z, z);
    }

    /** The square of the greatest distance between a point of one box and a point of another. */
    public double spanSquared(int box, Boxes3D others, int other) {
        return spanOnAxis(box, 0, others.min(other, 0), others.max(other, 0))
                + spanOnAxis(box, 1, others.min(other, 1), others.max(other, 1))
                + spanOnAxis(box, 2, others.min(other, 2), others.max(other, 2));
    }

    public double spanSquared(int box, double x, double y, double z) {
        return spanOnAxis(box, 0, x, x) + spanOnAxis(box, 1, y, y) + spanOnAxis(box, 2, z, z);
    }

    /** The boxes' least corners, by which a k-d tree orders them. */
    public Quickselect corners() {
        double[][] axes = new double[AXES][sides.length / BOX];
        for (int box = 0; box < sides.length / BOX; box++) {
            for (int axis = 0; axis < AXES; axis++) {
                axes[axis][box] = min(box, axis);
            }
        }
        return new Quickselect(axes[0], axes[1], axes[2]);
    }

    private double gapSquared(int box, int axis, double least, double most) {
        double below = min(box, axis) - most;
        double above = least - max(box, axis);
        double gap = below > 0 ? below : above > 0 ? above : 0;
        return gap * gap;
    }

    private double spanOnAxis(int box, int axis, double least, double most) {
        double up = most - min(box, axis);
        double down = max(box, axis) - least;
        return up > down ? up * up : down * down;
    }

    private void include(int box, int axis, double least, double most) {
        sides[BOX * box + axis] = Math.min(min(box, axis), least);
        sides[BOX * box + AXES + axis] = Math.max(max(box, axis), most);
    }
}
