package io.loxo.search;

import static io.loxo.search.AnswerTable.NEEDS_TESTS;
import static io.loxo.search.AnswerTable.NO_MATCH;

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
 * index, and an {@link AnswerTable} remembers those answers. Filling it beforehand would waste time and memory where no point falls, so a
 * block is made when its first point comes, until the memory budget is spent. Threads share the grid without a lock: if
 * two race, one's work is lost and is done again.
 */
final class PointGrid {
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

    /** This keeps every position in the table below its links' marks. */
    private static final int MOST_BYTES = 1 << 30;

    final ShapeIndex index;
    final AnswerTable table;
    private final Envelope extent = new Envelope();
    private final Axis columns;
    private final Axis rows;
    private final @Nullable GridBlock[] blocks;
    private final AtomicLong spareBytes;

    PointGrid(ShapeIndex index) {
        this.index = index;
        long bytes = index.shapeBytes;
        for (int entry = 0; entry < index.size(); entry++) {
            Envelope box = index.box(entry);
            if (Double.isFinite(box.getArea())) {
                extent.expandToInclude(box);
            }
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
                Math.min(MOST_BYTES, MEMORY_FACTOR * (bytes + index.share * (1 << 16))),
                index.share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE));
        table = new AnswerTable(blocks.length);
    }

    /** A candidate is the number of an entry, or the complement of that number if it is sure to match. */
    static boolean isSure(int candidate) {
        return candidate < 0;
    }

    static int entry(int candidate) {
        return candidate < 0 ? ~candidate : candidate;
    }

    /** What the table knows of a point. */
    int answer(double x, double y) {
        if (!covers(x, y)) {
            return NEEDS_TESTS;
        }
        int column = columns.slotWithin(x);
        int row = rows.slotWithin(y);
        return table.find(blockOf(column, row), BLOCK_BITS, column, row, columns.position(x), rows.position(y));
    }

    /** Works out the answer for a point whose {@link #answer} is unknown. */
    int learn(double x, double y) {
        return OutOfLine.get(() -> learnInBlock(x, y));
    }

    private int learnInBlock(double x, double y) {
        int column = columns.slotWithin(x);
        int row = rows.slotWithin(y);
        int at = blockOf(column, row);
        GridBlock block = blocks[at];
        if (block == null) {
            return OutOfLine.get(() -> startBlock(at, column, row));
        }
        return block.learn(at, column, row, x, y);
    }

    /** The candidates of a point that needs tests, or null if the tree must find them. */
    int @Nullable [] candidates(double x, double y) {
        int column = columns.slot(x);
        int row = rows.slot(y);
        GridBlock block = covers(x, y) ? blocks[blockOf(column, row)] : null;
        return block == null ? null : block.candidates(column, row);
    }

    /** The slot of a point's face in the arrangement of its square, which is 2 to the power of {@code shift} slots wide. */
    int face(int arrangement, int shift, double x, double y) {
        int corner = -1 << shift;
        return table.face(
                arrangement,
                columns.position(x) - (columns.slotWithin(x) & corner),
                rows.position(y) - (rows.slotWithin(y) & corner));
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

    private int blockOf(int column, int row) {
        return (row >> BLOCK_BITS) * (columns.slots() >> BLOCK_BITS) + (column >> BLOCK_BITS);
    }

    /** The point that starts a block is left to the exact tests, unless the whole block has one answer. */
    private int startBlock(int at, int column, int row) {
        int shift = BLOCK_BITS - EdgeGrid.BITS;
        EdgeGrid edgeGrid = edgeGrid(column, row, shift);
        int[] entries = hasRoom() ? entriesIn(edgeGrid.box()) : null;
        if (entries == null || entries.length == 0) {
            return table.set(at, entries == null ? NEEDS_TESTS : NO_MATCH);
        }
        blocks[at] = new GridBlock(this, edgeGrid, shift, entries);
        return NEEDS_TESTS;
    }

    /** Null if they are too many. */
    private int @Nullable [] entriesIn(Envelope box) {
        IntStream.Builder entries = IntStream.builder();
        int[] count = {0};
        boolean crowded = index.anyCandidate(box, entry -> {
            entries.add(entry);
            return ++count[0] > MOST_ENTRIES;
        });
        return crowded ? null : entries.build().toArray();
    }
}
