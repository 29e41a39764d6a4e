package io.loxo.planar.coverage;

import io.loxo.errors.Interruption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the remaining edges meet other than at a vertex of both, and splits them there.
 *
 * <p>A vertex within the tolerance of an edge is taken to be on it, which closes the crack at a T-junction: the pieces of
 * the edge then cancel those of the neighbour. Two vertices that near become one. Since a split moves an edge a little,
 * the new edges are searched again, until a round finds nothing.
 */
final class Flaws {
    private static final int MOST_ROUNDS = 5;

    /** Where many edges lie along each other, each is split by all the others. */
    private static final int MOST_SPLITS_PER_EDGE = 8;

    private final VertexPool vertices;
    private final Edges edges;
    private final double tolerance;
    private final EdgeRuns runs;

    /** The vertices that each edge must be led through. */
    private final Map<Integer, List<Integer>> splits = new HashMap<>();

    /** For each vertex that must go, the earlier one that takes its place. */
    private final Map<Integer, Integer> merges = new HashMap<>();

    private int crossingsLeft;
    private long splitsLeft;

    private Flaws(VertexPool vertices, Edges edges, double tolerance) {
        this.vertices = vertices;
        this.edges = edges;
        this.tolerance = tolerance;
        this.runs = new EdgeRuns(vertices, edges, tolerance);
        this.crossingsLeft = edges.cancelled() / 2;
        this.splitsLeft = (long) MOST_SPLITS_PER_EDGE * runs.edges.length;
    }

    /** The edges once they have no flaws, or null if they have too many for a coverage. */
    static @Nullable EdgeRuns mend(VertexPool vertices, Edges edges, double tolerance) {
        int firstNew = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Flaws flaws = new Flaws(vertices, edges, tolerance);
            if (!flaws.search(firstNew)) {
                return null;
            }
            if (flaws.splits.isEmpty() && flaws.merges.isEmpty()) {
                return flaws.runs;
            }
            firstNew = edges.end();
            flaws.replaceEdges();
        }
        return null;
    }

    /** Compares each run that has a new edge with itself and all earlier runs. It is false if there are too many flaws. */
    private boolean search(int firstNew) {
        for (int next = runs.count() - 1; next >= 0 && runs.edges[runs.start(next + 1) - 1] >= firstNew; next--) {
            Interruption.check();
            int run = next;
            if (runs.tree.anyMatch(
                    runs.boxes.minX(run),
                    runs.boxes.minY(run),
                    runs.boxes.maxX(run),
                    runs.boxes.maxY(run),
                    other -> other <= run && !compareRuns(run, other))) {
                return false;
            }
        }
        return true;
    }

    private boolean compareRuns(int run, int other) {
        for (int at = runs.start(run); at < runs.start(run + 1); at++) {
            int edge = runs.edges[at];
            int a = edges.from(edge);
            int b = edges.to(edge);
            double minX = Math.min(vertices.x(a), vertices.x(b)) - tolerance;
            double minY = Math.min(vertices.y(a), vertices.y(b)) - tolerance;
            double maxX = Math.max(vertices.x(a), vertices.x(b)) + tolerance;
            double maxY = Math.max(vertices.y(a), vertices.y(b)) + tolerance;
            if (minX > runs.boxes.maxX(other)
                    || maxX < runs.boxes.minX(other)
                    || minY > runs.boxes.maxY(other)
                    || maxY < runs.boxes.minY(other)) {
                continue;
            }
            for (int theirs = runs.start(other); theirs < Math.min(at, runs.start(other + 1)); theirs++) {
                int c = edges.from(runs.edges[theirs]);
                int d = edges.to(runs.edges[theirs]);
                if (overlap(minX, maxX, vertices.x(c), vertices.x(d))
                        && overlap(minY, maxY, vertices.y(c), vertices.y(d))) {
                    compareEdges(edge, runs.edges[theirs]);
                }
            }
        }
        return crossingsLeft >= 0 && splitsLeft >= 0;
    }

    private static boolean overlap(double min, double max, double one, double other) {
        return (one >= min || other >= min) && (one <= max || other <= max);
    }

    private void compareEdges(int edge, int other) {
        int a = edges.from(edge);
        int b = edges.to(edge);
        int c = edges.from(other);
        int d = edges.to(other);
        int contacts = contact(c, edge) + contact(d, edge) + contact(a, other) + contact(b, other);
        if (contacts == 0
                && vertices.side(a, b, c) * vertices.side(a, b, d) < 0
                && vertices.side(c, d, a) * vertices.side(c, d, b) < 0
                && --crossingsLeft >= 0) {
            int crossing = vertices.addCrossing(a, b, c, d);
            split(edge, crossing);
            split(other, crossing);
        }
    }

    /** 1 if a vertex is an end of an edge, or near enough to be joined to it, which is noted. Otherwise 0. */
    private int contact(int vertex, int edge) {
        int a = edges.from(edge);
        int b = edges.to(edge);
        if (vertex == a || vertex == b) {
            return 1;
        }
        double east = vertices.x(b) - vertices.x(a);
        double north = vertices.y(b) - vertices.y(a);
        double squaredLength = east * east + north * north;
        double cross = east * (vertices.y(vertex) - vertices.y(a)) - north * (vertices.x(vertex) - vertices.x(a));
        return cross * cross <= tolerance * tolerance * squaredLength && join(vertex, edge) ? 1 : 0;
    }

    /** For a vertex near the line through an edge: whether it is near the edge itself. */
    private boolean join(int vertex, int edge) {
        int a = edges.from(edge);
        int b = edges.to(edge);
        if (isNear(vertex, a) || isNear(vertex, b)) {
            int one = merged(vertex);
            int other = merged(isNear(vertex, a) ? a : b);
            if (one != other) {
                merges.put(Math.max(one, other), Math.min(one, other));
            }
            return true;
        }
        boolean isBetween = along(a, b, vertex) > 0 && along(b, a, vertex) > 0;
        if (isBetween) {
            split(edge, vertex);
        }
        return isBetween;
    }

    private boolean isNear(int a, int b) {
        return along(a, b, b) <= tolerance * tolerance;
    }

    /** How far a vertex lies from a in the direction of b, times the distance to b. */
    private double along(int a, int b, int vertex) {
        return (vertices.x(b) - vertices.x(a)) * (vertices.x(vertex) - vertices.x(a))
                + (vertices.y(b) - vertices.y(a)) * (vertices.y(vertex) - vertices.y(a));
    }

    private void split(int edge, int vertex) {
        splits.computeIfAbsent(edge, unused -> new ArrayList<>()).add(vertex);
        splitsLeft--;
    }

    private int merged(int vertex) {
        Integer earlier = merges.isEmpty() ? null : merges.get(vertex);
        return earlier == null ? vertex : merged(earlier);
    }

    /** All flawed edges go before any piece comes, or a piece could cancel an edge that is still to be split. */
    private void replaceEdges() {
        List<List<Integer>> paths = new ArrayList<>();
        for (int edge : runs.edges) {
            int a = edges.from(edge);
            int b = edges.to(edge);
            List<Integer> through = splits.get(edge);
            if (through != null || merged(a) != a || merged(b) != b) {
                List<Integer> path = new ArrayList<>(through == null ? List.of() : through);
                path.sort(Comparator.comparingDouble(vertex -> along(a, b, vertex)));
                path.add(0, a);
                path.add(b);
                paths.add(path);
                edges.remove(edge);
            }
        }
        for (List<Integer> path : paths) {
            for (int i = 1; i < path.size(); i++) {
                edges.add(merged(path.get(i - 1)), merged(path.get(i)));
            }
        }
    }
}
