package io.loxo.roads.route;

import io.loxo.roads.Network;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vertices of the graph that is searched. A search of the nodes cannot honour turn restrictions, since the quickest way to
 * a node may arrive by an edge from which the wanted turn is banned. A search of the arcs can, but does several times the work.
 * So each node is a state, from which every turn is allowed, and each arc of an edge with restrictions is a further one.
 */
final class States {
    private final Network network;

    /** The head and the number of each restricted arc, in order. Their states follow those of the nodes. */
    private final long[] restricted;

    States(Network network) {
        this.network = network;
        restricted = IntStream.range(0, 2 * network.edges())
                .filter(arc -> network.isRestricted(Network.edge(arc)) && network.isOpen(arc))
                .mapToLong(arc -> key(network.head(arc), arc))
                .sorted()
                .toArray();
    }

    int count() {
        return network.nodes() + restricted.length;
    }

    /** The state at the end of an open arc. */
    int after(int arc) {
        int head = network.head(arc);
        return network.isRestricted(Network.edge(arc))
                ? network.nodes() + Arrays.binarySearch(restricted, key(head, arc))
                : head;
    }

    int node(int state) {
        return state < network.nodes() ? state : (int) (restricted[state - network.nodes()] >>> Integer.SIZE);
    }

    /** Whether an arc that leaves the state's node may be taken. */
    boolean allows(int state, int arc) {
        return state < network.nodes() || network.mayTurn((int) restricted[state - network.nodes()], arc);
    }

    /** All the states at a node. */
    int[] at(int node) {
        int first = position(key(node, 0));
        int[] states = new int[1 + position(key(node + 1, 0)) - first];
        Arrays.setAll(states, i -> i == 0 ? node : network.nodes() + first + i - 1);
        return states;
    }

    private int position(long key) {
        int found = Arrays.binarySearch(restricted, key);
        return found < 0 ? -found - 1 : found;
    }

    private static long key(int node, int arc) {
        return (long) node << Integer.SIZE | arc;
    }
}
