package io.loxo.roads.match;

import java.util.Arrays;

/**
 * The queue and the settled arcs of a small search. A label is one way to the tail of an arc. The memory grows with the search and not
 * with the network, and clearing it takes constant time, because a search is run for each ping.
 */
final class Labels {
    static final int NONE = -1;
    private static final int FIRST_CAPACITY = 64;

    private int[] arcs = new int[FIRST_CAPACITY];
    private int[] parents = new int[FIRST_CAPACITY];
    private int[] sources = new int[FIRST_CAPACITY];
    private double[] routes = new double[FIRST_CAPACITY];
    private double[] penalties = new double[FIRST_CAPACITY];
    private int size;

    // A binary heap of labels.
    private int[] heap = new int[FIRST_CAPACITY];
    private double[] keys = new double[FIRST_CAPACITY];
    private int queued;

    /** An open-addressed set. A slot holds the number of its search above its arc, so the slots of earlier searches count as free. */
    private long[] settled = new long[4 * FIRST_CAPACITY];

    private int settledCount;
    private long search = 1;

    void clear() {
        size = 0;
        queued = 0;
        settledCount = 0;
        search++;
    }

    /** Adds a label without queueing it. */
    int add(int arc, int parent, int source, double route, double penalty) {
        if (size == arcs.length) {
            arcs = Arrays.copyOf(arcs, 2 * size);
            parents = Arrays.copyOf(parents, 2 * size);
            sources = Arrays.copyOf(sources, 2 * size);
            routes = Arrays.copyOf(routes, 2 * size);
            penalties = Arrays.copyOf(penalties, 2 * size);
            heap = Arrays.copyOf(heap, 2 * size);
            keys = Arrays.copyOf(keys, 2 * size);
        }
        arcs[size] = arc;
        parents[size] = parent;
        sources[size] = source;
        routes[size] = route;
        penalties[size] = penalty;
        return size++;
    }

    int arc(int label) {
        return arcs[label];
    }

    /** Whether the label is on the arc where its way starts. */
    boolean isFirst(int label) {
        return parents[label] == NONE;
    }

    int source(int label) {
        return sources[label];
    }

    /** The metres from the source to the arc's tail. They are negative on the source's own arc. */
    double route(int label) {
        return routes[label];
    }

    /** The cost of the source and of the U-turns since. */
    double penalty(int label) {
        return penalties[label];
    }

    /** The arcs from the source's to the label's. */
    int[] way(int label) {
        int count = 0;
        for (int at = label; at != NONE; at = parents[at]) {
            count++;
        }
        int[] way = new int[count];
        for (int at = label; at != NONE; at = parents[at]) {
            way[--count] = arcs[at];
        }
        return way;
    }

    void enqueue(int label, double key) {
        int at = queued++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            heap[at] = heap[(at - 1) / 2];
            keys[at] = keys[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        heap[at] = label;
        keys[at] = key;
    }

    boolean hasKeyUpTo(double bound) {
        return queued > 0 && keys[0] <= bound;
    }

    int dequeue() {
        int least = heap[0];
        double key = keys[--queued];
        int at = 0;
        for (int child = 1; child < queued; child = 2 * at + 1) {
            if (child + 1 < queued && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            heap[at] = heap[child];
            keys[at] = keys[child];
            at = child;
        }
        heap[at] = heap[queued];
        keys[at] = key;
        return least;
    }

    boolean isSettled(int arc) {
        return settled[slot(arc)] >>> 32 == search;
    }

    /** Returns false if the arc was settled before. */
    boolean settle(int arc) {
        int slot = slot(arc);
        if (settled[slot] >>> 32 == search) {
            return false;
        }
        settled[slot] = search << 32 | arc;
        if (++settledCount > settled.length / 4) {
            long[] old = settled;
            settled = new long[2 * old.length];
            for (long entry : old) {
                if (entry >>> 32 == search) {
                    settled[slot((int) entry)] = entry;
                }
            }
        }
        return true;
    }

    private int slot(int arc) {
        int mask = settled.length - 1;
        int slot = (arc * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (settled[slot] >>> 32 == search && (int) settled[slot] != arc) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
