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
    static final int RUN = 8;

    private static final double LEAST_METRES_IN_A_DEGREE = Math.toRadians(Globe.ELLIPSOID.leastRadius());

    private final Lines lines;
    private final int[] runEdges;
    private final int[] runStarts;
    private final CompactBoxTree tree;
    private final Envelope extent = new Envelope();

    LineIndex(Lines lines) {
        this.lines = lines;
        int runs = 0;
        for (int edge = 0; edge < lines.count(); edge++) {
            runs += (lines.endVertex(edge) - lines.firstVertex(edge) - 2) / RUN + 1;
        }
        runEdges = new int[runs];
        runStarts = new int[runs];
        Boxes boxes = new Boxes(runs);
        int run = 0;
        for (int edge = 0; edge < lines.count(); edge++) {
            for (int start = lines.firstVertex(edge); start < lines.endVertex(edge) - 1; start += RUN) {
                runEdges[run] = edge;
                runStarts[run] = start;
                Envelope box = box(run++);
                boxes.add(box);
                extent.expandToInclude(box);
            }
        }
        tree = boxes.toCompactTree();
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
                tree.anyCandidate(
                        lon + turn - east,
                        Math.max(-90, lat - north),
                        lon + turn + east,
                        Math.min(90, lat + north),
                        found);
            }
        }
        Arrays.sort(found.runs, 0, found.count);
        return found;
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

        @Override
        public boolean test(int run) {
            runs = count < runs.length ? runs : Arrays.copyOf(runs, 2 * count);
            runs[count++] = run;
            return false;
        }
    }
}
