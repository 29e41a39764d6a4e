package io.loxo.roads;

import java.util.BitSet;

/**
 * Finds the edges that are cut off from the rest, such as a car park behind a gate or a one-way street that ends at the border
 * of an extract. They are the small strongly connected components of the graph whose vertices are the arcs and whose links are
 * the allowed turns.
 *
 * <p>The method is Pearce's form of Tarjan's algorithm, which needs one number for each arc. It runs without recursion, as a
 * path may hold millions of arcs.
 */
final class Islands {
    /** A component of so many edges is a network of its own, however large the others are. */
    private static final int LARGE = 200;

    /** Nor is a component an island unless another is over so many times as large, so a small network keeps all its edges. */
    private static final int RATIO = 10;

    private final Graph graph;

    /** Zero for an arc not yet seen, its low link while it is open, and its component negated when that is complete. */
    private final int[] marks;

    /** The search's path grows from the front, and the arcs that wait for their component grow from the back. */
    private final int[] stacks;

    /** For each arc of the path, the position of the next turn to follow. */
    private final int[] cursors;

    private final BitSet lowered = new BitSet();
    private int depth;
    private int waiting;
    private int visited;
    private int components;

    private Islands(Graph graph) {
        this.graph = graph;
        marks = new int[graph.arcs()];
        stacks = new int[graph.arcs()];
        cursors = new int[graph.arcs() + 1];
        waiting = stacks.length;
    }

    /** The edges that have no arc in a large component. */
    static BitSet of(Graph graph) {
        Islands search = new Islands(graph);
        for (int arc = 0; arc < graph.arcs(); arc++) {
            if (graph.isOpen(arc) && search.marks[arc] == 0) {
                search.explore(arc);
            }
        }
        return search.smallComponents();
    }

    private void explore(int start) {
        enter(start);
        while (depth > 0) {
            int arc = stacks[depth - 1];
            if (cursors[depth - 1] == graph.endOut(graph.head(arc))) {
                leave(arc);
                continue;
            }
            int next = graph.outArc(cursors[depth - 1]);
            boolean allowed = graph.mayTurn(arc, next);
            if (allowed && marks[next] == 0) {
                enter(next);
                continue;
            }
            if (allowed && marks[next] > 0 && marks[next] < marks[arc]) {
                marks[arc] = marks[next];
                lowered.set(arc);
            }
            cursors[depth - 1]++;
        }
    }

    private void enter(int arc) {
        marks[arc] = ++visited;
        cursors[depth] = graph.firstOut(graph.head(arc));
        stacks[depth++] = arc;
    }

    private void leave(int arc) {
        depth--;
        if (lowered.get(arc)) {
            stacks[--waiting] = arc;
            return;
        }
        components++;
        while (waiting < stacks.length && marks[stacks[waiting]] >= marks[arc]) {
            marks[stacks[waiting++]] = -components;
        }
        marks[arc] = -components;
    }

    private BitSet smallComponents() {
        int[] sizes = new int[components + 1];
        int largest = 0;
        for (int arc = 0; arc < marks.length; arc++) {
            if (graph.isOpen(arc) && (Network.isForward(arc) || marks[arc] != marks[arc - 1])) {
                largest = Math.max(largest, ++sizes[-marks[arc]]);
            }
        }
        BitSet islands = new BitSet();
        for (int arc = 0; arc < marks.length; arc += 2) {
            int size = Math.max(sizes[-marks[arc]], sizes[-marks[arc + 1]]);
            if (size < LARGE && size * RATIO < largest) {
                islands.set(Network.edge(arc));
            }
        }
        return islands;
    }
}
