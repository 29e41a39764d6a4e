package io.loxo.planar.coverage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Links edges that meet only at their ends into closed walks, each with one winding number all along its left.
 *
 * <p>Going counter-clockwise round a vertex, the winding number rises at each edge that leaves and falls at each that
 * arrives. So the edges pair up as brackets do, and a walk that arrives by a closing one leaves by its opening one. Of
 * two equal edges, the later counts as lying just left of the earlier.
 */
final class Walks {
    /** An edge as it is seen from one of its ends. */
    private record Spoke(int edge, int farEnd, boolean leaves) {}

    private final VertexPool vertices;
    private final Edges edges;

    /** The edge that follows each edge. */
    private final int[] next;

    private Walks(VertexPool vertices, Edges edges) {
        this.vertices = vertices;
        this.edges = edges;
        this.next = new int[edges.end()];
    }

    /** The edges of each walk, in order. */
    static List<int[]> of(VertexPool vertices, Edges edges, int[] remaining) {
        Walks walks = new Walks(vertices, edges);
        walks.link(remaining);
        return walks.follow(remaining);
    }

    private void link(int[] remaining) {
        Map<Integer, List<Spoke>> junctions = new HashMap<>();
        for (int edge : remaining) {
            int out = edges.firstOut(edges.to(edge));
            if (edges.nextOut(out) == Edges.NONE) {
                next[edge] = out;
            } else {
                junctions
                        .computeIfAbsent(edges.to(edge), unused -> new ArrayList<>())
                        .add(new Spoke(edge, edges.from(edge), false));
            }
        }
        junctions.forEach(this::linkJunction);
    }

    private void linkJunction(int vertex, List<Spoke> spokes) {
        for (int out = edges.firstOut(vertex); out != Edges.NONE; out = edges.nextOut(out)) {
            spokes.add(new Spoke(out, edges.to(out), true));
        }
        spokes.sort((one, other) -> byAngle(vertex, one, other));
        Deque<Integer> open = new ArrayDeque<>();
        List<Integer> closedEarly = new ArrayList<>();
        for (Spoke spoke : spokes) {
            if (spoke.leaves) {
                open.push(spoke.edge);
            } else if (open.isEmpty()) {
                closedEarly.add(spoke.edge);
            } else {
                next[spoke.edge] = open.pop();
            }
        }
        closedEarly.forEach(edge -> next[edge] = open.pop());
    }

    /** Counter-clockwise, from due east. */
    private int byAngle(int vertex, Spoke one, Spoke other) {
        if (one.farEnd == other.farEnd) {
            return one.leaves ? Integer.compare(one.edge, other.edge) : Integer.compare(other.edge, one.edge);
        }
        int byHalf = Boolean.compare(vertices.isBelow(one.farEnd, vertex), vertices.isBelow(other.farEnd, vertex));
        return byHalf != 0 ? byHalf : -vertices.side(vertex, one.farEnd, other.farEnd);
    }

    private List<int[]> follow(int[] remaining) {
        List<int[]> walks = new ArrayList<>();
        int[] walk = new int[remaining.length];
        for (int first : remaining) {
            int size = 0;
            for (int edge = first; next[edge] != Edges.NONE; ) {
                walk[size++] = edge;
                edge = next[edge];
                next[walk[size - 1]] = Edges.NONE;
            }
            if (size > 0) {
                walks.add(Arrays.copyOf(walk, size));
            }
        }
        return walks;
    }
}
