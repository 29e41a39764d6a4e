package io.loxo.planar.simplify;

import io.loxo.errors.Interruption;
import io.loxo.planar.metres.Tolerance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Divides a path at its farthest vertex until each section can be cut short. It keeps its own stack: a staircase, as a
 * border traced from a raster is, loses only one step at each division, and would overflow JTS's recursion.
 */
public final class DouglasPeucker {
    /** Squared distances that differ by less than this factor may be in another order once rounded as JTS rounds them. */
    private static final double TIE = 1 + 1e-12;

    /** Is asked about the sections in the order of the path. */
    interface Rule {
        /**
         * The vertex to divide a section at, or its last one to make it one edge.
         *
         * @param depth 1 for the whole path
         * @param keptEdges how many edges lie before the section
         */
        int divide(int from, int to, int depth, int keptEdges);
    }

    private final Coordinate[] path;
    private final Tolerance tolerance;

    /** On a tall shape, what a unit at each vertex counts for. */
    private final double @Nullable [] weights;

    public DouglasPeucker(Coordinate[] path, Tolerance tolerance) {
        this.path = path;
        this.tolerance = tolerance;
        this.weights = tolerance.hasOneScale() || tolerance.ruler() != null
                ? null
                : IntStream.range(0, path.length)
                        .mapToDouble(i -> Tolerance.weight(
                                path[Math.max(0, i - 1)], path[i], path[Math.min(path.length - 1, i + 1)]))
                        .toArray();
    }

    public Coordinate[] simplify() {
        return Arrays.stream(kept()).mapToObj(vertex -> path[vertex]).toArray(Coordinate[]::new);
    }

    /** The indexes of the vertices that stay. */
    int[] kept() {
        return walk((from, to, depth, keptEdges) -> {
            int farthest = farthest(from, to);
            return allowsCut(from, to, farthest) ? to : farthest;
        });
    }

    /**
     * The indexes of the vertices that a rule keeps. One array holds those that are settled at its front, and at its back
     * the stack of the ends of the sections that are still to come. No vertex is in both, so they never meet.
     */
    int[] walk(Rule rule) {
        int[] vertices = new int[path.length];
        int[] depths = new int[path.length];
        int keptEdges = 0;
        int top = path.length - 1;
        vertices[top] = top;
        depths[top] = 1;
        while (vertices[keptEdges] < path.length - 1) {
            Interruption.check();
            int to = vertices[top];
            int vertex =
                    to - vertices[keptEdges] == 1 ? to : rule.divide(vertices[keptEdges], to, depths[top], keptEdges);
            if (vertex == to) {
                vertices[++keptEdges] = to;
                top++;
            } else {
                depths[top]++;
                depths[top - 1] = depths[top];
                vertices[--top] = vertex;
            }
        }
        return Arrays.copyOf(vertices, keptEdges + 1);
    }

    /** The first inner vertex of a section that is farthest from the short cut. */
    int farthest(int from, int to) {
        Tolerance.Ruler ruler = tolerance.ruler();
        if (ruler == null && weights == null) {
            return farthestAtOneScale(from, to);
        }
        int farthest = from + 1;
        double greatest = -1;
        for (int i = farthest; i < to; i++) {
            double offset = ruler != null
                    ? ruler.metres(path[i], path[from], path[to])
                    : offset(i, from, to) * (weights == null ? 1 : weights[i]);
            if (offset > greatest) {
                farthest = i;
                greatest = offset;
            }
        }
        return farthest;
    }

    /** Whether the section is within the tolerance of its short cut, given its farthest vertex. */
    boolean allowsCut(int from, int to, int farthest) {
        return tolerance.allowsCut(
                path[farthest - 1], path[farthest], path[farthest + 1], new LineSegment(path[from], path[to]));
    }

    /** It compares squares, which need no root. Only a near tie is measured, so that it falls as it does in JTS. */
    private int farthestAtOneScale(int from, int to) {
        Coordinate start = path[from];
        Coordinate end = path[to];
        double dx = end.x - start.x;
        double dy = end.y - start.y;
        double lengthSquared = dx * dx + dy * dy;
        double inverse = 1 / lengthSquared;
        int farthest = from + 1;
        double greatest = -1;
        double measured = Double.NaN;
        for (int i = farthest; i < to; i++) {
            double x = path[i].x - start.x;
            double y = path[i].y - start.y;
            double along = x * dx + y * dy;
            double across = x * dy - y * dx;
            double square = along <= 0
                    ? x * x + y * y
                    : along >= lengthSquared ? squaredDistance(path[i], end) : across * across * inverse;
            if (square > greatest * TIE) {
                farthest = i;
                greatest = square;
                measured = Double.NaN;
            } else if (!(square * TIE < greatest)) {
                measured = Double.isNaN(measured) ? offset(farthest, from, to) : measured;
                double offset = offset(i, from, to);
                if (offset > measured) {
                    farthest = i;
                    greatest = square;
                    measured = offset;
                }
            }
        }
        return farthest;
    }

    private double offset(int vertex, int from, int to) {
        return Distance.pointToSegment(path[vertex], path[from], path[to]);
    }

    private static double squaredDistance(Coordinate a, Coordinate b) {
        return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
    }
}
