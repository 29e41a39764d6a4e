package io.loxo.search;

import io.loxo.index.Axis;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The arrangement of a few lines: the faces into which they cut a square when the edges there are extended. No edge
 * enters a face, so all its points are inside the same polygons. A face is numbered by one bit for each line, the side
 * on which it lies, so locating a point takes one cross product for each line.
 *
 * <p>An arrangement is a run of ints in an {@link AnswerTable}: the number of lines, three floats for each line, and a
 * slot for each face. The cross product is the linear form a·u + b·v + c, where u and v are the columns and rows from
 * the square's corner. Its error has three parts: the {@link #errorBound} of the product itself, the axes' slack in the
 * point's position times the edge's extent, and the rounding of a, b and c to floats, which is at most 2^-24 of each
 * term. The three floats are divided by the sum of these, so a result beyond ±1 has the right sign.
 */
final class EdgeArrangement {
    /** For a point too near a line for rounded arithmetic to tell its side. */
    static final int UNSURE = -1;

    private static final int MOST_LINES = 6;
    private static final int FLOATS_PER_LINE = 3;
    private static final double RELATIVE_ERROR = 1e-14;
    private static final double FLOAT_ERROR = 0x1p-22;

    private EdgeArrangement() {}

    /** An edge, and the squares of an {@link EdgeGrid} that it passes through. It may stray so far from its line. */
    record Edge(double x1, double y1, double x2, double y2, double deviation, long squares) {
        /** Neighbours share their edges in opposite directions, so each gets one direction. */
        static Edge of(double x1, double y1, double x2, double y2, double deviation, long squares) {
            return x1 < x2 || (x1 == x2 && y1 < y2)
                    ? new Edge(x1, y1, x2, y2, deviation, squares)
                    : new Edge(x2, y2, x1, y1, deviation, squares);
        }

        boolean hasEndsOf(Edge other) {
            return x1 == other.x1 && y1 == other.y1 && x2 == other.x2 && y2 == other.y2;
        }
    }

    /** A square that starts at a column and a row of two axes, and is {@code side} of them wide. It lies within the box. */
    record Frame(Axis columns, Axis rows, int column, int row, int side, Envelope box) {}

    /** The arrangement of the edges that pass through one square of their grid. Null if they are too many. */
    static int @Nullable [] of(List<Edge> edges, int square, Frame frame) {
        Edge[] distinct = new Edge[MOST_LINES + 1];
        int count = 0;
        for (int i = 0; i < edges.size() && count <= MOST_LINES; i++) {
            Edge edge = edges.get(i);
            if ((edge.squares >>> square & 1) != 0) {
                distinct[count] = edge;
                int first = 0;
                while (first < count && !distinct[first].hasEndsOf(edge)) {
                    first++;
                }
                count += first == count ? 1 : 0;
            }
        }
        if (count > MOST_LINES) {
            return null;
        }
        int[] arrangement = new int[1 + FLOATS_PER_LINE * count + (1 << count)];
        arrangement[0] = count;
        for (int line = 0; line < count; line++) {
            writeLine(distinct[line], frame, arrangement, 1 + FLOATS_PER_LINE * line);
        }
        return arrangement;
    }

    /** Bounds the error of the cross product that tells on which side of an edge a point in the box lies. */
    static double errorBound(double dx, double dy, double deviation, Envelope box) {
        double reach = Math.abs(dx) + Math.abs(dy) + box.getWidth() + box.getHeight();
        return RELATIVE_ERROR * reach * reach + deviation * (Math.abs(dx) + Math.abs(dy)) + Double.MIN_NORMAL;
    }

    /** The slot of the face of a point so many columns and rows from the square's corner, or {@link #UNSURE}. */
    static int find(int[] table, int arrangement, double across, double up) {
        int faces = arrangement + 1 + FLOATS_PER_LINE * table[arrangement];
        int face = 0;
        for (int at = arrangement + 1; at < faces; at += FLOATS_PER_LINE) {
            double side = Float.intBitsToFloat(table[at]) * across
                    + Float.intBitsToFloat(table[at + 1]) * up
                    + Float.intBitsToFloat(table[at + 2]);
            if (!(Math.abs(side) > 1)) {
                return UNSURE;
            }
            // The sign bit, since a branch on the side would be mispredicted half of the time.
            face = 2 * face + (int) (Double.doubleToRawLongBits(side) >>> (Long.SIZE - 1));
        }
        return faces + face;
    }

    private static void writeLine(Edge edge, Frame frame, int[] arrangement, int at) {
        Axis columns = frame.columns;
        Axis rows = frame.rows;
        double dx = edge.x2 - edge.x1;
        double dy = edge.y2 - edge.y1;
        double west = columns.min() + frame.column / columns.slotsPerUnit();
        double south = rows.min() + frame.row / rows.slotsPerUnit();
        double a = -dy / columns.slotsPerUnit();
        double b = dx / rows.slotsPerUnit();
        double c = dx * (south - edge.y1) - dy * (west - edge.x1);
        double error = errorBound(dx, dy, edge.deviation, frame.box)
                + Math.abs(dy) * columns.slack()
                + Math.abs(dx) * rows.slack()
                + FLOAT_ERROR * ((Math.abs(a) + Math.abs(b)) * frame.side + Math.abs(c));
        arrangement[at] = Float.floatToRawIntBits((float) (a / error));
        arrangement[at + 1] = Float.floatToRawIntBits((float) (b / error));
        arrangement[at + 2] = Float.floatToRawIntBits((float) (c / error));
    }
}
