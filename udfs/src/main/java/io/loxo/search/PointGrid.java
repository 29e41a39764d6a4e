package io.loxo.search;

import io.loxo.index.Axis;
import io.loxo.index.Boxes;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What a point matches, by the {@link GridBlock} that it falls into. A tile is made when its first point comes. Threads share
 * all of it without a lock: a race loses only work, and that is done again.
 */
final class PointGrid {
    /** An answer is this, or {@link #NEEDS_TESTS}, or the one entry that is sure to match, coded. */
    static final int NOBODY = 1;

    static final int NEEDS_TESTS = 2;

    /** A tile of the grid is 2 to the power of this many slots wide, which leaves room for five finer ones below it. */
    private static final int TILE_BITS = 6 * EdgeGrid.BITS;

    private static final int MOST_TILES = 1 << 18;
    private static final int MOST_TILES_PER_SIDE = 1 << 12;
    private static final int SHAPE_BYTES_PER_TILE = 4;
    /** A tile with more entries than this is left to the tree. */
    private static final int MOST_ENTRIES = 1024;
    /** The tiles may take so many times the bytes of the shapes, and no more than this share of the heap. */
    private static final int MEMORY_FACTOR = 64;

    private static final int HEAP_SHARE = 16;

    final ShapeIndex index;
    private final Envelope extent = new Envelope();
    private final Axis columns;
    private final Axis rows;
    private final @Nullable GridBlock[] tiles;
    private final GridBlock empty;
    private final GridBlock leftToTree;
    private final AtomicLong spareBytes;

    PointGrid(ShapeIndex index) {
        this.index = index;
        Boxes boxes = index.boxes;
        long bytes = 0;
        for (int entry = 0; entry < index.shapes.length; entry++) {
            Envelope box = new Envelope(boxes.minX(entry), boxes.maxX(entry), boxes.minY(entry), boxes.maxY(entry));
            if (Double.isFinite(box.getArea())) {
                extent.expandToInclude(box);
            }
            bytes += index.shapes[entry].wkb().length;
        }
        int wanted = (int) Math.min(MOST_TILES, 1 + bytes / SHAPE_BYTES_PER_TILE);
        int most = Math.min(wanted, MOST_TILES_PER_SIDE);
        int across = Math.max(1, Math.min(most, (int) Math.sqrt(wanted * extent.getWidth() / extent.getHeight())));
        int down = Math.min(most, wanted / across);
        columns = Axis.over(extent.getMinX(), extent.getMaxX(), across << TILE_BITS);
        rows = Axis.over(extent.getMinY(), extent.getMaxY(), down << TILE_BITS);
        if (!(columns.slotsPerUnit() > 0 && rows.slotsPerUnit() > 0)) {
            extent.setToNull();
        }
        tiles = new GridBlock[across * down];
        spareBytes = new AtomicLong((long) Math.min(
                MEMORY_FACTOR * (bytes + index.share * (1 << 16)),
                index.share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE));
        empty = uniform(NOBODY);
        leftToTree = uniform(NEEDS_TESTS);
    }

    /** An entry that is sure to match is coded as its complement. */
    static boolean isSure(int coded) {
        return coded < 0;
    }

    static int entry(int coded) {
        return coded < 0 ? ~coded : coded;
    }

    int answer(double x, double y) {
        if (!holds(x, y)) {
            return NEEDS_TESTS;
        }
        int column = columns.slotWithin(x);
        int row = rows.slotWithin(y);
        return tile(column, row).answer(column, row, x, y);
    }

    /** The coded candidates of a point that needs tests, or null to ask the tree. */
    int @Nullable [] candidates(double x, double y) {
        int column = columns.slot(x);
        int row = rows.slot(y);
        return holds(x, y) ? tile(column, row).candidates(column, row) : null;
    }

    /** The grid around a column and a row whose cells are 2 to the power of {@code shift} slots wide. */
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

    private boolean holds(double x, double y) {
        return x >= extent.getMinX() && x < extent.getMaxX() && y >= extent.getMinY() && y < extent.getMaxY();
    }

    private GridBlock tile(int column, int row) {
        int at = (row >> TILE_BITS) * (columns.slots() >> TILE_BITS) + (column >> TILE_BITS);
        GridBlock tile = tiles[at];
        if (tile == null) {
            tile = hasRoom() ? newTile(column, row) : leftToTree;
            tiles[at] = tile;
        }
        return tile;
    }

    private GridBlock newTile(int column, int row) {
        int shift = TILE_BITS - EdgeGrid.BITS;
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

    /** A tile that can stand anywhere. */
    private GridBlock uniform(int answer) {
        GridBlock tile = new GridBlock(this, edgeGrid(0, 0, 0), 0, new int[0]);
        tile.settle(0, answer);
        return tile;
    }
}
