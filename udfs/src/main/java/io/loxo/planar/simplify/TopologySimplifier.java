package io.loxo.planar.simplify;

import static io.loxo.wkb.StoredForm.SMALLEST_RING;

import io.loxo.planar.metres.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;

/**
 * Douglas-Peucker, taking no short cut that would cross an edge or pass over another path. JTS's simplifier
 * looks at every other path for each short cut. A lone path comes out as it does from JTS, unless very many cuts are
 * blocked or JTS would pass the tolerance.
 */
final class TopologySimplifier {
    /** Even divisions pass over each vertex far less often. */
    private static final long USUAL_PASSES = 64;

    /** Up to here, even quadratic work is little. */
    private static final int SHORT_PATH = 1000;

    private final Tolerance tolerance;
    private final CurrentEdges edges;
    private final LineIntersector intersector = new RobustLineIntersector();

    /** For each path, the last short cut that was known not to pass over it. Short cuts are counted from 1. */
    private final int[] clearedBy;

    private int cuts;

    /** The number of the first edge of the path that is being simplified. */
    private int first;

    /** How many more edges of this path may be checked in vain before blocked sections are halved. */
    private long patience;

    private TopologySimplifier(List<KeptVertices.Path> paths, Tolerance tolerance) {
        this.tolerance = tolerance;
        this.edges = new CurrentEdges(paths);
        this.clearedBy = new int[paths.size()];
    }

    /** For each path, the indexes of the vertices that stay. */
    static List<int[]> kept(List<KeptVertices.Path> paths, Tolerance tolerance) {
        TopologySimplifier simplifier = new TopologySimplifier(paths, tolerance);
        List<int[]> kept = new ArrayList<>(paths.size());
        for (KeptVertices.Path path : paths) {
            Coordinate[] vertices = path.vertices();
            int fewestEdges = vertices[0].equals2D(vertices[vertices.length - 1]) ? SMALLEST_RING - 1 : 1;
            int[] divided = simplifier.divide(vertices, fewestEdges);
            kept.add(
                    path.isRing() && divided.length > SMALLEST_RING
                            ? simplifier.withoutNeedlessStart(vertices, divided)
                            : divided);
            simplifier.first += vertices.length;
        }
        return kept;
    }

    /** A path gets at least as many edges as the depth of its deepest division. */
    private int[] divide(Coordinate[] path, int fewestEdges) {
        DouglasPeucker divisions = new DouglasPeucker(path, tolerance);
        patience = USUAL_PASSES * Math.max(path.length - 1, SHORT_PATH);
        return divisions.walk((from, to, depth, keptEdges) -> {
            int farthest = divisions.farthest(from, to);
            if (Math.max(depth, keptEdges) < fewestEdges || !divisions.allowsCut(from, to, farthest)) {
                return farthest;
            }
            if (isClear(path, from, to, edge -> edge >= first + from && edge < first + to)) {
                edges.remove(first + from, first + to);
                edges.connect(first + from, first + to);
                return to;
            }
            // A staircase would creep up to what is in its way, a step at a time. Any division keeps the tolerance.
            patience -= to - from;
            return patience > 0 ? farthest : from + (to - from) / 2;
        });
    }

    /** The divisions always keep a ring's first vertex, though a short cut may pass it too. */
    private int[] withoutNeedlessStart(Coordinate[] ring, int[] kept) {
        int before = kept[kept.length - 2];
        int after = kept[1];
        Coordinate[] corner = {ring[before], ring[0], ring[after]};
        LineSegment cut = new LineSegment(corner[0], corner[2]);
        // JTS checks only the first vertex, so the vertices that were dropped beside it can end up twice as far away.
        boolean keepsTolerance = IntStream.concat(IntStream.range(before + 1, ring.length), IntStream.range(1, after))
                .allMatch(vertex -> tolerance.allowsCut(corner[0], ring[vertex], corner[2], cut));
        if (!keepsTolerance || !isClear(corner, 0, 2, edge -> edge == first || edge == first + before)) {
            return kept;
        }
        edges.remove(first, first + 1);
        edges.connect(first + before, first + after);
        int[] turned = Arrays.copyOf(kept, kept.length - 1);
        turned[0] = before;
        return turned;
    }

    /** Whether the short cut disturbs nothing. A path that it does not cross is passed over whole, or not at all. */
    private boolean isClear(Coordinate[] path, int from, int to, IntPredicate isReplaced) {
        LineSegment cut = new LineSegment(path[from], path[to]);
        clearedBy[edges.path(first)] = ++cuts;
        return !edges.anyMatch(CurrentEdges.box(path, from, to), edge -> {
            if (isReplaced.test(edge)) {
                return false;
            }
            LineSegment other = new LineSegment(edges.start(edge), edges.end(edge));
            boolean isCleared = clearedBy[edges.path(edge)] == cuts;
            clearedBy[edges.path(edge)] = cuts;
            return crosses(cut, other) || (!isCleared && isPassedOver(other.midPoint(), path, from, to));
        });
    }

    private boolean crosses(LineSegment cut, LineSegment other) {
        intersector.computeIntersection(cut.p0, cut.p1, other.p0, other.p1);
        return intersector.isInteriorIntersection() || cut.equalsTopo(other);
    }

    private boolean isPassedOver(Coordinate point, Coordinate[] path, int from, int to) {
        if (new LineSegment(path[from], path[to]).distance(point) > tolerance.mostUnits(path[from], path[to])) {
            return false;
        }
        RayCrossingCounter loop = new RayCrossingCounter(point);
        for (int i = from; i < to; i++) {
            loop.countSegment(path[i], path[i + 1]);
        }
        loop.countSegment(path[to], path[from]);
        return loop.getLocation() != Location.EXTERIOR;
    }
}
