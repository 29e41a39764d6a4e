package io.loxo.search;

import io.loxo.index.Axis;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Eight by eight cells, and the edges that pass through them. A set of cells is a long, with a bit for each, row by row.
 * Sets err on the large side, so no edge enters a cell that is not in its set.
 */
public final class EdgeGrid {
    /** A side has 2 to the power of this many cells. */
    public static final int BITS = 3;

    public static final int CELLS = Long.SIZE;

    private static final int LAST = (1 << BITS) - 1;
    private static final long WEST_COLUMN = 0x0101010101010101L;
    private static final long EAST_COLUMN = WEST_COLUMN << LAST;
    /** Edges beyond this many are not kept: few cells would have few enough for faces. */
    private static final int MOST_EDGES = 128;

    private final Axis columns;
    private final Axis rows;
    private final int column;
    private final int row;
    private final int shift;
    private final Envelope box;
    private final List<EdgeArrangement.Edge> edges = new ArrayList<>();
    /** The cells with edges that are not kept. */
    private long rough;

    /** It starts at this column and row of the axes, and each cell is 2 to the power of {@code shift} slots wide. */
    public EdgeGrid(Axis columns, Axis rows, int column, int row, int shift) {
        this.columns = columns;
        this.rows = rows;
        this.column = column;
        this.row = row;
        this.shift = shift;
        int last = (1 << (shift + BITS)) - 1;
        this.box = new Envelope(
                columns.below(column), columns.above(column + last), rows.below(row), rows.above(row + last));
    }

    /** The cell of a column and a row of the axes. */
    public static int cell(int column, int row, int shift) {
        return ((row >> shift) & LAST) << BITS | ((column >> shift) & LAST);
    }

    /** The cells that can be reached from some, side by side, through the open ones. */
    public static long flood(long from, long open) {
        long reached = from;
        for (long before = 0; reached != before; ) {
            before = reached;
            long across = (reached & ~EAST_COLUMN) << 1 | (reached & ~WEST_COLUMN) >>> 1;
            reached |= open & (across | reached << (LAST + 1) | reached >>> (LAST + 1));
        }
        return reached;
    }

    /** The box around all its points, which the caller must not change. */
    public Envelope box() {
        return box;
    }

    public int edges() {
        return edges.size();
    }

    /** The cells that a box meets. */
    public long cellsOf(double minX, double minY, double maxX, double maxY) {
        if (minX > box.getMaxX() || maxX < box.getMinX() || minY > box.getMaxY() || maxY < box.getMinY()) {
            return 0;
        }
        long inRow = (2L << place(columns, column, maxX)) - (1L << place(columns, column, minX));
        long inRows = (-1L << (place(rows, row, minY) << BITS)) & (-1L >>> ((LAST - place(rows, row, maxY)) << BITS));
        return inRow * WEST_COLUMN & inRows;
    }

    /**
     * Takes in the edges of a shape, and gives the cells that they pass through. Only the thread that made the grid may
     * call this. A curved edge counts as a strip around its straight line, wide enough to hold it.
     */
    long add(Surface.Outline outline) {
        PreparedShape shape = outline.edges();
        double margin = outline.mostStray();
        Envelope own = shape.box().copy();
        own.expandBy(margin);
        if (own.getWidth() < box.getWidth() / (LAST + 1) && own.getHeight() < box.getHeight() / (LAST + 1)) {
            // Smaller than a cell, so its edges would tell no more than its box.
            long cells = cellsOf(own.getMinX(), own.getMinY(), own.getMaxX(), own.getMaxY());
            rough |= cells;
            return cells;
        }
        long[] crossed = {0};
        shape.anyEdge(
                box.getMinX() - margin,
                box.getMinY() - margin,
                box.getMaxX() + margin,
                box.getMaxY() + margin,
                (x1, y1, x2, y2) -> {
                    double stray = outline.stray().of(x1, y1, x2, y2);
                    long cells = cellsOfEdge(x1, y1, x2, y2, stray);
                    if (edges.size() == MOST_EDGES) {
                        rough |= cells;
                    } else if (cells != 0) {
                        edges.add(EdgeArrangement.Edge.of(x1, y1, x2, y2, stray, cells));
                    }
                    crossed[0] |= cells;
                    return false;
                });

        return crossed[0];
    }

    /** Null if too many edges pass through the cell. */
    public @Nullable EdgeArrangement faces(int cell) {
        return (rough >>> cell & 1) != 0 ? null : EdgeArrangement.of(edges, cell, box);
    }

    /** Of the cells of its box, those whose middle is near enough to its line. */
    private long cellsOfEdge(double x1, double y1, double x2, double y2, double stray) {
        long cells = cellsOf(
                (x1 < x2 ? x1 : x2) - stray,
                (y1 < y2 ? y1 : y2) - stray,
                (x1 < x2 ? x2 : x1) + stray,
                (y1 < y2 ? y2 : y1) + stray);
        if (Long.bitCount(cells) <= 2) {
            return cells;
        }
        double dx = x2 - x1;
        double dy = y2 - y1;
        double width = box.getWidth() / (LAST + 1);
        double height = box.getHeight() / (LAST + 1);
        double near = Math.abs(dx) * (height / 2 + 3 * rows.slack())
                + Math.abs(dy) * (width / 2 + 3 * columns.slack())
                + EdgeArrangement.doubt(dx, dy, stray, box);
        for (long left = cells; left != 0; left &= left - 1) {
            int cell = Long.numberOfTrailingZeros(left);
            double x = box.getMinX() + ((cell & LAST) + 0.5) * width;
            double y = box.getMinY() + ((cell >> BITS) + 0.5) * height;
            cells ^= (Math.abs(dx * (y - y1) - dy * (x - x1)) > near ? 1L : 0L) << cell;
        }
        return cells;
    }

    private int place(Axis axis, int first, double value) {
        return Math.max(0, Math.min(LAST, (axis.slot(value) - first) >> shift));
    }
}
