package io.loxo.roads.match;

import io.loxo.roads.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The places on the roads where the vehicle may have been at one observation, and the cheapest state so far at each. A candidate is
 * the nearest place of an edge, in one open direction. One object serves all the observations of a track in turn.
 */
final class Candidates {
    private static final int MOST_EDGES = 24;

    private final Network network;
    private final Model model;

    // The nearest edges, in the order of their distances and then of their numbers.
    private final int[] edges = new int[MOST_EDGES + 1];
    private final double[] offsets = new double[MOST_EDGES + 1];
    private final double[] distances = new double[MOST_EDGES + 1];
    private int edgeCount;

    private final int[] arcs = new int[2 * MOST_EDGES];
    private final double[] alongs = new double[2 * MOST_EDGES];
    private final double[] emissions = new double[2 * MOST_EDGES];
    private final @Nullable State[] states = new State[2 * MOST_EDGES];
    private int size;
    /** One bit for each arc's number modulo 64, which rules out most arcs of a search at once. */
    private long arcBits;

    private int observation;
    private double leastCost;
    private double ceiling;

    Candidates(Network network, Model model) {
        this.network = network;
        this.model = model;
    }

    /** Finds the candidates of an observation. A chain that costs more than the ceiling before its emission is of no use. */
    void find(int index, Observation at, double costCeiling) {
        observation = index;
        ceiling = costCeiling;
        leastCost = Double.POSITIVE_INFINITY;
        Arrays.fill(states, 0, size, null);
        edgeCount = 0;
        size = 0;
        arcBits = 0;
        network.near(at.lon(), at.lat(), model.radius(), this::addEdge);
        for (int i = 0; i < edgeCount; i++) {
            double length = network.metres(edges[i]);
            double offset = Math.min(offsets[i], length);
            addArc(2 * edges[i], offset, distances[i]);
            addArc(2 * edges[i] + 1, length - offset, distances[i]);
        }
    }

    private void addEdge(int edge, double offset, double distance) {
        int i = edgeCount;
        while (i > 0 && (distances[i - 1] > distance || (distances[i - 1] == distance && edges[i - 1] > edge))) {
            edges[i] = edges[i - 1];
            offsets[i] = offsets[i - 1];
            distances[i] = distances[i - 1];
            i--;
        }
        edges[i] = edge;
        offsets[i] = offset;
        distances[i] = distance;
        edgeCount = Math.min(edgeCount + 1, MOST_EDGES);
    }

    private void addArc(int arc, double along, double distance) {
        if (network.isOpen(arc)) {
            arcs[size] = arc;
            alongs[size] = along;
            emissions[size++] = model.emission(distance);
            arcBits |= 1L << (arc & 63);
        }
    }

    int size() {
        return size;
    }

    /** The candidate on an arc, or -1. */
    int on(int arc) {
        if ((arcBits & (1L << (arc & 63))) != 0) {
            for (int i = 0; i < size; i++) {
                if (arcs[i] == arc) {
                    return i;
                }
            }
        }
        return -1;
    }

    double along(int candidate) {
        return alongs[candidate];
    }

    double farthest() {
        return distances[edgeCount - 1];
    }

    double leastCost() {
        return leastCost;
    }

    double leastEmission() {
        return emissions[0];
    }

    /** No chain that costs more than this before its emission can survive. */
    double bound() {
        return Math.min(ceiling, leastCost + Model.BEAM - leastEmission());
    }

    /** Whether a chain with this cost before its emission is the best so far at a candidate, and could survive. */
    boolean improves(int candidate, double cost) {
        State known = states[candidate];
        double total = cost + emissions[candidate];
        return cost <= ceiling && total <= leastCost + Model.BEAM && (known == null || total < known.cost);
    }

    /** Takes a chain for which {@link #improves} holds. */
    void accept(int candidate, double cost, double along, @Nullable State previous, int @Nullable [] way) {
        double total = cost + emissions[candidate];
        states[candidate] = new State(observation, arcs[candidate], along, total, previous, way);
        leastCost = Math.min(leastCost, total);
    }

    /** Offers each candidate a chain that does not come by road. */
    void join(@Nullable State previous, double cost) {
        for (int i = 0; i < size; i++) {
            if (improves(i, cost)) {
                accept(i, cost, alongs[i], previous, null);
            }
        }
    }

    /** The states within the beam, with the cheapest first. */
    List<State> survivors() {
        List<State> kept = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            State state = states[i];
            if (state != null && state.cost <= leastCost + Model.BEAM) {
                kept.add(state.cost == leastCost ? 0 : kept.size(), state);
            }
        }
        return kept;
    }
}
