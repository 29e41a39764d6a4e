package io.loxo.planar.buffer;

import io.loxo.index.Span;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The raw offset curve of a shape: each edge moved to its right by the radius, and an arc round each outer corner. The
 * outline of the buffer is a part of it, since each point of that outline is at the radius from an edge or from such a
 * corner. At an inner corner both segments are trimmed to their crossing, or left with loose ends if they do not cross.
 *
 * <p>A stored ring has its polygon on its left. A line is walked there and back, so that it is offset to both sides.
 */
final class RawOutline {
    /** An outer corner of fewer radians gets no arc. Its mitre passes the radius by under 2e-11 of it. */
    static final double LEAST_TURN = 1e-5;

    /** Where a path comes within this many radians of running back over itself, rounding could choose the side. */
    private static final double LEAST_TIP = 1e-9;

    /** Ordinary shapes take far fewer steps. One that takes more is crowded, and is better buffered in pieces. */
    private static final long STEPS_PER_VERTEX = 1500;

    final double radius;
    /** No computed point is this far from its true place, even after it has been stored. */
    final double error;

    final List<Piece> pieces = new ArrayList<>();

    /** The vertices of all paths, with no repeats and without the one that closes a ring. */
    private final double[] x;

    private final double[] y;
    /** For each vertex, the other end of its edge. A point and the end of a line have themselves. */
    private final int[] edgeEnds;

    private int size;
    private long stepsLeft;

    /** A negative radius offsets rings inward. */
    RawOutline(byte[] wkb, double signedRadius, double error) {
        this.radius = Math.abs(signedRadius);
        this.error = error;
        x = new double[Wkb.vertexCount(wkb)];
        y = new double[x.length];
        edgeEnds = new int[x.length];
        stepsLeft = STEPS_PER_VERTEX * x.length;
        int first = 0;
        boolean isRing = false;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            // A line that starts where the one before it ended is its continuation.
            if (size > 0 && (path.role() != PathCursor.Role.LINE || !isAt(size - 1, path.x(0), path.y(0)))) {
                addPath(first, isRing, signedRadius > 0);
                first = size;
            }
            isRing = path.isRing();
            for (int i = 0; i < path.size(); i++) {
                if (size == first || !isAt(size - 1, path.x(i), path.y(i))) {
                    x[size] = path.x(i);
                    y[size++] = path.y(i);
                }
            }
        }
        addPath(first, isRing, signedRadius > 0);
    }

    /** Whether something was too close to call, or the work has grown too great. */
    boolean isAbandoned() {
        return stepsLeft < 0;
    }

    void abandon() {
        stepsLeft = -1;
    }

    void spend(int steps) {
        stepsLeft -= steps;
    }

    /** Notes that rounding may have decided how pieces meet near a place. That is harmless only well within the buffer. */
    void doubt(double placeX, double placeY, double margin, int nearVertex) {
        if (!isCovered(placeX, placeY, 4 * margin + error, nearVertex)) {
            abandon();
        }
    }

    /** Whether a point is nearer to the shape than the radius, by more than this depth. The search starts at a vertex. */
    boolean isCovered(double pointX, double pointY, double depth, int nearVertex) {
        double reach = radius - depth;
        for (int i = 0; i < size && reach > 0; i++) {
            int vertex = nearVertex + (i % 2 == 0 ? i / 2 : -1 - i / 2);
            vertex += vertex < 0 ? size : vertex >= size ? -size : 0;
            if (squaredDistance(pointX, pointY, vertex) < reach * reach) {
                spend(i);
                return true;
            }
        }
        spend(size);
        return false;
    }

    private double squaredDistance(double pointX, double pointY, int edge) {
        double dx = x[edgeEnds[edge]] - x[edge];
        double dy = y[edgeEnds[edge]] - y[edge];
        double offX = pointX - x[edge];
        double offY = pointY - y[edge];
        double along = offX * dx + offY * dy;
        double share = along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
        return (offX - share * dx) * (offX - share * dx) + (offY - share * dy) * (offY - share * dy);
    }

    private boolean isAt(int vertex, double pointX, double pointY) {
        return x[vertex] == pointX && y[vertex] == pointY;
    }

    /** For the vertices from this one to the last that was read. */
    private void addPath(int first, boolean isRing, boolean grows) {
        boolean isClosed = size - first > 1 && isAt(first, x[size - 1], y[size - 1]);
        size -= isClosed ? 1 : 0;
        int count = size - first;
        for (int i = first; i < size; i++) {
            edgeEnds[i] = i + 1 < size ? i + 1 : isClosed ? first : i;
        }
        if (count == 1) {
            addCircle(first);
        } else if (isClosed && count > 2) {
            if (grows) {
                addLoop(walk(count, first, 1, first));
            }
            if (!grows || !isRing) {
                addLoop(walk(count, size - 1, -1, first));
            }
        } else {
            addLoop(walk(2 * count - 2, size - 1, -1, first));
        }
    }

    /** So many vertices in a row. A walk backward turns round at the first vertex of its path. */
    private static int[] walk(int count, int from, int step, int first) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = first + Math.abs(from + i * step - first);
        }
        return order;
    }

    /** In quarters, so that the vertices on the axes are exact. */
    private void addCircle(int vertex) {
        Piece[] loop = new Piece[4];
        int fromX = 1;
        int fromY = 0;
        for (int i = 0; i < loop.length; i++) {
            loop[i] = new Piece.Arc(vertex, x[vertex], y[vertex], radius, fromX, fromY, -fromY, fromX);
            int toX = -fromY;
            fromY = fromX;
            fromX = toX;
        }
        link(loop, loop.length);
    }

    /** An edge of a loop, and how its segment is joined to the next one. */
    private final class Edge {
        final int from;
        final int to;
        final double length;
        final double unitX;
        final double unitY;

        boolean endsInArc;
        boolean endsInMitre;
        /** How much the mitre takes from the end of this segment, and from the start of the next. */
        double trim;

        Edge(int from, int to) {
            this.from = from;
            this.to = to;
            length = Span.lengthOf(x[to] - x[from], y[to] - y[from]);
            unitX = (x[to] - x[from]) / length;
            unitY = (y[to] - y[from]) / length;
        }

        void join(Edge next) {
            double sin = unitX * next.unitY - unitY * next.unitX;
            double cos = unitX * next.unitX + unitY * next.unitY;
            boolean isEndOfLine = next.to == from;
            if (length < error || (!isEndOfLine && cos < 0 && Math.abs(sin) < LEAST_TIP)) {
                abandon();
            }
            endsInArc = isEndOfLine || sin > (cos < 0 ? 0 : LEAST_TURN);
            if (!endsInArc) {
                // Both are the tangent of half the turn. Each keeps its digits where the other would lose them.
                double mitre = radius * (cos < 0 ? (1 - cos) / -sin : -sin / (1 + cos));
                endsInMitre = mitre < Math.min(length, next.length);
                trim = endsInMitre ? mitre : 0;
            }
        }

        /** Null if the mitres at its ends leave nothing of it. */
        @Nullable
        Piece segment(Edge before) {
            double left = length - before.trim - trim;
            double startX = x[from] + radius * unitY + before.trim * unitX;
            double startY = y[from] - radius * unitX + before.trim * unitY;
            if (Math.abs(left) <= error) {
                doubt(startX, startY, error, from);
            }
            return left > error ? new Piece.Segment(from, to, startX, startY, unitX, unitY, left) : null;
        }
    }

    private void addLoop(int[] order) {
        int count = order.length;
        Edge[] edges = new Edge[count];
        for (int i = 0; i < count; i++) {
            edges[i] = new Edge(order[i], order[i + 1 < count ? i + 1 : 0]);
        }
        for (int i = 0; i < count; i++) {
            edges[i].join(edges[i + 1 < count ? i + 1 : 0]);
        }
        Piece[] loop = new Piece[2 * count];
        int places = 0;
        for (int i = 0; i < count && !isAbandoned(); i++) {
            Edge in = edges[i];
            Edge out = edges[i + 1 < count ? i + 1 : 0];
            loop[places++] = in.segment(edges[i > 0 ? i - 1 : count - 1]);
            if (in.endsInArc) {
                loop[places++] =
                        new Piece.Arc(in.to, x[in.to], y[in.to], radius, in.unitY, -in.unitX, out.unitY, -out.unitX);
            } else if (!in.endsInMitre) {
                places++;
            }
        }
        link(loop, places);
    }

    /** A place that holds no piece is a gap in the loop. */
    private void link(@Nullable Piece[] loop, int places) {
        for (int i = 0; i < places; i++) {
            Piece piece = loop[i];
            if (piece != null) {
                piece.following = loop[i + 1 < places ? i + 1 : 0];
                pieces.add(piece);
            }
        }
    }
}
