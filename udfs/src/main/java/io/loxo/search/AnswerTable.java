package io.loxo.search;

import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * All that a {@link PointGrid} has learnt, in one array of ints. Pings arrive in order of time, so each lands far from
 * the last, and a look-up costs as much as the cache lines that it touches. Here those are one for each level of the
 * grid, where a tree of objects would take three or more.
 *
 * <p>A slot of the table stands for a square. It holds an answer, or a link to the 64 slots of a finer block, or a link
 * to an {@link EdgeArrangement} that is followed by a slot for each of its faces. The first slots are the squares of the
 * coarsest level.
 *
 * <p>Threads read and set answers without a lock. An answer that is set while the array grows may be lost, and is then
 * worked out again.
 */
final class AnswerTable {
    /** An answer is one of these three, or the one matching entry as a candidate that {@link PointGrid#isSure}. */
    static final int UNKNOWN = 0;

    static final int NO_MATCH = 1;
    static final int NEEDS_TESTS = 2;

    /** A link is one of these plus the position of its target. */
    private static final int TO_FACES = 1 << 29;

    private static final int TO_BLOCK = 1 << 30;

    private volatile int[] slots;
    private int used;

    AnswerTable(int coarsestSquares) {
        slots = new int[coarsestSquares];
        used = coarsestSquares;
    }

    /**
     * The answer for a point in the square of a slot, which is 2 to the power of {@code bits} columns wide. The point is
     * given by its column and row, and again with their fractions.
     */
    int find(int slot, int bits, int column, int row, double across, double up) {
        int[] table = slots;
        int found = table[slot];
        int shift = bits;
        while (found >= TO_BLOCK) {
            shift -= EdgeGrid.BITS;
            found = table[found - TO_BLOCK + EdgeGrid.square(column, row, shift)];
        }
        if (found < TO_FACES) {
            return found;
        }
        VarHandle.acquireFence();
        int corner = -1 << shift;
        int face = EdgeArrangement.find(table, found - TO_FACES, across - (column & corner), up - (row & corner));
        return face == EdgeArrangement.UNSURE ? NEEDS_TESTS : table[face];
    }

    /** The slot of a point's face in an arrangement, or {@link EdgeArrangement#UNSURE}. */
    int face(int arrangement, double across, double up) {
        return EdgeArrangement.find(slots, arrangement, across, up);
    }

    /** Gives the answer back. */
    int set(int slot, int answer) {
        slots[slot] = answer;
        return answer;
    }

    /** The position of a new block, whose answers are all unknown. */
    synchronized int addBlock() {
        return reserve(EdgeGrid.SQUARES);
    }

    /** The position of a copy of what {@link EdgeArrangement#of} gave. */
    synchronized int addFaces(int[] arrangement) {
        int position = reserve(arrangement.length);
        System.arraycopy(arrangement, 0, slots, position, arrangement.length);
        return position;
    }

    void linkToBlock(int slot, int block) {
        link(slot, TO_BLOCK + block);
    }

    void linkToFaces(int slot, int arrangement) {
        link(slot, TO_FACES + arrangement);
    }

    /** Under the lock the array is the newest, which holds the target. The fence lets no reader see the link before it. */
    private void link(int slot, int link) {
        if (slots[slot] != link) {
            synchronized (this) {
                VarHandle.releaseFence();
                slots[slot] = link;
            }
        }
    }

    private int reserve(int count) {
        int position = used;
        used += count;
        if (used > slots.length) {
            slots = Arrays.copyOf(slots, used + used / 2);
        }
        return position;
    }
}
