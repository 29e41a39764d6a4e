package io.loxo.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Divides a path at its farthest vertex until each section can be cut short. A staircase or a zigzag loses one step at each
 * division, which would make recursion overflow the stack, and plain scans quadratic.
 */
final class DouglasPeucker {
    /** Even divisions pass over each vertex far less often. */
    static final long USUAL_PASSES = 64;

    private static final int LONGEST_PLAIN_SCAN = 128;

    /** The vertices from one to another, both included. The whole path has a depth of 1. */
    record Section(int from, int to, int depth) {}

    /** Is asked about the sections in the order of the path. */
    interface Rule {
        /** The vertex to divide a section at, or its last one to make it one edge. */
        int divide(Section section);
    }

    private final Coordinate[] path;
    private long scanned;
    private @Nullable HullTree hulls;

    DouglasPeucker(Coordinate[] path) {
        this.path = path;
    }

    Coordinate[] simplify(double tolerance) {
        List<Coordinate> kept = new ArrayList<>(List.of(path[0]));
        walk(section -> {
            int farthest = farthest(section);
            if (offset(section, farthest) > tolerance) {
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
        int vertices = section.to - section.from;
        scanned += vertices;
        if (vertices <= LONGEST_PLAIN_SCAN || scanned <= USUAL_PASSES * path.length) {
            return HullTree.scan(path, cut(section), section.from + 1, section.to);
        }
        if (hulls == null) {
            hulls = new HullTree(path, 0, path.length);
        }
        return hulls.farthest(cut(section), section.from + 1, section.to);
    }

    /** How far a vertex lies from the short cut. */
    double offset(Section section, int vertex) {
        return vertex == section.to ? 0 : cut(section).distance(path[vertex]);
    }

    private LineSegment cut(Section section) {
        return new LineSegment(path[section.from], path[section.to]);
    }
}
