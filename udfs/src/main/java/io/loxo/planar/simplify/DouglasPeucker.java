package io.loxo.planar.simplify;

import io.loxo.errors.Interruption;
import io.loxo.planar.metres.Tolerance;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Divides a path at its farthest vertex until each section can be cut short. It keeps its own stack: a staircase, as a
 * border traced from a raster is, loses only one step at each division, and would overflow JTS's recursion.
 */
public final class DouglasPeucker {

    /** The vertices from one to another, both included. The whole path has a depth of 1. */
    record Section(int from, int to, int depth) {}

    /** Is asked about the sections in the order of the path. */
    interface Rule {
        /** The vertex to divide a section at, or its last one to make it one edge. */
        int divide(Section section);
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
        List<Coordinate> kept = new ArrayList<>(List.of(path[0]));
        walk(section -> {
            int farthest = farthest(section);
            if (!allowsCut(section, farthest)) {
                return farthest;
            }
            kept.add(path[section.to]);
            return section.to;
        });
        return kept.toArray(Coordinate[]::new);
    }

    void walk(Rule rule) {
        Deque<Section> waiting = new ArrayDeque<>();
        waiting.push(new Section(0, path.length - 1, 1));
        while (!waiting.isEmpty()) {
            Interruption.check();
            Section section = waiting.pop();
            int vertex = rule.divide(section);
            if (vertex != section.to) {
                waiting.push(new Section(vertex, section.to, section.depth + 1));
                waiting.push(new Section(section.from, vertex, section.depth + 1));
            }
        }
    }

    /** The first inner vertex that is farthest from the short cut; of a single edge, its end. */
    int farthest(Section section) {
        LineSegment cut = cut(section);
        int farthest = section.from + 1;
        double greatest = -1;
        Tolerance.Ruler ruler = tolerance.ruler();
        for (int i = farthest; i < section.to; i++) {
            double offset = ruler != null
                    ? ruler.metres(path[i], cut.p0, cut.p1)
                    : cut.distance(path[i]) * (weights == null ? 1 : weights[i]);
            if (offset > greatest) {
                farthest = i;
                greatest = offset;
            }
        }
        return farthest;
    }

    /** Whether the section is within the tolerance of its short cut, given its farthest vertex. */
    boolean allowsCut(Section section, int farthest) {
        return farthest == section.to
                || tolerance.allowsCut(path[farthest - 1], path[farthest], path[farthest + 1], cut(section));
    }

    private LineSegment cut(Section section) {
        return new LineSegment(path[section.from], path[section.to]);
    }
}
