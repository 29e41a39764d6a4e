package io.loxo.planar.coverage;

import java.util.Arrays;

/** Directed edges between numbered vertices, in which an edge and its reverse cancel. Edges are numbered from 1. */
final class Edges {
    static final int NONE = 0;

    private static final int REMOVED = -1;

    private int[] from;
    private int[] to;

    /** The edges that leave a vertex form a linked list. */
    private int[] firstOut;

    private int[] nextOut;
    private int end = 1;
    private int cancelled;

    Edges(int capacity) {
        from = new int[capacity + 1];
        to = new int[from.length];
        nextOut = new int[from.length];
        firstOut = new int[from.length];
    }

    /** Adds an edge, or removes its reverse if that is there. An edge of no length is ignored. */
    void add(int a, int b) {
        if (a == b) {
            return;
        }
        if (Math.max(a, b) >= firstOut.length) {
            firstOut = Arrays.copyOf(firstOut, 2 * Math.max(a, b));
        }
        for (int edge = firstOut[b]; edge != NONE; edge = nextOut[edge]) {
            if (to[edge] == a) {
                remove(edge);
                cancelled++;
                return;
            }
        }
        if (end == from.length) {
            from = Arrays.copyOf(from, 2 * end);
            to = Arrays.copyOf(to, 2 * end);
            nextOut = Arrays.copyOf(nextOut, 2 * end);
        }
        from[end] = a;
        to[end] = b;
        nextOut[end] = firstOut[a];
        firstOut[a] = end++;
    }

    void remove(int edge) {
        int before = firstOut[from[edge]];
        if (before == edge) {
            firstOut[from[edge]] = nextOut[edge];
        } else {
            while (nextOut[before] != edge) {
                before = nextOut[before];
            }
            nextOut[before] = nextOut[edge];
        }
        from[edge] = REMOVED;
    }

    /** The edges that are left, in the order in which they were added. */
    int[] remaining() {
        int[] remaining = new int[end];
        int count = 0;
        for (int edge = 1; edge < end; edge++) {
            remaining[count] = edge;
            count += from[edge] == REMOVED ? 0 : 1;
        }
        return Arrays.copyOf(remaining, count);
    }

    /** The number that the next edge will get. */
    int end() {
        return end;
    }

    /** How many pairs of edges have cancelled. */
    int cancelled() {
        return cancelled;
    }

    int from(int edge) {
        return from[edge];
    }

    int to(int edge) {
        return to[edge];
    }

    int firstOut(int vertex) {
        return firstOut[vertex];
    }

    int nextOut(int edge) {
        return nextOut[edge];
    }
}
