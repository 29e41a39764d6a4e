package io.loxo.planar.prepared;

/**
 * Boxes on a coarse grid, each packed into one long. Two are then compared by one addition, with no branch for each
 * side, which is the technique known as SIMD within a register (SWAR). They serve as a filter: boxes that are found to
 * be apart have more than a cell of the grid between them.
 *
 * <p>The four lanes of 16 bits hold the east and north sides, and the west and south sides as counted down from {@code
 * TOP}. So the union of two boxes is the greater value in each lane. The highest bit of a lane is clear, and takes the
 * carry of a comparison.
 */
final class PackedBoxes {
    /** The box that meets no other. */
    static final long EMPTY = 0;

    /** How many cells a point may be from the middle of the grid. */
    static final int REACH = 0x3FF0;

    private static final int MIDDLE = 0x4000;
    private static final long TOP = 0x7FFF;
    private static final long EACH_LANE = 0x0001_0001_0001_0001L;
    private static final long CARRIES = EACH_LANE << 15;

    private PackedBoxes() {}

    /** The box of a point that is so many cells east and north of the middle. */
    static long ofPoint(double east, double north) {
        long sides = (int) (east + MIDDLE) | (long) (int) (north + MIDDLE) << 16;
        return sides | ((TOP << 16 | TOP) - sides) << 32;
    }

    static long union(long a, long b) {
        long carries = ((a | CARRIES) - b) & CARRIES;
        long whereAIsGreater = carries - (carries >>> 15);
        return b ^ ((a ^ b) & whereAIsGreater);
    }

    /** The box with its east side at the edge of the grid. */
    static long extendedEast(long box) {
        return union(box, MIDDLE + REACH);
    }

    /** A box as {@link #meet} takes it: widened by a cell, and with each side in the lane of the side opposite. */
    static long probe(long box) {
        return Long.rotateLeft(box, 32) + 2 * EACH_LANE;
    }

    /** A lane's sum is east + TOP - west + 2, and so carries unless west is two or more cells beyond east. */
    static boolean meet(long probe, long box) {
        return ((probe + box) & CARRIES) == CARRIES;
    }
}
