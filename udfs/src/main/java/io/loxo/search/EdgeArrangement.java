package io.loxo.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The pieces into which the lines of a few edges cut a box. A piece is convex and no edge enters it, so all of its points
 * lie alike to every shape whose edges those are. It is numbered by the side of each line that it is on.
 */
public final class EdgeArrangement {
    /** For a point too near a line for rounded arithmetic to tell its side. */
    public static final int UNSURE = -1;

    private static final int MOST_LINES = 6;
    /** A point of the line, its direction, and the largest rounding error of a cross product within the box. */
    private static final int LINE = 5;

    private static final double RELATIVE_ERROR = 1e-14;

    private final double[] lines;

    private EdgeArrangement(double[] lines) {
        this.lines = lines;
    }

    /** An edge, and the cells of a {@link EdgeGrid} that it passes through. It may stray so far from its line. */
    record Edge(double x1, double y1, double x2, double y2, double stray, long cells) {
        /** Neighbours share their edges in opposite directions, so each gets one direction. */
        static Edge of(double x1, double y1, double x2, double y2, double stray, long cells) {
            return x1 < x2 || (x1 == x2 && y1 < y2)
                    ? new Edge(x1, y1, x2, y2, stray, cells)
                    : new Edge(x2, y2, x1, y1, stray, cells);
        }

        boolean isAt(Edge other) {
            return x1 == other.x1 && y1 == other.y1 && x2 == other.x2 && y2 == other.y2;
        }
    }

    /** The faces of one cell of a grid with this box. Null if too many edges pass through it. */
    static @Nullable EdgeArrangement of(List<Edge> edges, int cell, Envelope box) {
        Edge[] distinct = new Edge[MOST_LINES + 1];
        int count = 0;
        for (int i = 0; i < edges.size() && count <= MOST_LINES; i++) {
            Edge edge = edges.get(i);
            if ((edge.cells >>> cell & 1) != 0) {
                distinct[count] = edge;
                int first = 0;
                while (first < count && !distinct[first].isAt(edge)) {
                    first++;
                }
                count += first == count ? 1 : 0;
            }
        }
        if (count > MOST_LINES) {
            return null;
        }
        double[] lines = new double[LINE * count];
        for (int at = 0; at < lines.length; at += LINE) {
            Edge edge = distinct[at / LINE];
            lines[at] = edge.x1;
            lines[at + 1] = edge.y1;
            lines[at + 2] = edge.x2 - edge.x1;
            lines[at + 3] = edge.y2 - edge.y1;
            lines[at + 4] = doubt(lines[at + 2], lines[at + 3], edge.stray, box);
        }
        return new EdgeArrangement(lines);
    }

    /** The largest error of a cross product of an edge whose box meets this one, and the way to a point in that. */
    static double doubt(double dx, double dy, double stray, Envelope box) {
        double reach = Math.abs(dx) + Math.abs(dy) + box.getWidth() + box.getHeight();
        return RELATIVE_ERROR * reach * reach + stray * (Math.abs(dx) + Math.abs(dy)) + Double.MIN_NORMAL;
    }

    /** The numbers of the faces are below this. */
    public int count() {
        return 1 << (lines.length / LINE);
    }

    /** The face of a point in the box, or {@link #UNSURE}. */
    public int find(double x, double y) {
        int face = 0;
        for (int at = 0; at < lines.length; at += LINE) {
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
