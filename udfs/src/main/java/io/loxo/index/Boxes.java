package io.loxo.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A growing list of boxes, to be packed into a tree. */
public final class Boxes {
    private double[] boxes;
    private int count;

    public Boxes(int capacity) {
        boxes = new double[Math.max(1, capacity) * BoxTree.BOX];
    }

    /** The distance between two intervals; 0 if they meet. */
    public static double gap(double min1, double max1, double min2, double max2) {
        if (max1 < min2) {
            return min2 - max1;
        }
        return max2 < min1 ? min1 - max2 : 0;
    }

    public void add(Envelope box) {
        add(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }

    public void add(double minX, double minY, double maxX, double maxY) {
        int at = count++ * BoxTree.BOX;
        if (at == boxes.length) {
            boxes = Arrays.copyOf(boxes, 2 * at);
        }
        boxes[at] = minX;
        boxes[at + 1] = minY;
        boxes[at + 2] = maxX;
        boxes[at + 3] = maxY;
    }

    public BoxTree toTree() {
        return toTree(null);
    }

    public BoxTree toTree(double @Nullable [] periods) {
        return new BoxTree(boxes, periods, count);
    }

    public CompactBoxTree toCompactTree() {
        return new CompactBoxTree(boxes, count);
    }

    /** The exact tree of the boxes of which a compact one has been built, whose order it takes over. */
    public BoxTree toTreeLike(CompactBoxTree compact) {
        return new BoxTree(boxes, null, compact.order());
    }

    public double minX(int box) {
        return boxes[box * BoxTree.BOX];
    }

    public double minY(int box) {
        return boxes[box * BoxTree.BOX + 1];
    }

    public double maxX(int box) {
        return boxes[box * BoxTree.BOX + 2];
    }

    public double maxY(int box) {
        return boxes[box * BoxTree.BOX + 3];
    }
}
