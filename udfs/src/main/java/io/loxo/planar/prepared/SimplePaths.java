package io.loxo.planar.prepared;

import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Envelope;

/**
 * A quick proof, on the bytes, that an ordinary shape is valid and simple: no path meets itself or another or repeats a vertex, each
 * hole is in its shell, and no other ring is in any. Where it fails, nothing is known, and JTS is asked.
 */
public final class SimplePaths {
    /** All pairs of runs and of paths are compared, which beats an index only up to about these sizes. */
    private static final int MOST_BYTES = 16 * 1024;

    private static final int MOST_PATHS = 16;
    private static final int RUN = 8;

    private final double[] x;
    private final double[] y;
    private final boolean isRing;
    private final Envelope box = new Envelope();
    /** The box of each run of edges. */
    private final Envelope[] runs;

    private SimplePaths(PathCursor path) {
        x = new double[path.size()];
        y = new double[x.length];
        isRing = path.isRing();
        runs = new Envelope[(x.length + RUN - 2) / RUN];
        for (int i = 0; i < x.length; i++) {
            x[i] = path.x(i);
            y[i] = path.y(i);
        }
    }

    /** For lines, or for polygons. */
    public static boolean hold(byte[] wkb) {
        Kind kind = Wkb.kind(wkb).single();
        if (wkb.length > MOST_BYTES || (kind != Kind.POLYGON && kind != Kind.LINESTRING)) {
            return false;
        }
        List<SimplePaths> paths = new ArrayList<>(1);
        SimplePaths shell = null;
        for (PathCursor cursor = new PathCursor(wkb); cursor.next(); ) {
            SimplePaths path = new SimplePaths(cursor);
            shell = cursor.role() == PathCursor.Role.HOLE ? shell : null;
            if (paths.size() == MOST_PATHS
                    || !path.isSimple()
                    || (cursor.role() == PathCursor.Role.HOLE && shell == null)) {
                return false;
            }
            for (SimplePaths other : paths) {
                if (path.meets(other) || path.encloses(other) || other.encloses(path) != other.equals(shell)) {
                    return false;
                }
            }
            shell = cursor.role() == PathCursor.Role.SHELL ? path : shell;
            paths.add(path);
        }
        return !paths.isEmpty();
    }

    private boolean isSimple() {
        int edges = x.length - 1;
        if (edges < (isRing ? 3 : 1) || (isRing && (x[0] != x[edges] || y[0] != y[edges]))) {
            return false;
        }
        for (int run = 0; run < runs.length; run++) {
            double minX = x[run * RUN];
            double maxX = minX;
            double minY = y[run * RUN];
            double maxY = minY;
            for (int end = run * RUN + 1; end <= Math.min(edges, (run + 1) * RUN); end++) {
                if (!Double.isFinite(x[end - 1] * y[end - 1] * x[end] * y[end]) || turnsBack(end - 1)) {
                    return false;
                }
                minX = x[end] < minX ? x[end] : minX;
                maxX = x[end] > maxX ? x[end] : maxX;
                minY = y[end] < minY ? y[end] : minY;
                maxY = y[end] > maxY ? y[end] : maxY;
            }
            runs[run] = new Envelope(minX, maxX, minY, maxY);
            for (int earlier = 0; earlier <= run; earlier++) {
                if (runsMeet(run, this, earlier)) {
                    return false;
                }
            }
            box.expandToInclude(runs[run]);
        }
        return true;
    }

    private boolean meets(SimplePaths other) {
        for (int run = 0; run < runs.length && box.intersects(other.box); run++) {
            for (int theirs = 0; theirs < other.runs.length && runs[run].intersects(other.box); theirs++) {
                if (runsMeet(run, other, theirs)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For a path that does not meet this one. */
    private boolean encloses(SimplePaths other) {
        long crossings = 0;
        for (int end = 1; end < x.length && isRing && box.covers(other.box); end++) {
            crossings += RayCrossing.crossings(other.x[0], other.y[0], x[end - 1], y[end - 1], x[end], y[end]);
        }
        return RayCrossing.place(crossings) == Place.INSIDE;
    }

    /** Whether an edge has no length, or runs back over the one before it. */
    private boolean turnsBack(int edge) {
        int before = edge > 0 ? edge - 1 : isRing ? x.length - 2 : -1;
        int after = edge + 1;
        if (x[edge] == x[after] && y[edge] == y[after]) {
            return true;
        }
        return before >= 0
                && !((x[before] - x[edge]) * (x[after] - x[edge]) + (y[before] - y[edge]) * (y[after] - y[edge]) < 0)
                && side(before, this, after) == 0;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean runsMeet(int run, SimplePaths other, int theirs) {
        Envelope near = other.runs[theirs];
        if (!runs[run].intersects(near)) {
            return false;
        }
        for (int a = run * RUN; a < Math.min(x.length - 1, (run + 1) * RUN); a++) {
            double minX = x[a] < x[a + 1] ? x[a] : x[a + 1];
            double maxX = x[a] < x[a + 1] ? x[a + 1] : x[a];
            double minY = y[a] < y[a + 1] ? y[a] : y[a + 1];
            double maxY = y[a] < y[a + 1] ? y[a + 1] : y[a];
            if (minX > near.getMaxX() || maxX < near.getMinX() || minY > near.getMaxY() || maxY < near.getMinY()) {
                continue;
            }
            // Neighbours share a vertex, and a ring's last edge is a neighbour of its first.
            int from = Math.max(theirs * RUN, other == this && isRing && a == x.length - 2 ? 1 : 0);
            int to = Math.min(other == this ? a - 1 : other.x.length - 1, (theirs + 1) * RUN);
            for (int b = from; b < to; b++) {
                if (IntersectionFinder.overlap(minX, maxX, other.x[b], other.x[b + 1])
                        && IntersectionFinder.overlap(minY, maxY, other.y[b], other.y[b + 1])
                        && side(a, other, b) * side(a, other, b + 1) <= 0
                        && other.side(b, this, a) * other.side(b, this, a + 1) <= 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private int side(int edge, SimplePaths other, int vertex) {
        return CGAlgorithmsDD.orientationIndex(
                x[edge], y[edge], x[edge + 1], y[edge + 1], other.x[vertex], other.y[vertex]);
    }
}
