package io.loxo.search;

import io.loxo.index.Axis;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Rasterises edges onto eight by eight squares. A set of squares is a bitboard: a long with one bit for each square,
 * row by row, so that a union or a step of a flood fill takes a few instructions. The rasterising is conservative: a
 * set may hold a square that the edge just misses, but never lacks one that it enters.
 */
final class EdgeGrid {
    /** A side has 2 to the power of this many squares. */
    static final int BITS = 3;

    static final int SQUARES = Long.SIZE;

    private static final int LAST = (1 << BITS) - 1;
    private static final long WEST_COLUMN = 0x0101010101010101L;
    private static final long EAST_COLUMN = WEST_COLUMN << LAST;
    /** Edges beyond this many are not kept: few squares would have few enough for faces. */
    private static final int MOST_EDGES = 128;

    private final Axis columns;
    private final Axis rows;
    private final int column;
    private final int row;
    private final int shift;
    private final Envelope box;
    private final List<EdgeArrangement.Edge> edges = new ArrayList<>();
    /** The squares with edges that are not kept. */
    private long unrecorded;

    /** The grid starts at this column and row of the axes. A square is 2 to the power of {@code shift} slots wide. */
    EdgeGrid(Axis columns, Axis rows, int column, int row, int shift) {
        this.columns = columns;
        this.rows = rows;
        this.column = column;
        this.row = row;
        this.shift = shift;
        int last = (1 << (shift + BITS)) - 1;
        this.box = new Envelope(
                columns.below(column), columns.above(column + last), rows.below(row), rows.above(row + last));
    }

    /** The square of a column and a row of the axes. */
    static int square(int column, int row, int shift) {
        return ((row >> shift) & LAST) << BITS | ((column >> shift) & LAST);
    }

    /** Flood fill: the squares that can be reached from some by steps to an open square that shares a side. */
    static long flood(long from, long open) {
        long reached = from;
        for (long before = 0; reached != before; ) {
            before = reached;
            long across = (reached & ~EAST_COLUMN) << 1 | (reached & ~WEST_COLUMN) >>> 1;
            reached |= open & (across | reached << (LAST + 1) | reached >>> (LAST + 1));
        }
        return reached;
    }

    /** The box around all its points, which the caller must not change. */
    Envelope box() {
        return box;
    }

    int edges() {
        return edges.size();
    }

    /** The squares that a box meets. */
    long squaresOf(double minX, double minY, double maxX, double maxY) {
        if (minX > box.getMaxX() || maxX < box.getMinX() || minY > box.getMaxY() || maxY < box.getMinY()) {
            return 0;
        }
        long inRow = (2L << squareAlong(columns, column, maxX)) - (1L << squareAlong(columns, column, minX));
        long inRows = (-1L << (squareAlong(rows, row, minY) << BITS))
                & (-1L >>> ((LAST - squareAlong(rows, row, maxY)) << BITS));
        return inRow * WEST_COLUMN & inRows;
    }

    /**
     * Takes in the edges of a shape, and gives the squares that they pass through. Only the thread that made the grid may
     * call this. A curved edge counts as a strip around its straight line, wide enough to hold it.
     */
    long add(Surface.Outline outline) {
        PreparedShape shape = outline.edges();
        double margin = outline.maxDeviation();
        Envelope own = shape.box().copy();
        own.expandBy(margin);
        if (own.getWidth() < box.getWidth() / (LAST + 1) && own.getHeight() < box.getHeight() / (LAST + 1)) {
            // Smaller than a square, so its edges would tell no more than its box.
            long squares = squaresOf(own.getMinX(), own.getMinY(), own.getMaxX(), own.getMaxY());
            unrecorded |= squares;
            return squares;
        }
        long[] crossed = {0};
        shape.anyEdge(
                box.getMinX() - margin,
                box.getMinY() - margin,
                box.getMaxX() + margin,
                box.getMaxY() + margin,
                (x1, y1, x2, y2) -> {
                    double deviation = outline.deviation().of(x1, y1, x2, y2);
                    long squares = squaresOfEdge(x1, y1, x2, y2, deviation);
                    if (edges.size() == MOST_EDGES) {
                        unrecorded |= squares;
                    } else if (squares != 0) {
                        edges.add(EdgeArrangement.Edge.of(x1, y1, x2, y2, deviation, squares));
                    }
                    crossed[0] |= squares;
                    return false;
                });
        return crossed[0];
    }

    /** The {@link EdgeArrangement} of a square, or null if too many edges pass through it. */
    int @Nullable [] faces(int square) {
        EdgeArrangement.Frame frame = new EdgeArrangement.Frame(
                columns, rows, column + ((square & LAST) << shift), row + ((square >> BITS) << shift), 1 << shift, box);
        return (unrecorded >>> square & 1) != 0 ? null : EdgeArrangement.of(edges, square, frame);
    }

    /** The squares of an edge's box whose middle is so near to its line that the edge may enter them. */
    private long squaresOfEdge(double x1, double y1, double x2, double y2, double deviation) {
        long squares = squaresOf(
                (x1 < x2 ? x1 : x2) - deviation,
                (y1 < y2 ? y1 : y2) - deviation,
                (x1 < x2 ? x2 : x1) + deviation,
                (y1 < y2 ? y2 : y1) + deviation);
        if (Long.bitCount(squares) <= 2) {
            return squares;
        }
        double dx = x2 - x1;
        double dy = y2 - y1;
        double width = box.getWidth() / (LAST + 1);
        double height = box.getHeight() / (LAST + 1);
        double near = Math.abs(dx) * (height / 2 + 3 * rows.slack())
                + Math.abs(dy) * (width / 2 + 3 * columns.slack())
                + EdgeArrangement.errorBound(dx, dy, deviation, box);
        for (long left = squares; left != 0; left &= left - 1) {
            int square = Long.numberOfTrailingZeros(left);
            double x = box.getMinX() + ((square & LAST) + 0.5) * width;
            double y = box.getMinY() + ((square >> BITS) + 0.5) * height;
            squares ^= (Math.abs(dx * (y - y1) - dy * (x - x1)) > near ? 1L : 0L) << square;
        }
        return squares;
    }

    private int squareAlong(Axis axis, int first, double value) {
        return Math.max(0, Math.min(LAST, (axis.slot(value) - first) >> shift));
    }
}
