package io.loxo.planar.prepared;

import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;

/**
 * A quick proof that ordinary lines or polygons are valid and simple: no path meets itself or another, each hole is in
 * its shell, and no other ring is in any. Where it fails, nothing is known, and JTS is asked.
 *
 * <p>A single ring that is star-shaped is proved in one pass. Otherwise the edges whose boxes meet are tested in pairs.
 * Edges that follow each other lie near each other, so a tree over their order finds those pairs with no sorting. A
 * shape on which that tree does badly, such as a long spiral, is given up after about the time that JTS would take.
 */
public final class SimplePaths {
    /** {@link #hold} is asked for each pair of shapes, so it must stay cheap. */
    private static final int MOST_BYTES = 16 * 1024;

    /** How many edges a leaf of the tree has, and how many children a node. */
    private static final int RUN = 32;

    /** How many comparisons of boxes the proof may take for each vertex. */
    private static final int WORK_PER_VERTEX = 256;

    /** What a test of two edges costs, in comparisons of boxes. */
    private static final int WORK_OF_EDGES = 8;

    /** More than the relative error of a cross product of differences. */
    private static final double ROUNDING = 1e-15;

    /** Between this size and its inverse, no product of two coordinates overflows or vanishes. */
    private static final double LARGEST = 1e100;

    /** The vertices of all paths. An edge has the index of its first vertex. */
    private final double[] x;

    private final double[] y;

    /** Edges that come this close count as meeting. If it is 0, the tests are exact. */
    private final double clearance;

    private int size;
    private int paths;

    /** Where each path's vertices start, and where the last one's end. */
    private int[] starts = new int[2];

    /** For each path that is a hole, the path that is its shell, and else -1. */
    private int[] shells = new int[1];

    private boolean areRings;
    private boolean hasRepeats;

    /** No vertex is farther than this from the first, with the steps along x and y added up. */
    private double reach;

    private long workLeft;

    private SimplePaths(double[] x, double[] y, double clearance) {
        this.x = x;
        this.y = y;
        this.clearance = clearance;
    }

    /** The proof for a small shape, which must also give no vertex twice in a row. */
    public static boolean hold(byte[] wkb) {
        if (wkb.length > MOST_BYTES || !hasPaths(wkb)) {
            return false;
        }
        SimplePaths shape = verticesOf(wkb);
        return shape.split(wkb) && !shape.hasRepeats && shape.prove();
    }

    /** The proof for a shape of any size, in which a vertex may be repeated. */
    public static boolean holdButForRepeats(byte[] wkb) {
        if (!hasPaths(wkb)) {
            return false;
        }
        SimplePaths shape = verticesOf(wkb);
        return shape.split(wkb) && shape.prove();
    }

    /**
     * As {@link #holdButForRepeats(byte[])}, for an image of the shape whose vertices are each known only to within an
     * error. The arrays hold them in the order of a {@link PathCursor}, and are overwritten.
     */
    public static boolean holdButForRepeats(byte[] wkb, double[] x, double[] y, double error) {
        SimplePaths shape = new SimplePaths(x, y, 2 * error);
        return hasPaths(wkb) && shape.split(wkb) && shape.prove();
    }

    private static boolean hasPaths(byte[] wkb) {
        Kind kind = Wkb.kind(wkb).single();
        return kind == Kind.POLYGON || kind == Kind.LINESTRING;
    }

    private static SimplePaths verticesOf(byte[] wkb) {
        double[] x = new double[wkb.length / (2 * Double.BYTES)];
        double[] y = new double[x.length];
        int at = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); at += path.size()) {
            for (int i = 0; i < path.size(); i++) {
                x[at + i] = path.x(i);
                y[at + i] = path.y(i);
            }
        }
        return new SimplePaths(x, y, 0);
    }

    /** Notes where the paths start, and drops repeated vertices. It is false for a path that is too short or not closed. */
    private boolean split(byte[] wkb) {
        int shell = -1;
        int from = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); from += path.size()) {
            int start = size;
            keepDistinct(from, from + path.size());
            areRings = path.isRing();
            boolean isHole = path.role() == PathCursor.Role.HOLE;
            if (size - start < (areRings ? StoredForm.SMALLEST_RING : 2)
                    || (areRings && !path.isClosed())
                    || (isHole && shell < 0)) {
                return false;
            }
            if (paths == shells.length) {
                shells = Arrays.copyOf(shells, 4 * paths);
                starts = Arrays.copyOf(starts, 4 * paths + 1);
            }
            shells[paths] = isHole ? shell : -1;
            shell = isHole ? shell : paths;
            starts[++paths] = size;
        }
        hasRepeats = size < from;
        return paths > 0 && reach < LARGEST && reach > 1 / LARGEST;
    }

    private void keepDistinct(int from, int to) {
        double originX = x[0];
        double originY = y[0];
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        int kept = size;
        // Positive doubles are ordered as their bits are, with NaN last, and a maximum of longs needs no branch.
        long farthest = Double.doubleToRawLongBits(reach);
        for (int i = from; i < to; i++) {
            double nextX = x[i];
            double nextY = y[i];
            double steps = Math.abs(nextX - originX) + Math.abs(nextY - originY);
            farthest = Math.max(farthest, Double.doubleToRawLongBits(steps) & Long.MAX_VALUE);
            if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) != 0) {
                x[kept] = nextX;
                y[kept++] = nextY;
            }
            lastX = nextX;
            lastY = nextY;
        }
        size = kept;
        reach = Double.longBitsToDouble(farthest);
    }

    private boolean prove() {
        if (areRings && paths == 1 && isStarShaped()) {
            return true;
        }
        // A path that runs back over an edge puts a vertex on an edge that is no neighbour, unless it does so at an
        // end.
        for (int path = 0; path < paths; path++) {
            int first = starts[path];
            int last = starts[path + 1] - 1;
            if (last - first > 1 && (turnsBack(first + 1) || turnsBack(last - 1))) {
                return false;
            }
        }
        workLeft = (long) WORK_PER_VERTEX * size;
        long[][] tree = boxTree();
        return !edgesMeet(tree, tree.length - 1, 0, 0) && (paths == 1 || !areRings || nestRightly(tree));
    }

    /**
     * Whether the ring goes once round the mean of its vertices, and counter-clockwise all the way. Each ray from there
     * then meets it once. Moving the vertices by half the clearance changes no cross product by as much as {@code sure}.
     */
    private boolean isStarShaped() {
        double centreX = 0;
        double centreY = 0;
        for (int i = 1; i < size; i++) {
            centreX += x[i];
            centreY += y[i];
        }
        centreX /= size - 1;
        centreY /= size - 1;
        double farthest = reach + Math.abs(centreX - x[0]) + Math.abs(centreY - y[0]);
        double sure = (ROUNDING * farthest + 2 * clearance) * farthest;
        double fromX = x[0] - centreX;
        double fromY = y[0] - centreY;
        long turns = 0;
        for (int i = 1; i < size; i++) {
            double toX = x[i] - centreX;
            double toY = y[i] - centreY;
            if (!(fromX * toY - fromY * toX > sure)) {
                return false;
            }
            // The sign bits tell when the ring passes from below the centre to above it.
            turns += (Double.doubleToRawLongBits(fromY) & ~Double.doubleToRawLongBits(toY)) >>> 63;
            fromX = toX;
            fromY = toY;
        }
        return turns == 1;
    }

    private boolean turnsBack(int corner) {
        int before = corner - 1;
        int after = corner + 1;
        return !((x[before] - x[corner]) * (x[after] - x[corner]) + (y[before] - y[corner]) * (y[after] - y[corner])
                        < 0)
                && (side(before, after) == 0 || side(corner, before) == 0);
    }

    /** The edges' boxes, then the box of each run of those, and so on until one run is left. */
    private long[][] boxTree() {
        int levels = 1;
        for (int count = size; count > RUN; count = (count + RUN - 1) / RUN) {
            levels++;
        }
        long[][] tree = new long[levels][];
        long[] edges = new long[size];
        double cellsPerUnit = Math.min(PackedBoxes.REACH / reach, 1 / clearance);
        long before = PackedBoxes.ofPoint(0, 0);
        for (int i = 1; i < size; i++) {
            long vertex = PackedBoxes.ofPoint((x[i] - x[0]) * cellsPerUnit, (y[i] - y[0]) * cellsPerUnit);
            edges[i - 1] = PackedBoxes.union(before, vertex);
            before = vertex;
        }
        // No edge leads from one path to the next.
        for (int path = 1; path < paths; path++) {
            edges[starts[path] - 1] = PackedBoxes.EMPTY;
        }
        tree[0] = edges;
        for (int level = 1; level < levels; level++) {
            long[] below = tree[level - 1];
            tree[level] = new long[(below.length + RUN - 1) / RUN];
            for (int run = 0; run < tree[level].length; run++) {
                tree[level][run] = union(below, run * RUN, Math.min(below.length, (run + 1) * RUN));
            }
        }
        return tree;
    }

    private static long union(long[] boxes, int from, int to) {
        long all = PackedBoxes.EMPTY;
        for (int i = from; i < to; i++) {
            all = PackedBoxes.union(all, boxes[i]);
        }
        return all;
    }

    /** Whether an edge under one run of a level meets an edge under the same run or an earlier one, or the work runs out. */
    private boolean edgesMeet(long[][] tree, int level, int run, int earlier) {
        long[] boxes = tree[level];
        int end = Math.min(boxes.length, (run + 1) * RUN);
        for (int a = run * RUN; a < end; a++) {
            long probe = PackedBoxes.probe(boxes[a]);
            if (run != earlier && !PackedBoxes.meet(probe, tree[level + 1][earlier])) {
                continue;
            }
            // An edge is not tested against its neighbour, but a run is, and against itself.
            int to = Math.min((earlier + 1) * RUN, level == 0 ? a - 1 : a + 1);
            for (int b = nextMeeting(probe, boxes, earlier * RUN, to); b < to; ) {
                if (level == 0 ? meet(a, b) : edgesMeet(tree, level - 1, a, b)) {
                    return true;
                }
                b = nextMeeting(probe, boxes, b + 1, to);
            }
            workLeft -= RUN;
        }
        workLeft -= RUN;
        return workLeft < 0;
    }

    private static int nextMeeting(long probe, long[] boxes, int from, int to) {
        int at = from;
        while (at < to && !PackedBoxes.meet(probe, boxes[at])) {
            at++;
        }
        return at;
    }

    /** Whether an edge meets an earlier one, other than where a ring closes. */
    private boolean meet(int a, int b) {
        workLeft -= WORK_OF_EDGES;
        if (x[a + 1] == x[b] && y[a + 1] == y[b] && areRings) {
            int path = Arrays.binarySearch(starts, 0, paths, b);
            return path < 0 || starts[path + 1] != a + 2;
        }
        return side(a, b) * side(a, b + 1) <= 0
                && side(b, a) * side(b, a + 1) <= 0
                && overlap(x, a, b)
                && overlap(y, a, b);
    }

    private boolean overlap(double[] ordinates, int a, int b) {
        return IntersectionFinder.overlap(
                Math.min(ordinates[a], ordinates[a + 1]) - clearance,
                Math.max(ordinates[a], ordinates[a + 1]) + clearance,
                ordinates[b],
                ordinates[b + 1]);
    }

    /** 1 if a vertex is left of an edge's line, -1 if it is right of it, and 0 if it is on it or within the clearance. */
    private int side(int edge, int vertex) {
        double east = x[edge + 1] - x[edge];
        double north = y[edge + 1] - y[edge];
        double cross = east * (y[vertex] - y[edge]) - north * (x[vertex] - x[edge]);
        double sure = (Math.abs(east) + Math.abs(north)) * (2 * ROUNDING * reach + clearance) + Double.MIN_NORMAL;
        if (Math.abs(cross) > sure) {
            return (int) (Double.doubleToRawLongBits(cross) >> 63) | 1;
        }
        return clearance > 0
                ? 0
                : CGAlgorithmsDD.orientationIndex(x[edge], y[edge], x[edge + 1], y[edge + 1], x[vertex], y[vertex]);
    }

    /** Whether each hole is in its shell and no other ring is in any. The rings do not meet, so one vertex tells. */
    private boolean nestRightly(long[][] tree) {
        long[] edges = tree[0];
        for (int outer = 0; outer < paths; outer++) {
            long probe = PackedBoxes.probe(union(edges, starts[outer], starts[outer + 1]));
            for (int inner = 0; inner < paths; inner++) {
                boolean isInside = inner != outer
                        && PackedBoxes.meet(probe, edges[starts[inner]])
                        && encloses(tree, outer, starts[inner]);
                if (isInside != (shells[inner] == outer) || --workLeft < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Counts the ring's edges that a ray to the east crosses, and passes over the runs that the ray misses. */
    private boolean encloses(long[][] tree, int ring, int vertex) {
        long ray = PackedBoxes.probe(PackedBoxes.extendedEast(tree[0][vertex]));
        int first = starts[ring];
        int last = starts[ring + 1] - 1;
        long crossings = 0;
        for (int run = first / RUN; run * RUN < last; run++, workLeft--) {
            if (tree.length == 1 || PackedBoxes.meet(ray, tree[1][run])) {
                for (int i = Math.max(first, run * RUN); i < Math.min(last, (run + 1) * RUN); i++, workLeft--) {
                    crossings += RayCrossing.crossings(x[vertex], y[vertex], x[i], y[i], x[i + 1], y[i + 1]);
                }
            }
        }
        return RayCrossing.place(crossings) == Place.INSIDE;
    }
}
