package io.loxo.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A packed R-tree of 32-bit boxes. It has the layout of a {@link BoxTree} in half the memory and is quicker to search,
 * but it only filters: it finds every box that meets a given one, and perhaps some that just miss it.
 *
 * <p>Each ordinate is rounded to a <em>key</em> of 31 bits, the leading bits of its float. A greater ordinate never gets
 * a lesser key, so if two boxes meet, so do the boxes of their keys. Two keys share a long, and one subtraction compares
 * both with those of another box ("SIMD within a register"): the spare bit above each key is set beforehand, and stays
 * set unless the subtraction has to borrow it.
 */
public final class CompactBoxTree {
    private static final int FANOUT = BoxTree.FANOUT;
    private static final long SPARE_BITS = 0x8000_0000_8000_0000L;
    private static final long KEY_BITS = ~SPARE_BITS;

    private final int[] items;

    /**
     * For each node the keys of its south-west corner, and the complements of those of its north-east corner. Each level
     * is filled up to whole sets of siblings with the greatest key, which no search reaches.
     */
    private final long[][] levels;

    CompactBoxTree(double[] boxes, int count) {
        items = BoxOrder.arrange(boxes, null, count, FANOUT);
        long[] level = emptyLevel(count);
        for (int node = 0; node < count; node++) {
            int at = items[node] * BoxTree.BOX;
            level[2 * node] = keys(boxes[at], boxes[at + 1]);
            level[2 * node + 1] = keys(boxes[at + 2], boxes[at + 3]) ^ KEY_BITS;
        }
        List<long[]> all = new ArrayList<>();
        all.add(level);
        while (level.length > 2 * FANOUT) {
            level = parentsOf(level);
            all.add(level);
        }
        levels = all.toArray(long[][]::new);
    }

    /** Visits at least the items whose box meets this one, until the visitor returns true; and says whether it did. */
    public boolean anyCandidate(double minX, double minY, double maxX, double maxY, IntPredicate visitor) {
        long northEast = keys(maxX, maxY) | SPARE_BITS;
        long southWest = ~keys(minX, minY);
        return anyCandidate(levels.length - 1, 0, northEast, southWest, visitor);
    }

    /** The items from leaf to leaf, which the caller must not change. */
    int[] order() {
        return items;
    }

    private boolean anyCandidate(int level, int first, long northEast, long southWest, IntPredicate visitor) {
        long[] nodes = levels[level];
        int hits = 0;
        for (int i = 0; i < FANOUT; i++) {
            long spare = (northEast - nodes[2 * (first + i)]) & (southWest - nodes[2 * (first + i) + 1]);
            hits |= (int) ((spare & (spare << Integer.SIZE)) >>> (Long.SIZE - 1)) << i;
        }
        for (; hits != 0; hits &= hits - 1) {
            int node = first + Integer.numberOfTrailingZeros(hits);
            if (level == 0
                    ? visitor.test(items[node])
                    : anyCandidate(level - 1, node * FANOUT, northEast, southWest, visitor)) {
                return true;
            }
        }
        return false;
    }

    private static long keys(double x, double y) {
        return (long) key(x) << Integer.SIZE | key(y);
    }

    /** Adding zero turns -0 into 0. A negative float's bits grow as it falls, so they are flipped. */
    private static int key(double ordinate) {
        int bits = Float.floatToIntBits((float) ordinate + 0f);
        return (bits ^ (bits >> (Integer.SIZE - 1) | Integer.MIN_VALUE)) >>> 1;
    }

    private static long[] emptyLevel(int nodes) {
        long[] level = new long[2 * FANOUT * Math.max(1, (nodes + FANOUT - 1) / FANOUT)];
        Arrays.fill(level, KEY_BITS);
        return level;
    }

    /** With the greatest keys complemented, each of a parent's four keys is the least of its children's. */
    private static long[] parentsOf(long[] children) {
        long[] parents = emptyLevel(children.length / 2 / FANOUT);
        for (int from = 0; from < children.length; from++) {
            int to = from / 2 / FANOUT * 2 + from % 2;
            long x = Math.min(parents[to] >>> Integer.SIZE, children[from] >>> Integer.SIZE);
            parents[to] = x << Integer.SIZE | Math.min((int) parents[to], (int) children[from]);
        }
        return parents;
    }
}
