package io.loxo.index;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * An index of corridors, which finds those that hold a point. A corridor is what a small box covers as its centre moves
 * along a segment. The box around a slanted segment is mostly empty, and its corridor is not.
 *
 * <p>Neighbouring corridors lie side by side in one array of floats, in groups whose boxes are in a {@link CompactBoxTree}. A
 * search therefore reads a few runs of memory, and nothing of the shapes. Rounding only ever widens a corridor.
 */
public final class CorridorTree {
    /** The most heap that a corridor takes while the tree is built. */
    public static final int BYTES_EACH = 160;

    private static final int GROUP = 8;

    /** Floats for each corridor: the middle of its segment, half the segment, and half the box, each as x and y. */
    private static final int FLOATS = 6;

    /** Covers the rounding of each float, and of the arithmetic on floats in a search, as a share of the numbers. */
    private static final double ROUNDING = 0x1p-20;

    /** Collects the corridors. */
    public static final class Builder {
        private float[] corridors = new float[FLOATS * GROUP];
        private int[] items = new int[GROUP];
        private int count;

        /** The box extends so far to each side of the segment. An item may have many corridors. */
        public void add(int item, double x1, double y1, double x2, double y2, double marginX, double marginY) {
            if (count == items.length) {
                items = Arrays.copyOf(items, 2 * count);
                corridors = Arrays.copyOf(corridors, 2 * count * FLOATS);
            }
            put(FLOATS * count, x1, x2, marginX);
            put(FLOATS * count + 1, y1, y2, marginY);
            items[count++] = item;
        }

        public CorridorTree build() {
            return new CorridorTree(this);
        }

        /** Along an axis on which floats would overflow, the corridor holds everything. */
        private void put(int at, double from, double to, double margin) {
            double size = Math.abs(from) + Math.abs(to) + margin;
            boolean fits = size < Math.sqrt(Float.MAX_VALUE) / 4;
            corridors[at] = fits ? (float) ((from + to) / 2) : 0;
            corridors[at + 2] = fits ? (float) ((to - from) / 2) : 0;
            double error = Math.abs(corridors[at] - (from + to) / 2) + Math.ulp((float) size);
            corridors[at + 4] = fits
                    ? (float) (margin + error + ROUNDING * (Math.abs(to - from) + margin))
                    : Float.POSITIVE_INFINITY;
        }
    }

    private final float[] corridors;
    private final int[] items;
    private final CompactBoxTree groups;

    private CorridorTree(Builder built) {
        double[] middles = new double[built.count * BoxTree.BOX];
        for (int i = 0; i < middles.length; i++) {
            middles[i] = built.corridors[i / BoxTree.BOX * FLOATS + i % 2];
        }
        int[] order = BoxOrder.arrange(middles, null, built.count, GROUP);
        corridors = new float[FLOATS * order.length];
        items = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            System.arraycopy(built.corridors, FLOATS * order[i], corridors, FLOATS * i, FLOATS);
            items[i] = built.items[order[i]];
        }
        Boxes boxes = new Boxes(order.length / GROUP + 1);
        for (int first = 0; first < order.length; first += GROUP) {
            boxes.add(side(first, 0, -1), side(first, 1, -1), side(first, 0, 1), side(first, 1, 1));
        }
        groups = boxes.toCompactTree();
    }

    /** A search has state, so each thread needs its own. */
    public Search search() {
        return new Search();
    }

    /** Gathers the groups around a point before it reads any, so that the processor overlaps its waits for memory. */
    public final class Search {
        private static final int MOST_GROUPS = 256;
        private static final int FLOATS_PER_CACHE_LINE = 16;

        private final IntPredicate gathers = this::gather;
        private final int[] firsts = new int[MOST_GROUPS];
        private int count;

        /** The sum of some floats of each group. It is kept only so that the compiler does not drop the reads. */
        @SuppressWarnings("UnusedVariable")
        private float fetched;

        private Search() {}

        /**
         * Visits the item of each corridor that holds the point, and says whether it came to the end. It gives up if the
         * visitor returns true, or if very many groups lie around the point.
         */
        public boolean visitAll(double x, double y, IntPredicate visitor) {
            count = 0;
            if (groups.anyCandidate(x, y, x, y, gathers)) {
                return false;
            }
            for (int i = 0; i < count; i++) {
                for (int offset = 0; offset < FLOATS * GROUP; offset += FLOATS_PER_CACHE_LINE) {
                    fetched += corridors[Math.min(FLOATS * firsts[i] + offset, corridors.length - 1)];
                }
            }
            for (int i = 0; i < count; i++) {
                if (anyOfGroup(firsts[i], (float) x, (float) y, visitor)) {
                    return false;
                }
            }
            return true;
        }

        private boolean gather(int group) {
            firsts[count++] = group * GROUP;
            return count == MOST_GROUPS;
        }
    }

    /** A point is outside if one of three axes separates it: x, y, or the segment's normal. A NaN separates nothing. */
    private boolean anyOfGroup(int first, float x, float y, IntPredicate visitor) {
        for (int i = first; i < Math.min(first + GROUP, items.length); i++) {
            int at = FLOATS * i;
            float dx = x - corridors[at];
            float dy = y - corridors[at + 1];
            float halfWidth = Math.abs(corridors[at + 2]);
            float halfHeight = Math.abs(corridors[at + 3]);
            // The normal comes first, since it nearly always separates, and so its branch is well predicted.
            boolean isOutside = Math.abs(dx * corridors[at + 3] - dy * corridors[at + 2])
                            > corridors[at + 4] * halfHeight + corridors[at + 5] * halfWidth + Float.MIN_NORMAL
                    || Math.abs(dx) > halfWidth + corridors[at + 4]
                    || Math.abs(dy) > halfHeight + corridors[at + 5];
            if (!isOutside && visitor.test(items[i])) {
                return true;
            }
        }
        return false;
    }

    /** The least ordinate of a group's corridors if the sign is -1, and the greatest if it is 1. */
    private double side(int first, int axis, int sign) {
        double most = Double.NEGATIVE_INFINITY;
        for (int at = FLOATS * first + axis; at < Math.min(FLOATS * (first + GROUP), corridors.length); at += FLOATS) {
            most = Math.max(most, sign * (double) corridors[at] + Math.abs(corridors[at + 2]) + corridors[at + 4]);
        }
        return sign * most;
    }
}
