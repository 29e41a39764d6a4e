package io.loxo.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An index of capsules within the unit ball, which finds those near a point. A capsule is all that lies within a radius of
 * a segment in space (Larsen, Gottschalk, Lin and Manocha, "Fast Proximity Queries with Swept Sphere Volumes", 1999). It
 * fits a slanted line far better than a box does, and with a segment of no length it is a ball.
 *
 * <p>The layout is that of a {@link BoxTree}, in three dimensions and in floats. The capsules are its leaves, so a search
 * reads a few runs of memory and nothing of the shapes. Rounding only ever widens a capsule or a box.
 */
public final class CapsuleTree {
    /** The most heap that a capsule takes while the tree is built. */
    public static final int BYTES_EACH = 160;

    /** A distance that a search reports may be off by this share of itself. The radius covers all other rounding. */
    public static final double ROUNDING = 0x1p-18;

    /** Rounding to floats moves a segment's middle, and the point of a search, each by at most √3 / 2²⁵. */
    private static final double MOST_SHIFT = 0x1p-23;

    private static final int FANOUT = 8;
    private static final int AXES = 3;

    /** Floats for each box: its middle, and half its size. */
    private static final int BOX = 2 * AXES;

    /** Floats for each capsule: the middle of its segment, half the segment, the radius, and the bits of its item. */
    private static final int CAPSULE = 8;

    private static final int RADIUS = 6;
    private static final int ITEM = 7;

    /** No search reaches farther than this. What fills up the last siblings of a level lies well beyond it. */
    private static final float WIDEST_LIMIT = 4;

    private static final float NOWHERE = 100;

    /** Receives the capsules that a search finds. */
    public interface Visitor {
        /** Takes the distance to the capsule's segment, and returns the search's new limit. A negative one ends it. */
        double visit(int item, double distance, double radius);
    }

    /** Collects the capsules. */
    public static final class Builder {
        private float[] capsules = new float[CAPSULE * FANOUT];
        private int count;

        /** Each end has three ordinates. An item may have many capsules. */
        public void add(int item, double[] from, double[] to, double radius) {
            if (CAPSULE * count == capsules.length) {
                capsules = Arrays.copyOf(capsules, 2 * capsules.length);
            }
            int at = CAPSULE * count++;
            double extent = radius;
            for (int axis = 0; axis < AXES; axis++) {
                capsules[at + axis] = (float) ((from[axis] + to[axis]) / 2);
                capsules[at + AXES + axis] = (float) ((to[axis] - from[axis]) / 2);
                extent += Math.abs(to[axis] - from[axis]);
            }
            capsules[at + RADIUS] = (float) (radius + MOST_SHIFT + ROUNDING * extent);
            capsules[at + ITEM] = Float.intBitsToFloat(item);
        }

        public CapsuleTree build() {
            return new CapsuleTree(capsules, count);
        }
    }

    /** Level 0 holds the capsules, and the others hold boxes. */
    private final float[][] levels;

    private CapsuleTree(float[] capsules, int count) {
        double[][] middles = new double[AXES][count];
        for (int i = 0; i < AXES * count; i++) {
            middles[i % AXES][i / AXES] = capsules[i / AXES * CAPSULE + i % AXES];
        }
        int[] order = BoxOrder.arrange(new Quickselect(middles[0], middles[1], middles[2]), count, FANOUT);
        float[] leaves = emptyLevel(count, CAPSULE);
        for (int i = 0; i < count; i++) {
            System.arraycopy(capsules, CAPSULE * order[i], leaves, CAPSULE * i, CAPSULE);
        }
        List<float[]> all = new ArrayList<>(List.of(leaves));
        for (int nodes = count; nodes > FANOUT; nodes = (nodes + FANOUT - 1) / FANOUT) {
            all.add(parentsOf(all.get(all.size() - 1), nodes, all.size() == 1 ? CAPSULE : BOX));
        }
        levels = all.toArray(float[][]::new);
    }

    /** A search has state, so each thread needs its own. */
    public Search search(Visitor visitor) {
        return new Search(visitor);
    }

    /**
     * A depth-first branch and bound. Which sibling is nearest is too random for the processor to predict, so it is found
     * with no branch, as the least of eight keys. A key is the bits of a squared gap, which sort as the gap does, with the
     * sibling's number in place of the last three.
     */
    public final class Search {
        private static final int NUMBER_BITS = FANOUT - 1;
        private static final int FLOATS_PER_CACHE_LINE = 16;

        private final Visitor visitor;
        private final int[] keys = new int[FANOUT * levels.length];
        private final float[] distances = new float[FANOUT];
        private float x;
        private float y;
        private float z;
        private int greatestKey;

        /** The sum of some floats of the leaves. It is kept only so that the compiler does not drop the reads. */
        @SuppressWarnings("UnusedVariable")
        private float fetched;

        private Search(Visitor visitor) {
            this.visitor = visitor;
        }

        /** Visits at least the capsules within the limit of a point, nearer branches first. */
        public void around(double pointX, double pointY, double pointZ, double limit) {
            x = (float) pointX;
            y = (float) pointY;
            z = (float) pointZ;
            limitTo(limit);
            enter(levels.length - 1, 0);
        }

        private void enter(int level, int first) {
            int slot = FANOUT * level;
            if (level == 0) {
                measureCapsules(first);
            } else {
                measureBoxes(levels[level], first, slot);
            }
            if (level == 1) {
                fetchLeavesAround(first);
            }
            for (int key = leastKey(slot); key <= greatestKey; key = leastKey(slot)) {
                int sibling = key & NUMBER_BITS;
                keys[slot + sibling] = Integer.MAX_VALUE;
                if (level == 0) {
                    int at = CAPSULE * (first + sibling);
                    int item = Float.floatToRawIntBits(levels[0][at + ITEM]);
                    limitTo(visitor.visit(item, distances[sibling], levels[0][at + RADIUS]));
                } else {
                    enter(level - 1, FANOUT * (first + sibling));
                }
            }
        }

        /** The leaves whose box holds the point will all be read, so the processor may as well wait for them at once. */
        private void fetchLeavesAround(int first) {
            int holders = 0;
            for (int i = 0; i < FANOUT; i++) {
                holders |= ((keys[FANOUT + i] - FANOUT) >>> (Integer.SIZE - 1)) << i;
            }
            for (; holders != 0; holders &= holders - 1) {
                int start = CAPSULE * FANOUT * (first + Integer.numberOfTrailingZeros(holders));
                for (int offset = 0; offset < CAPSULE * FANOUT; offset += FLOATS_PER_CACHE_LINE) {
                    fetched += levels[0][start + offset];
                }
            }
        }

        private void measureBoxes(float[] boxes, int first, int slot) {
            for (int i = 0; i < FANOUT; i++) {
                int at = BOX * (first + i);
                float dx = twicePositivePart(Math.abs(x - boxes[at]) - boxes[at + 3]);
                float dy = twicePositivePart(Math.abs(y - boxes[at + 1]) - boxes[at + 4]);
                float dz = twicePositivePart(Math.abs(z - boxes[at + 2]) - boxes[at + 5]);
                keys[slot + i] = key(dx * dx + dy * dy + dz * dz, i);
            }
        }

        private void measureCapsules(int first) {
            float[] capsules = levels[0];
            for (int i = 0; i < FANOUT; i++) {
                int at = CAPSULE * (first + i);
                float dx = x - capsules[at];
                float dy = y - capsules[at + 1];
                float dz = z - capsules[at + 2];
                float halfX = capsules[at + 3];
                float halfY = capsules[at + 4];
                float halfZ = capsules[at + 5];
                float along = (dx * halfX + dy * halfY + dz * halfZ)
                        / (halfX * halfX + halfY * halfY + halfZ * halfZ + Float.MIN_NORMAL);
                float clamped = (Math.abs(along + 1) - Math.abs(along - 1)) / 2;
                dx -= clamped * halfX;
                dy -= clamped * halfY;
                dz -= clamped * halfZ;
                distances[i] = (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
                float gap = twicePositivePart(distances[i] - capsules[at + RADIUS]);
                keys[i] = key(gap * gap, i);
            }
        }

        private int leastKey(int slot) {
            int least = keys[slot];
            for (int i = 1; i < FANOUT; i++) {
                least = Math.min(least, keys[slot + i]);
            }
            return least;
        }

        /** The keys are those of twice the gaps. */
        private void limitTo(double limit) {
            double twice = 2 * (1 + 2 * ROUNDING) * (limit < WIDEST_LIMIT ? limit : WIDEST_LIMIT);
            greatestKey = limit < 0 ? -1 : key((float) (twice * twice), NUMBER_BITS);
        }

        private static int key(float squaredGap, int sibling) {
            return (Float.floatToRawIntBits(squaredGap) & ~NUMBER_BITS) | sibling;
        }

        private static float twicePositivePart(float value) {
            return value + Math.abs(value);
        }
    }

    private static float[] emptyLevel(int nodes, int floatsEach) {
        float[] level = new float[floatsEach * FANOUT * Math.max(1, (nodes + FANOUT - 1) / FANOUT)];
        for (int at = floatsEach * nodes; at < level.length; at += floatsEach) {
            level[at] = NOWHERE;
        }
        return level;
    }

    private static float[] parentsOf(float[] children, int count, int floatsEach) {
        float[] parents = emptyLevel((count + FANOUT - 1) / FANOUT, BOX);
        for (int first = 0; first < count; first += FANOUT) {
            for (int axis = 0; axis < AXES; axis++) {
                double least = Double.POSITIVE_INFINITY;
                double most = Double.NEGATIVE_INFINITY;
                for (int child = first; child < Math.min(count, first + FANOUT); child++) {
                    int at = floatsEach * child;
                    double radius = floatsEach == CAPSULE ? children[at + RADIUS] : 0;
                    double half = Math.abs(children[at + AXES + axis]) + radius;
                    least = Math.min(least, children[at + axis] - half);
                    most = Math.max(most, children[at + axis] + half);
                }
                float middle = (float) ((least + most) / 2);
                int to = first / FANOUT * BOX + axis;
                parents[to] = middle;
                parents[to + AXES] = (float) ((1 + ROUNDING) * Math.max(most - middle, middle - least));
            }
        }
        return parents;
    }
}
