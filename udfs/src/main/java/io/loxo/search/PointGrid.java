package io.loxo.search;

import io.loxo.index.Axis;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A cache that tells what a point matches, so that most points need neither the tree nor an exact test.
 *
 * <p>Testing a point against a polygon costs a descent of the tree and a ray cast, yet nearly all points lie far from
 * any edge, where their neighbours have the same answer. So a uniform grid of {@link GridBlock}s is laid over the
 * index, and remembers those answers. Filling it beforehand would waste time and memory where no point falls, so a
 * block is made when its first point comes, until the memory budget is spent. Threads share the grid without a lock: if
 * two race, one's work is lost and is done again.
 */
final class PointGrid {
    /** An answer is this, or {@link #NEEDS_TESTS}, or the one matching entry as a candidate that {@link #isSure}. */
    static final int NO_MATCH = 1;

    static final int NEEDS_TESTS = 2;

    /** A block of the grid is 2 to the power of this many slots wide, which leaves room for five finer ones below it. */
    private static final int BLOCK_BITS = 6 * EdgeGrid.BITS;

    private static final int MOST_BLOCKS = 1 << 18;
    private static final int MOST_BLOCKS_PER_SIDE = 1 << 12;
    private static final int SHAPE_BYTES_PER_BLOCK = 4;
    /** A block with more entries than this is left to the tree. */
    private static final int MOST_ENTRIES = 1024;
    /** The blocks may take so many times the bytes of the shapes, and no more than this share of the heap. */
    private static final int MEMORY_FACTOR = 64;

    private static final int HEAP_SHARE = 16;

    final ShapeIndex index;
    private final Envelope extent = new Envelope();
    private final Axis columns;
    private final Axis rows;
    private final @Nullable GridBlock[] blocks;
    private final GridBlock empty;
    private final GridBlock leftToTree;
    private final AtomicLong spareBytes;

    PointGrid(ShapeIndex index) {
        this.index = index;
        long bytes = 0;
        for (int entry = 0; entry < index.shapes.length; entry++) {
            Envelope box = index.box(entry);
            if (Double.isFinite(box.getArea())) {
                extent.expandToInclude(box);
            }
            bytes += index.shapes[entry].wkb().length;
        }
        int wanted = (int) Math.min(MOST_BLOCKS, 1 + bytes / SHAPE_BYTES_PER_BLOCK);
        int most = Math.min(wanted, MOST_BLOCKS_PER_SIDE);
        int across = Math.max(1, Math.min(most, (int) Math.sqrt(wanted * extent.getWidth() / extent.getHeight())));
        int down = Math.min(most, wanted / across);
        columns = Axis.over(extent.getMinX(), extent.getMaxX(), across << BLOCK_BITS);
        rows = Axis.over(extent.getMinY(), extent.getMaxY(), down << BLOCK_BITS);
        if (!(columns.slotsPerUnit() > 0 && rows.slotsPerUnit() > 0)) {
            extent.setToNull();
        }
        blocks = new GridBlock[across * down];
        spareBytes = new AtomicLong((long) Math.min(
                MEMORY_FACTOR * (bytes + index.share * (1 << 16)),
                index.share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE));
        empty = uniform(NO_MATCH);
        leftToTree = uniform(NEEDS_TESTS);
    }

    /** A candidate is the number of an entry, or the complement of that number if it is sure to match. */
    static boolean isSure(int candidate) {
        return candidate < 0;
    }

    static int entry(int candidate) {
        return candidate < 0 ? ~candidate : candidate;
    }

    int answer(double x, double y) {
        if (!covers(x, y)) {
            return NEEDS_TESTS;
        }
        int column = columns.slotWithin(x);
        int row = rows.slotWithin(y);
        return block(column, row).answer(column, row, x, y);
    }

    /** The candidates of a point that needs tests, or null if the tree must find them. */
    int @Nullable [] candidates(double x, double y) {
        int column = columns.slot(x);
        int row = rows.slot(y);
        return covers(x, y) ? block(column, row).candidates(column, row) : null;
    }

    /** The grid around a column and a row whose squares are 2 to the power of {@code shift} slots wide. */
    EdgeGrid edgeGrid(int column, int row, int shift) {
        int corner = -1 << (shift + EdgeGrid.BITS);
        return new EdgeGrid(columns, rows, column & corner, row & corner, shift);
    }

    boolean hasRoom() {
        return spareBytes.get() > 0;
    }

    void spend(int bytes) {
        spareBytes.addAndGet(-bytes);
    }

    private boolean covers(double x, double y) {
        return x >= extent.getMinX() && x < extent.getMaxX() && y >= extent.getMinY() && y < extent.getMaxY();
    }

    private GridBlock block(int column, int row) {
        int at = (row >> BLOCK_BITS) * (columns.slots() >> BLOCK_BITS) + (column >> BLOCK_BITS);
        GridBlock block = blocks[at];
        if (block == null) {
            block = hasRoom() ? newBlock(column, row) : leftToTree;
            blocks[at] = block;
        }
        return block;
    }

    private GridBlock newBlock(int column, int row) {
        int shift = BLOCK_BITS - EdgeGrid.BITS;
        EdgeGrid edgeGrid = edgeGrid(column, row, shift);
        Envelope box = edgeGrid.box();
        IntStream.Builder entries = IntStream.builder();
        int[] count = {0};
        boolean crowded = index.tree.anyMatch(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), entry -> {
            entries.add(entry);
            return ++count[0] > MOST_ENTRIES;
        });
        return crowded
                ? leftToTree
                : count[0] == 0
                        ? empty
                        : new GridBlock(this, edgeGrid, shift, entries.build().toArray());
    }

    /** A block with one answer everywhere, which can therefore stand at any place in the grid. */
    private GridBlock uniform(int answer) {
        GridBlock block = new GridBlock(this, edgeGrid(0, 0, 0), 0, new int[0]);
        block.floodFill(0, answer);
        return block;
    }
}
