package io.loxo.search;

import static io.loxo.search.AnswerTable.NEEDS_TESTS;
import static io.loxo.search.AnswerTable.NO_MATCH;
import static io.loxo.search.AnswerTable.UNKNOWN;

import io.loxo.planar.prepared.Place;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Tells which polygon holds a point, for an index with so few edges that all of them fit in the processor's cache.
 *
 * <p>Nested grids lead to a square with few edges, and a binary space partition along those edges (Fuchs, Kedem and
 * Naylor, 1980) leads on to a convex face that no edge enters. All points of a face are inside the same polygons, so the
 * first is tested exactly and the others get its answer. A point very near to a line is left to the exact tests.
 *
 * <p>Unlike a {@link PointGrid}, the tree is {@linkplain FaceTreeBuilder built} at one go, once enough points have come.
 * It cuts along the edges where the grid would refine, so it is several times smaller, and a look-up seldom waits for
 * memory. Threads share it without a lock: two that race on a face write the same answer.
 *
 * <p>The tree is one array of ints. A slot holds an answer as in an {@link AnswerTable}, or a link to a grid, which is a
 * slot for each square, or a link to a line. A line is three floats and a slot for each of its sides.
 */
final class FaceTree {
    /** The slots with which every tree starts: for a point outside all boxes, for one near a line, and the root. */
    private static final int OUTSIDE = 0;

    private static final int NEAR_LINE = 1;
    static final int ROOT = 2;

    /** A link is one of these plus a position. A grid's link also says how many bits of a column it takes. */
    static final int TO_LINE = 1 << 29;

    static final int TO_GRID = 1 << 30;
    static final int POSITION_BITS = 26;
    static final int FLOATS_PER_LINE = 3;
    private static final int POSITION = (1 << POSITION_BITS) - 1;

    private static final int VERTEX_BYTES = 2 * Double.BYTES;
    private static final int MOST_EDGES = 1 << 18;
    private static final int HEAP_SHARE = 16;

    /** An exact search costs about as much as it does to build the tree over this many edges. */
    private static final int EDGES_PER_POINT = 4;

    private static final int FEWEST_POINTS = 64;

    /** A face that lies in so many boxes is left to the exact tests. */
    private static final int MOST_CANDIDATES = 64;

    private final ShapeIndex index;

    /** These map the boxes of all entries into the unit square. */
    private final double west;

    private final double south;
    private final double scale;

    private volatile int[] slots = {NO_MATCH, NEEDS_TESTS, UNKNOWN};
    private volatile boolean isBuilt;

    /** Threads that race only miscount a little. */
    private long pointsBeforeBuilding;

    private FaceTree(ShapeIndex index, Envelope extent, double scale) {
        this.index = index;
        this.west = extent.getMinX();
        this.south = extent.getMinY();
        this.scale = scale;
        this.pointsBeforeBuilding = FEWEST_POINTS + index.shapeBytes / VERTEX_BYTES / EDGES_PER_POINT;
    }

    /** Null unless a point matches the polygons that it is inside, and the edges are few enough. */
    static @Nullable FaceTree of(ShapeIndex index) {
        long edges = index.shapeBytes / VERTEX_BYTES;
        double allowance = index.share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE;
        if (!index.holdsInside
                || index.isList
                || edges > Math.min(MOST_EDGES, allowance / FaceTreeBuilder.MOST_BYTES_PER_EDGE)) {
            return null;
        }
        Envelope extent = new Envelope();
        for (int entry = 0; entry < index.size(); entry++) {
            extent.expandToInclude(index.box(entry));
        }
        // A little room keeps the far sides of the boxes within the square.
        double scale = 0.999 / Math.max(extent.getWidth(), extent.getHeight());
        return scale >= Double.MIN_NORMAL && Double.isFinite(scale) ? new FaceTree(index, extent, scale) : null;
    }

    boolean isBuilt() {
        return isBuilt;
    }

    /** What the tree knows of a point. */
    int answer(double x, double y) {
        int[] table = slots;
        return table[find(table, x, y)];
    }

    /** Works out the answer for a point whose {@link #answer} is unknown. */
    int learn(double x, double y) {
        if (!isBuilt) {
            if (--pointsBeforeBuilding < 0) {
                build();
            }
            return NEEDS_TESTS;
        }
        int[] table = slots;
        int slot = find(table, x, y);
        if (table[slot] == UNKNOWN) {
            table[slot] = answerAt(x, y);
        }
        return table[slot];
    }

    private synchronized void build() {
        if (!isBuilt) {
            slots = new FaceTreeBuilder(west, south, scale).build(index, slots);
            isBuilt = true;
        }
    }

    /** The point is carried down as its place within the current square, which is scaled to one by one without rounding. */
    private int find(int[] table, double x, double y) {
        double across = (x - west) * scale;
        double up = (y - south) * scale;
        if (!(across >= 0 && across < 1 && up >= 0 && up < 1)) {
            return OUTSIDE;
        }
        int slot = ROOT;
        int link = table[slot];
        while (link >= TO_GRID) {
            int side = 1 << ((link - TO_GRID) >> POSITION_BITS);
            int column = (int) (across * side);
            int row = (int) (up * side);
            across = across * side - column;
            up = up * side - row;
            slot = (link & POSITION) + row * side + column;
            link = table[slot];
        }
        while (link >= TO_LINE) {
            int line = link & POSITION;
            double offset = Float.intBitsToFloat(table[line]) * across
                    + Float.intBitsToFloat(table[line + 1]) * up
                    + Float.intBitsToFloat(table[line + 2]);
            if (Math.abs(offset) <= 1) {
                return NEAR_LINE;
            }
            // The sign bit, since a branch on the side would be mispredicted half of the time.
            slot = line + FLOATS_PER_LINE + (int) (Double.doubleToRawLongBits(offset) >>> (Long.SIZE - 1));
            link = table[slot];
        }
        return slot;
    }

    /** The candidates are gathered first, or the JIT would compile the exact test into each level of the tree's search. */
    private int answerAt(double x, double y) {
        int[] entries = new int[MOST_CANDIDATES];
        int[] count = {0};
        boolean isCrowded = index.anyCandidate(new Envelope(x, x, y, y), entry -> {
            entries[count[0]++] = entry;
            return count[0] == entries.length;
        });
        int answer = isCrowded ? NEEDS_TESTS : NO_MATCH;
        for (int i = 0; i < count[0] && answer != NEEDS_TESTS; i++) {
            int entry = entries[i];
            Place place = OutOfLine.get(() -> index.locate(entry, x, y));
            if (place != Place.OUTSIDE) {
                answer = answer == NO_MATCH && place == Place.INSIDE ? ~entry : NEEDS_TESTS;
            }
        }
        return answer;
    }
}
