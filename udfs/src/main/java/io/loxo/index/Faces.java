package io.loxo.index;

import java.nio.DoubleBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * The pieces into which the lines of a few edges cut a box. A piece is convex and no edge enters it, so all of its points
 * lie alike to every shape whose edges those are. It is numbered by the side of each line that it is on.
 */
public final class Faces {
    /** For a point too near a line for rounded arithmetic to tell its side. */
    public static final int UNSURE = -1;

    private static final int MOST_LINES = 6;
    /** A point of the line, its direction, and the largest rounding error of a cross product within the box. */
    private static final int LINE = 5;

    private static final double RELATIVE_ERROR = 1e-14;

    private final double[] lines;

    private Faces(double[] lines) {
        this.lines = lines;
    }

    /** Null if too many edges of these shapes meet the box. */
    public static @Nullable Faces of(Envelope box, List<Shape> shapes) {
        // Neighbours share their edges, in opposite directions.
        Set<LineSegment> edges = new LinkedHashSet<>();
        EdgeVisitor collect = (x1, y1, x2, y2) -> {
            if (Meeting.ofEdgeAndBox(x1, y1, x2, y2, box)) {
                LineSegment edge = new LineSegment(x1, y1, x2, y2);
                edge.normalize();
                edges.add(edge);
            }
            return edges.size() > MOST_LINES;
        };
        for (Shape shape : shapes) {
            if (shape.anyEdge(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), collect)) {
                return null;
            }
        }
        DoubleBuffer lines = DoubleBuffer.allocate(LINE * edges.size());
        for (LineSegment edge : edges) {
            double dx = edge.p1.x - edge.p0.x;
            double dy = edge.p1.y - edge.p0.y;
            double reach = Math.abs(dx) + Math.abs(dy) + box.getWidth() + box.getHeight();
            lines.put(edge.p0.x).put(edge.p0.y).put(dx).put(dy).put(RELATIVE_ERROR * reach * reach + Double.MIN_NORMAL);
        }
        return new Faces(lines.array());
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
