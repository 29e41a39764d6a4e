package io.loxo.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The arrangement of a few lines: the faces into which they cut a square when the edges there are extended. No edge
 * enters a face, so all its points are inside the same polygons. A face is numbered by one bit for each line, the side
 * on which it lies, so locating a point takes one cross product for each line.
 */
final class EdgeArrangement {
    /** For a point too near a line for rounded arithmetic to tell its side. */
    static final int UNSURE = -1;

    private static final int MOST_LINES = 6;
    /** A point of the line, its direction, and the largest rounding error of a cross product within the box. */
    private static final int NUMBERS_PER_LINE = 5;

    private static final double RELATIVE_ERROR = 1e-14;

    private final double[] lines;

    private EdgeArrangement(double[] lines) {
        this.lines = lines;
    }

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

    /** The faces of one square of a grid with this box. Null if too many edges pass through it. */
    static @Nullable EdgeArrangement of(List<Edge> edges, int square, Envelope box) {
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
        double[] lines = new double[NUMBERS_PER_LINE * count];
        for (int at = 0; at < lines.length; at += NUMBERS_PER_LINE) {
            Edge edge = distinct[at / NUMBERS_PER_LINE];
            lines[at] = edge.x1;
            lines[at + 1] = edge.y1;
            lines[at + 2] = edge.x2 - edge.x1;
            lines[at + 3] = edge.y2 - edge.y1;
            lines[at + 4] = errorBound(lines[at + 2], lines[at + 3], edge.deviation, box);
        }
        return new EdgeArrangement(lines);
    }

    /** Bounds the error of the cross product that tells on which side of an edge a point in the box lies. */
    static double errorBound(double dx, double dy, double deviation, Envelope box) {
        double reach = Math.abs(dx) + Math.abs(dy) + box.getWidth() + box.getHeight();
        return RELATIVE_ERROR * reach * reach + deviation * (Math.abs(dx) + Math.abs(dy)) + Double.MIN_NORMAL;
    }

    /** The numbers of the faces are below this. */
    int count() {
        return 1 << (lines.length / NUMBERS_PER_LINE);
    }

    /** The face of a point in the box, or {@link #UNSURE}. */
    int find(double x, double y) {
        int face = 0;
        for (int at = 0; at < lines.length; at += NUMBERS_PER_LINE) {
            double side = lines[at + 2] * (y - lines[at + 1]) - lines[at + 3] * (x - lines[at]);
            if (!(Math.abs(side) > lines[at + 4])) {
                return UNSURE;
            }
            // The sign bit, since a branch on the side would be mispredicted half of the time.
            face = 2 * face + (int) (Double.doubleToRawLongBits(side) >>> (Long.SIZE - 1));
        }
        return face;
    }
}
