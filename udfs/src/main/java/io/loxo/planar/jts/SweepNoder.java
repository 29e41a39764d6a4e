package io.loxo.planar.jts;

import io.loxo.index.Axis;
import io.loxo.index.BoxTree;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.SinglePassNoder;

/**
 * Finds the edges that may meet by one sweep from west to east. JTS first builds a tree of monotone chains, which for small, ragged
 * shapes costs more than all the rest of an overlay. The crossings themselves stay JTS's work.
 */
public final class SweepNoder extends SinglePassNoder {
    /** With more edges, too many span one meridian, and the tree is quicker. */
    private static final int MOST_EDGES = 2048;

    /** It is quicker too for smooth shapes, whose monotone chains have more edges than this on average. */
    private static final int LONGEST_CHAIN = 4;

    private Collection<?> paths = List.of();

    public SweepNoder(SegmentIntersector intersector) {
        super(intersector);
    }

    @Override
    @SuppressWarnings("rawtypes")
    public void computeNodes(Collection given) {
        paths = given;
        int count = paths.stream()
                .mapToInt(path -> ((SegmentString) path).size() - 1)
                .sum();
        if (count > MOST_EDGES
                || paths.stream()
                                        .mapToInt(path -> turns(((SegmentString) path).getCoordinates()))
                                        .sum()
                                * LONGEST_CHAIN
                        < count) {
            new MCIndexNoder(segInt).computeNodes(given);
            return;
        }
        SegmentString[] owners = new SegmentString[count];
        int[] starts = new int[count];
        double[] boxes = new double[count * BoxTree.BOX];
        int edge = 0;
        for (Object any : paths) {
            SegmentString path = (SegmentString) any;
            Coordinate[] vertices = path.getCoordinates();
            for (int i = 0; i + 1 < vertices.length; i++, edge++) {
                owners[edge] = path;
                starts[edge] = i;
                boxes[edge * BoxTree.BOX] = Math.min(vertices[i].x, vertices[i + 1].x);
                boxes[edge * BoxTree.BOX + 1] = Math.min(vertices[i].y, vertices[i + 1].y);
                boxes[edge * BoxTree.BOX + 2] = Math.max(vertices[i].x, vertices[i + 1].x);
                boxes[edge * BoxTree.BOX + 3] = Math.max(vertices[i].y, vertices[i + 1].y);
            }
        }
        sweep(owners, starts, boxes);
    }

    @Override
    public Collection<?> getNodedSubstrings() {
        return NodedSegmentString.getNodedSubstrings(paths);
    }

    @SuppressWarnings("ReferenceEquality")
    private void sweep(SegmentString[] owners, int[] starts, double[] boxes) {
        // Each key is a western end as a rough share of the width, and then the edge, so that plain numbers can be
        // sorted.
        double west = Double.POSITIVE_INFINITY;
        double east = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < boxes.length; at += BoxTree.BOX) {
            west = Math.min(west, boxes[at]);
            east = Math.max(east, boxes[at + 2]);
        }
        Axis slots = Axis.over(west, east, Integer.MAX_VALUE / MOST_EDGES);
        int[] keys = new int[starts.length];
        Arrays.setAll(keys, edge -> slots.slot(boxes[edge * BoxTree.BOX]) * MOST_EDGES + edge);
        Arrays.sort(keys);
        for (int i = 0; i < keys.length && !segInt.isDone(); i++) {
            int a = keys[i] % MOST_EDGES;
            int end = (slots.slot(boxes[a * BoxTree.BOX + 2]) + 1) * MOST_EDGES;
            for (int j = i + 1; j < keys.length && keys[j] < end; j++) {
                int b = keys[j] % MOST_EDGES;
                if (boxes[b * BoxTree.BOX + 1] <= boxes[a * BoxTree.BOX + 3]
                        && boxes[a * BoxTree.BOX + 1] <= boxes[b * BoxTree.BOX + 3]
                        && !(owners[a] == owners[b]
                                && Math.abs(a - b) == 1
                                && goesOn(owners[a], Math.max(starts[a], starts[b])))) {
                    segInt.processIntersections(owners[a], starts[a], owners[b], starts[b]);
                }
            }
        }
    }

    /** How often a path turns from one quadrant's direction into another's. */
    private static int turns(Coordinate[] path) {
        int turns = 0;
        for (int i = 2; i < path.length; i++) {
            turns += (path[i].x < path[i - 1].x) != (path[i - 1].x < path[i - 2].x)
                            || (path[i].y < path[i - 1].y) != (path[i - 1].y < path[i - 2].y)
                    ? 1
                    : 0;
        }
        return turns;
    }

    /** Two edges that meet at an obtuse angle share nothing but their vertex. */
    private static boolean goesOn(SegmentString path, int vertex) {
        Coordinate before = path.getCoordinate(vertex - 1);
        Coordinate at = path.getCoordinate(vertex);
        Coordinate after = path.getCoordinate(vertex + 1);
        return (before.x - at.x) * (after.x - at.x) + (before.y - at.y) * (after.y - at.y) < 0;
    }
}
