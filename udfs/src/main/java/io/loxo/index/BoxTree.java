package io.loxo.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A packed R-tree, which finds the boxes that meet a box or lie nearest to something. Time may be a third axis.
 *
 * <p>A tree that takes inserts has half-empty nodes and an object for each. This one is built once from all its boxes:
 * {@link BoxOrder} puts neighbours side by side, each run of eight gets a parent with the box around them, and so on
 * up. Each level is one array, and the children of node n are the nodes from 8n to 8n + 7 of the level below. The tree
 * therefore has no pointers for the garbage collector to trace, and any number of threads can search it.
 *
 * <p>A search by a box compares all eight siblings and keeps the hits as a bit mask. A search for the nearest is a
 * depth-first branch and bound (Roussopoulos, Kelley and Vincent, 1995): it enters the nearest child first, and skips
 * each node that lies beyond the best answer so far.
 */
public final class BoxTree {
    /** Doubles for each box: least x, least y, greatest x, greatest y. */
    public static final int BOX = 4;

    static final int FANOUT = 8;

    /** A search for the items nearest to something, by any measure that a box can bound from below. */
    public interface NearestSearch {
        /** No item in this box is nearer than the result. */
        double bound(double minX, double minY, double maxX, double maxY);

        /** Items beyond this are of no more interest. It may shrink as items are visited. */
        double limit();

        void visit(int item);

        /** The tree visits through this, for a search that has a use for the bound of the item's box. */
        default void visit(int item, double bound) {
            visit(item);
        }

        /** For a node whose bound is just the limit: whether an item under it could win such a tie. Items are level 0. */
        default boolean mayWinTie(int level, int node) {
            return true;
        }

        /** Items whose period ends before this, or starts after {@link #to}, are of no interest. */
        default double from() {
            return Double.NEGATIVE_INFINITY;
        }

        default double to() {
            return Double.POSITIVE_INFINITY;
        }
    }

    private final int[] items;
    /** The boxes of each level. Level 0 holds the items' own boxes. */
    private final double[][] levels;

    /** The start and the end of each node's period, by level. Null if the items have no periods. */
    private final double @Nullable [][] periods;

    /** Item i has the i-th of the first {@code count} boxes. */
    public BoxTree(double[] boxes, int count) {
        this(boxes, null, count);
    }

    BoxTree(double[] boxes, double @Nullable [] itemPeriods, int count) {
        this(boxes, itemPeriods, BoxOrder.arrange(boxes, itemPeriods, count, FANOUT));
    }

    /** {@code order} lists the items from leaf to leaf. */
    BoxTree(double[] boxes, double @Nullable [] itemPeriods, int[] order) {
        items = order;
        int count = order.length;
        double[] level = new double[count * BOX];
        for (int i = 0; i < count; i++) {
            System.arraycopy(boxes, items[i] * BOX, level, i * BOX, BOX);
        }
        List<double[]> all = new ArrayList<>();
        all.add(level);
        while (level.length > FANOUT * BOX) {
            level = parentsOf(level);
            all.add(level);
        }
        levels = all.toArray(double[][]::new);
        periods = itemPeriods == null ? null : periodsByLevel(itemPeriods);
    }

    /** Visits the items whose box meets this one, until the visitor returns true; and says whether it did. */
    public boolean anyMatch(double minX, double minY, double maxX, double maxY, IntPredicate visitor) {
        return anyMatch(levels.length - 1, 0, minX, minY, maxX, maxY, visitor);
    }

    public boolean anyMatch(Envelope box, IntPredicate visitor) {
        return anyMatch(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), visitor);
    }

    /** Visits every item within the search's limit and period, nearer branches first. */
    public void nearest(NearestSearch search) {
        nearest(levels.length - 1, 0, search, new double[levels.length * FANOUT]);
    }

    /** Given a number for each item: for each level and each node of it, the least number of the items under it. */
    public long[][] leastByNode(long[] ofItems) {
        long[][] least = new long[levels.length][];
        least[0] = Arrays.stream(items).mapToLong(item -> ofItems[item]).toArray();
        for (int level = 1; level < least.length; level++) {
            long[] below = least[level - 1];
            least[level] = new long[levels[level].length / BOX];
            Arrays.fill(least[level], Long.MAX_VALUE);
            for (int child = 0; child < below.length; child++) {
                least[level][child / FANOUT] = Math.min(least[level][child / FANOUT], below[child]);
            }
        }
        return least;
    }

    /** A walk has state, so each thread needs its own. */
    public Walk walk() {
        return new Walk();
    }

    /** A search by a box that finds one item at a time, and can leave items out of all its later searches. */
    public final class Walk {
        public static final int END = -1;

        /** For each level, the first of the siblings that are being visited, and a bit for each that is still to be. */
        private final int[] first = new int[levels.length];

        private final int[] pending = new int[levels.length];

        /** For each level and each set of siblings, a bit for each node under which all items are retired. */
        private final byte[][] retired = new byte[levels.length][];

        private final Envelope box = new Envelope();
        private int level;
        private int last;
        private double from;
        private double to;

        private Walk() {
            Arrays.setAll(retired, i -> new byte[levels[i].length / BOX / FANOUT + 1]);
        }

        public void start(Envelope wanted, double earliest, double latest) {
            from = earliest;
            to = latest;
            box.init(wanted);
            enter(levels.length - 1, 0);
        }

        /** The next item, or {@link #END}. */
        public int next() {
            while (level < levels.length) {
                int hits = pending[level];
                if (hits == 0) {
                    level++;
                    continue;
                }
                pending[level] = hits & (hits - 1);
                last = first[level] + Integer.numberOfTrailingZeros(hits);
                if (level == 0) {
                    return items[last];
                }
                enter(level - 1, last * FANOUT);
            }
            return END;
        }

        /** The item that {@link #next} gave last will not be found again. */
        public void retire() {
            for (int up = 0, node = last; up < levels.length; up++, node /= FANOUT) {
                int parent = node / FANOUT;
                retired[up][parent] |= (byte) (1 << (node % FANOUT));
                if (Integer.bitCount(retired[up][parent] & 0xFF)
                        < Math.min(FANOUT, levels[up].length / BOX - parent * FANOUT)) {
                    return;
                }
            }
        }

        private void enter(int into, int node) {
            level = into;
            first[into] = node;
            int inPeriod = during(into, node, from, to);
            pending[into] = inPeriod == 0
                    ? 0
                    : inPeriod
                            & hits(levels[into], node, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())
                            & ~retired[into][node / FANOUT];
        }
    }

    /** A bit for each of these siblings whose period meets the given one. */
    private int during(int level, int first, double from, double to) {
        if (periods == null) {
            return -1;
        }
        double[] ends = periods[level];
        int hits = 0;
        for (int node = first; node < Math.min(first + FANOUT, ends.length / 2); node++) {
            hits |= ((ends[2 * node] <= to ? 1 : 0) & (ends[2 * node + 1] >= from ? 1 : 0)) << (node - first);
        }
        return hits;
    }

    private double[][] periodsByLevel(double[] ofItems) {
        double[][] all = new double[levels.length][];
        all[0] = new double[2 * items.length];
        Arrays.setAll(all[0], i -> ofItems[2 * items[i / 2] + i % 2]);
        for (int level = 1; level < all.length; level++) {
            double[] below = all[level - 1];
            double[] ends = new double[levels[level].length / 2];
            for (int child = 0; child < below.length / 2; child++) {
                int at = child / FANOUT * 2;
                ends[at] = child % FANOUT == 0 ? below[2 * child] : Math.min(ends[at], below[2 * child]);
                ends[at + 1] =
                        child % FANOUT == 0 ? below[2 * child + 1] : Math.max(ends[at + 1], below[2 * child + 1]);
            }
            all[level] = ends;
        }
        return all;
    }

    /** A bit for each of these siblings whose box meets the given one. */
    private static int hits(double[] boxes, int first, double minX, double minY, double maxX, double maxY) {
        int end = Math.min(first + FANOUT, boxes.length / BOX);
        // All boxes are compared, with no branch that depends on them: the outcomes are too random to predict.
        int hits = 0;
        for (int node = first; node < end; node++) {
            int at = node * BOX;
            int hit = (boxes[at] <= maxX ? 1 : 0)
                    & (boxes[at + 1] <= maxY ? 1 : 0)
                    & (boxes[at + 2] >= minX ? 1 : 0)
                    & (boxes[at + 3] >= minY ? 1 : 0);
            hits |= hit << (node - first);
        }
        return hits;
    }

    private boolean anyMatch(
            int level, int first, double minX, double minY, double maxX, double maxY, IntPredicate visitor) {
        for (int hits = hits(levels[level], first, minX, minY, maxX, maxY); hits != 0; hits &= hits - 1) {
            int node = first + Integer.numberOfTrailingZeros(hits);
            if (level == 0
                    ? visitor.test(items[node])
                    : anyMatch(level - 1, node * FANOUT, minX, minY, maxX, maxY, visitor)) {
                return true;
            }
        }
        return false;
    }

    private void nearest(int level, int first, NearestSearch search, double[] bounds) {
        double[] boxes = levels[level];
        int count = Math.min(FANOUT, boxes.length / BOX - first);
        int slot = level * FANOUT;
        int pending = 0;
        for (int inPeriod = during(level, first, search.from(), search.to()) & ((1 << count) - 1);
                inPeriod != 0;
                inPeriod &= inPeriod - 1) {
            int i = Integer.numberOfTrailingZeros(inPeriod);
            int at = (first + i) * BOX;
            bounds[slot + i] = search.bound(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
            pending |= (bounds[slot + i] > search.limit() ? 0 : 1) << i;
        }
        while (pending != 0) {
            int best = Integer.numberOfTrailingZeros(pending);
            for (int others = pending & (pending - 1); others != 0; others &= others - 1) {
                int other = Integer.numberOfTrailingZeros(others);
                best = bounds[slot + other] < bounds[slot + best] ? other : best;
            }
            if (bounds[slot + best] > search.limit()) {
                return;
            }
            pending &= ~(1 << best);
            if (bounds[slot + best] == search.limit() && !search.mayWinTie(level, first + best)) {
                continue;
            }
            if (level == 0) {
                search.visit(items[first + best], bounds[slot + best]);
            } else {
                nearest(level - 1, (first + best) * FANOUT, search, bounds);
            }
        }
    }

    private static double[] parentsOf(double[] children) {
        int count = children.length / BOX;
        double[] parents = new double[(count + FANOUT - 1) / FANOUT * BOX];
        for (int child = 0; child < count; child++) {
            int from = child * BOX;
            int to = child / FANOUT * BOX;
            if (child % FANOUT == 0) {
                System.arraycopy(children, from, parents, to, BOX);
            }
            parents[to] = Math.min(parents[to], children[from]);
            parents[to + 1] = Math.min(parents[to + 1], children[from + 1]);
            parents[to + 2] = Math.max(parents[to + 2], children[from + 2]);
            parents[to + 3] = Math.max(parents[to + 3], children[from + 3]);
        }
        return parents;
    }
}
