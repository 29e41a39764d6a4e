package io.loxo.index;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An index of corridors, which finds those that hold a point. A corridor is what a small box covers as its centre moves
 * along a segment. The box around a slanted segment is mostly empty, and its corridor is not. A round corridor is
 * what the ellipse in that box covers. It may have a narrower core, and a search tells whether the point is in that.
 *
 * <p>It is a spatial hash (Teschner and others, 2003): each corridor is listed in the square cells that it touches, and the
 * cells are hashed into buckets. Points come in random order, so a search costs what it waits for memory. A tree would wait
 * for several nodes, and this waits for one bucket. Each listing also says roughly where its corridor crosses the cell, so
 * that few of the corridors themselves are read. Those that would touch too many cells are in a tree of boxes instead.
 * Rounding only ever widens a corridor.
 */
public final class CorridorGrid {
    /**
     * The most heap that a corridor takes, on average: 32 bytes of floats, 56 of listings, 16 of buckets, and its part of the
     * tree. The floats take up to 96 while their array grows or is trimmed, but the rest does not exist yet.
     */
    public static final int BYTES_EACH = 120;

    /**
     * Floats for each corridor: the middle of its segment, half the segment, and half the box, each as x and y. The core's
     * share of the ellipse and the bits of the item follow, so that a search finds all in one place.
     */
    private static final int FLOATS = 8;

    private static final int CORE = 6;
    private static final int ITEM = 7;

    /** Stands for the core of a corridor that is not round. */
    private static final float SQUARE = -1;

    /** Covers the rounding of a float, as a share of it. */
    private static final double FLOAT_ROUNDING = 0x1p-22;

    /** Covers the rounding of the arithmetic on doubles many times over, as a share of the ordinates. */
    private static final double ROUNDING = 0x1p-32;

    /** The cells are as small as they can be if a corridor is to touch so many on average. */
    private static final int MEAN_CELLS = 7;

    private static final int MOST_CELLS = 64;
    private static final int LONGEST_BUCKET = 2048;

    /** The two ordinates of a listing's normal add up to this, and its strip is at most so wide. Then all fit a byte. */
    private static final int NORMAL_LENGTH = 127;

    private static final int WIDEST_STRIP = 60;

    /** Collects the corridors. */
    public static final class Builder {
        private float[] corridors = new float[FLOATS];
        private int count;

        /** The box extends so far to each side of the segment. An item may have many corridors. */
        public void add(int item, double x1, double y1, double x2, double y2, double marginX, double marginY) {
            int at = append(item);
            putMargin(at, marginX + putSegment(at, x1, x2));
            putMargin(at + 1, marginY + putSegment(at + 1, y1, y2));
            corridors[at + CORE] = SQUARE;
        }

        /** The ellipse has these radii, which must be positive. A core whose share is not positive holds nothing. */
        public void addRound(
                int item, double x1, double y1, double x2, double y2, double radiusX, double radiusY, double core) {
            int at = append(item);
            double error = Span.lengthOf(putSegment(at, x1, x2) / radiusX, putSegment(at + 1, y1, y2) / radiusY);
            putMargin(at, radiusX * (1 + error));
            putMargin(at + 1, radiusY * (1 + error));
            corridors[at + CORE] = (float) Math.max(0, (core - error) / (1 + error) * (1 - 4 * FLOAT_ROUNDING));
        }

        public CorridorGrid build() {
            corridors = Arrays.copyOf(corridors, FLOATS * Math.max(1, count));
            return new CorridorGrid(this);
        }

        private int append(int item) {
            if (FLOATS * count == corridors.length) {
                corridors = Arrays.copyOf(corridors, 2 * corridors.length);
            }
            corridors[FLOATS * count + ITEM] = Float.intBitsToFloat(item);
            return FLOATS * count++;
        }

        /** Returns how far rounding may move a point. Where floats would overflow, the corridor comes to hold everything. */
        private double putSegment(int at, double from, double to) {
            double size = Math.abs(from) + Math.abs(to);
            if (!(size < Float.MAX_VALUE)) {
                return Double.POSITIVE_INFINITY;
            }
            corridors[at] = (float) ((from + to) / 2);
            corridors[at + 2] = (float) ((to - from) / 2);
            return Math.abs(corridors[at] - (from + to) / 2)
                    + Math.abs(corridors[at + 2] - (to - from) / 2)
                    + ROUNDING * size;
        }

        private void putMargin(int at, double margin) {
            corridors[at + 4] = (float) (margin * (1 + FLOAT_ROUNDING) + Float.MIN_NORMAL);
        }
    }

    private interface CellVisitor {
        void visit(long column, long row);
    }

    private final float[] corridors;
    private final double cellsPerUnit;

    /** Where each bucket starts among the listings. One more number ends the last. */
    private final int[] starts;

    /** The high half of each is a corridor's number, and the low half is its {@link #strip} in the cell. */
    private final long[] listings;

    private final int[] oversized;
    private final CompactBoxTree oversizedBoxes;

    private CorridorGrid(Builder built) {
        corridors = built.corridors;
        cellsPerUnit = finestScale(built.count);
        oversized = IntStream.range(0, built.count).filter(i -> !isListed(i)).toArray();
        Boxes boxes = new Boxes(oversized.length);
        for (int corridor : oversized) {
            int at = FLOATS * corridor;
            boxes.add(side(at, -1), side(at + 1, -1), side(at, 1), side(at + 1, 1));
        }
        oversizedBoxes = boxes.toCompactTree();
        // A counting sort: each bucket's end is found first, and moves to its start as the bucket is filled.
        starts = new int[4 * Integer.highestOneBit(built.count + 1) + 1];
        for (int corridor = 0; corridor < built.count; corridor++) {
            forEachCell(corridor, (column, row) -> starts[bucket(column, row)]++);
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        listings = new long[starts[starts.length - 1]];
        for (int corridor = 0; corridor < built.count; corridor++) {
            list(corridor);
        }
    }

    /**
     * Visits the item of each corridor that holds the point, or the item's complement if the core holds it too, perhaps more
     * than once. It says whether it came to the end: it gives up if the visitor returns true, or if very many corridors lie
     * around the point.
     */
    public boolean visitAll(double x, double y, IntPredicate visitor) {
        double column = Math.floor(x * cellsPerUnit);
        double row = Math.floor(y * cellsPerUnit);
        double east = x * cellsPerUnit - column - 0.5;
        double north = y * cellsPerUnit - row - 0.5;
        int bucket = bucket((long) column, (long) row);
        if (starts[bucket + 1] - starts[bucket] > LONGEST_BUCKET) {
            return false;
        }
        for (int at = starts[bucket]; at < starts[bucket + 1]; at++) {
            long listing = listings[at];
            if (isInStrip((int) listing, east, north) && offer((int) (listing >>> Integer.SIZE), x, y, visitor)) {
                return false;
            }
        }
        return oversized.length == 0
                || !oversizedBoxes.anyCandidate(x, y, x, y, number -> offer(oversized[number], x, y, visitor));
    }

    private boolean offer(int corridor, double x, double y, IntPredicate visitor) {
        int at = FLOATS * corridor;
        int item = Float.floatToRawIntBits(corridors[at + ITEM]);
        double core = corridors[at + CORE];
        if (core == SQUARE) {
            return !isOutsideSquare(at, x - corridors[at], y - corridors[at + 1]) && visitor.test(item);
        }
        double squared = squaredRadii(at, x - corridors[at], y - corridors[at + 1]);
        return squared <= 1 && visitor.test(squared < core * core ? ~item : item);
    }

    /** A point is outside if one of three axes separates it: x, y, or the segment's normal. A NaN separates nothing. */
    private boolean isOutsideSquare(int at, double dx, double dy) {
        double halfWidth = Math.abs(corridors[at + 2]);
        double halfHeight = Math.abs(corridors[at + 3]);
        return Math.abs(dx * corridors[at + 3] - dy * corridors[at + 2])
                        > corridors[at + 4] * halfHeight + corridors[at + 5] * halfWidth
                || Math.abs(dx) > halfWidth + corridors[at + 4]
                || Math.abs(dy) > halfHeight + corridors[at + 5];
    }

    /** The square of a point's distance from the segment, on a map that is stretched to make the ellipse a unit circle. */
    private double squaredRadii(int at, double dx, double dy) {
        double x = dx / corridors[at + 4];
        double y = dy / corridors[at + 5];
        double halfX = (double) corridors[at + 2] / corridors[at + 4];
        double halfY = (double) corridors[at + 3] / corridors[at + 5];
        double along = (x * halfX + y * halfY) / (halfX * halfX + halfY * halfY + Double.MIN_NORMAL);
        double clamped = Math.max(-1, Math.min(1, along));
        return (x - clamped * halfX) * (x - clamped * halfX) + (y - clamped * halfY) * (y - clamped * halfY);
    }

    /** Bisects the scale's exponent, within the range of floats. */
    private double finestScale(int count) {
        double coarse = Float.MIN_EXPONENT;
        double fine = Float.MAX_EXPONENT;
        while (fine - coarse > 0.25) {
            double middle = (coarse + fine) / 2;
            double scale = Math.pow(2, middle);
            double cells = 0;
            for (int corridor = 0; corridor < count && cells <= (double) MEAN_CELLS * count; corridor++) {
                double own = expectedCells(corridor, scale);
                cells += own < MOST_CELLS ? own : MOST_CELLS;
            }
            if (cells <= (double) MEAN_CELLS * count) {
                coarse = middle;
            } else {
                fine = middle;
            }
        }
        return Math.pow(2, coarse);
    }

    /** The area of the corridor, in cells, once its box is widened by one cell. */
    private double expectedCells(int corridor, double scale) {
        int at = FLOATS * corridor;
        double width = 1 + 2 * scale * corridors[at + 4];
        double height = 1 + 2 * scale * corridors[at + 5];
        return width * height
                + 2 * scale * (Math.abs(corridors[at + 2]) * height + Math.abs(corridors[at + 3]) * width);
    }

    private boolean isListed(int corridor) {
        return expectedCells(corridor, cellsPerUnit) < MOST_CELLS;
    }

    /** In each row, the cells around the part of the segment whose box reaches that row. An oversized corridor has none. */
    private void forEachCell(int corridor, CellVisitor visitor) {
        if (!isListed(corridor)) {
            return;
        }
        int at = FLOATS * corridor;
        double x = corridors[at] * cellsPerUnit;
        double y = corridors[at + 1] * cellsPerUnit;
        double marginX = corridors[at + 4] * cellsPerUnit;
        double marginY = corridors[at + 5] * cellsPerUnit;
        double halfHeight = Math.abs(corridors[at + 3]) * cellsPerUnit;
        double halfEastward = (corridors[at + 3] < 0 ? -corridors[at + 2] : corridors[at + 2]) * cellsPerUnit;
        long lastRow = (long) Math.floor(y + halfHeight + marginY);
        for (long row = (long) Math.floor(y - halfHeight - marginY); row <= lastRow; row++) {
            double below = (double) row - marginY - y;
            double above = (double) row + 1 + marginY - y;
            double from = halfEastward * (below > -halfHeight && halfHeight > 0 ? below / halfHeight : -1);
            double to = halfEastward * (above < halfHeight && halfHeight > 0 ? above / halfHeight : 1);
            long lastColumn = (long) Math.floor(x + Math.max(from, to) + marginX);
            for (long column = (long) Math.floor(x + Math.min(from, to) - marginX); column <= lastColumn; column++) {
                visitor.visit(column, row);
            }
        }
    }

    private void list(int corridor) {
        int at = FLOATS * corridor;
        double scale = NORMAL_LENGTH / ((double) Math.abs(corridors[at + 2]) + Math.abs(corridors[at + 3]));
        double normalX = scale * corridors[at + 3];
        double normalY = -scale * corridors[at + 2];
        double east = Math.abs(normalX) * corridors[at + 4] * cellsPerUnit;
        double north = Math.abs(normalY) * corridors[at + 5] * cellsPerUnit;
        double width = corridors[at + CORE] == SQUARE ? east + north : Span.lengthOf(east, north);
        double x = corridors[at] * cellsPerUnit - 0.5;
        double y = corridors[at + 1] * cellsPerUnit - 0.5;
        forEachCell(corridor, (column, row) -> {
            double offset = normalX * (x - (double) column) + normalY * (y - (double) row);
            listings[--starts[bucket(column, row)]] =
                    (long) corridor << Integer.SIZE | Integer.toUnsignedLong(strip(normalX, normalY, offset, width));
        });
    }

    /**
     * Packs a strip into four bytes. It holds the points p, in cells from the cell's middle, for which normal · p is within
     * the width of the offset. Rounding the normal changes that product by at most a half, and so does rounding the offset.
     * A wide corridor, or one of no length, gets zeros, which hold every point.
     */
    private static int strip(double normalX, double normalY, double offset, double width) {
        return width <= WIDEST_STRIP
                ? toByte(normalX) << 24 | toByte(normalY) << 16 | toByte(offset) << 8 | ((int) width + 2)
                : 0;
    }

    private static int toByte(double value) {
        return (int) Math.rint(value) & 0xFF;
    }

    private static boolean isInStrip(int strip, double east, double north) {
        return Math.abs((strip >> 24) * east + (byte) (strip >> 16) * north - (byte) (strip >> 8)) <= (byte) strip;
    }

    /** The cells of a row get neighbouring buckets, and the rows are scattered by Fibonacci hashing. */
    private int bucket(long column, long row) {
        return (int) (column + ((row * 0x9E37_79B9_7F4A_7C15L) >>> Integer.SIZE)) & (starts.length - 2);
    }

    /** The least ordinate of a corridor if the sign is -1, and the greatest if it is 1. */
    private double side(int at, int sign) {
        return corridors[at] + sign * ((double) Math.abs(corridors[at + 2]) + corridors[at + 4]);
    }
}
