package io.loxo.roads;

import io.loxo.index.Boxes;
import io.loxo.index.CompactBoxTree;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the edges near a place. An R-tree holds a box for each run of a few segments, so a winding road of a thousand vertices
 * costs no more than a street. A box that crosses longitude 180 simply reaches beyond it, and a search looks in the next turn of
 * the globe too.
 */
final class LineIndex {
    /** The most segments in a run. */
    private static final int RUN = 8;

    /** Packing a tree takes several times the memory of the tree, so a large network gets one for each so many runs. */
    private static final int RUNS_IN_A_TREE = 1 << 20;

    private static final int BYTES_TO_PACK_A_RUN = 48;

    private static final double LEAST_METRES_IN_A_DEGREE = Math.toRadians(Globe.ELLIPSOID.leastRadius());

    private final Lines lines;
    private final int runsInATree;
    private final int[] runEdges;
    private final int[] runStarts;
    private final CompactBoxTree[] trees;
    private final Envelope extent = new Envelope();

    LineIndex(Lines lines) {
        this(lines, RUNS_IN_A_TREE);
    }

    LineIndex(Lines lines, int runsInATree) {
        this.runsInATree = runsInATree;
        this.lines = lines;
        int runs = 0;
        for (int edge = 0; edge < lines.count(); edge++) {
            runs += (lines.endVertex(edge) - lines.firstVertex(edge) - 2) / RUN + 1;
        }
        runEdges = new int[runs];
        runStarts = new int[runs];
        int run = 0;
        for (int edge = 0; edge < lines.count(); edge++) {
            for (int start = lines.firstVertex(edge); start < lines.endVertex(edge) - 1; start += RUN) {
                runEdges[run] = edge;
                runStarts[run++] = start;
            }
        }
        trees = new CompactBoxTree[(runs + runsInATree - 1) / runsInATree];
        for (int tree = 0; tree < trees.length; tree++) {
            trees[tree] = pack(tree * runsInATree, Math.min(runs, (tree + 1) * runsInATree));
        }
    }

    /** The memory that is needed, beyond the index itself, while it is built. */
    static long bytesToPack(long edges, long vertices) {
        return Math.min(RUNS_IN_A_TREE, edges + vertices / RUN) * BYTES_TO_PACK_A_RUN;
    }

    void near(double lon, double lat, double metres, NearEdge visitor) {
        double x = Longitudes.canonical(lon);
        Runs found = candidates(x, lat, metres);
        NearestPlace nearest = new NearestPlace(lines, x, lat);
        for (int i = 0; i < found.count; i++) {
            int run = found.runs[i];
            int edge = runEdges[run];
            nearest.consider(runStarts[run], lastVertex(run));
            if (i + 1 == found.count || runEdges[found.runs[i + 1]] != edge) {
                if (nearest.distance() <= metres) {
                    visitor.at(edge, nearest.offset(edge), nearest.distance());
                }
                nearest.reset();
            }
        }
    }

    /** The runs whose boxes may be within reach, in order. */
    private Runs candidates(double lon, double lat, double metres) {
        double north = metres / LEAST_METRES_IN_A_DEGREE;
        double poleward = Math.abs(lat) + north;
        double east = poleward < 90 ? Math.min(180, north / Math.cos(Math.toRadians(poleward))) : 180;
        Runs found = new Runs();
        for (int turn = -360; turn <= 360; turn += 360) {
            if (lon + turn + east >= extent.getMinX() && lon + turn - east <= extent.getMaxX()) {
                for (int tree = 0; tree < trees.length; tree++) {
                    found.firstOfTree = tree * runsInATree;
                    trees[tree].anyCandidate(
                            lon + turn - east,
                            Math.max(-90, lat - north),
                            lon + turn + east,
                            Math.min(90, lat + north),
                            found);
                }
            }
        }
        Arrays.sort(found.runs, 0, found.count);
        return found;
    }

    private CompactBoxTree pack(int firstRun, int endRun) {
        Boxes boxes = new Boxes(endRun - firstRun);
        for (int run = firstRun; run < endRun; run++) {
            Envelope box = box(run);
            boxes.add(box);
            extent.expandToInclude(box);
        }
        return boxes.toCompactTree();
    }

    private int lastVertex(int run) {
        return Math.min(runStarts[run] + RUN, lines.endVertex(runEdges[run]) - 1);
    }

    private Envelope box(int run) {
        int start = runStarts[run];
        double lon = Longitudes.canonical(lines.lon(start));
        Envelope box = new Envelope(lon, lon, lines.lat(start), lines.lat(start));
        for (int vertex = start + 1; vertex <= lastVertex(run); vertex++) {
            double east = Longitudes.betweenStored(lines.lon(vertex - 1), lines.lon(vertex));
            double apex = Arcs.apex(lon, lines.lat(vertex - 1), lon + east, lines.lat(vertex));
            if (!Double.isNaN(apex)) {
                box.expandToInclude(lon, apex);
            }
            lon += east;
            box.expandToInclude(lon, lines.lat(vertex));
        }
        return box.getWidth() < 180 ? box : new Envelope(-180, 180, box.getMinY(), box.getMaxY());
    }

    private static final class Runs implements IntPredicate {
        private int[] runs = new int[32];
        private int count;
        private int firstOfTree;

        @Override
        public boolean test(int item) {
            runs = count < runs.length ? runs : Arrays.copyOf(runs, 2 * count);
            runs[count++] = firstOfTree + item;
            return false;
        }
    }
}
