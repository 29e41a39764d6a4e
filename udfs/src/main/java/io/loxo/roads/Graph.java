package io.loxo.roads;

import io.loxo.sphere.Longitudes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;

/** How a network's edges join: the nodes, the arcs that leave each as compressed sparse rows, and the banned turns. */
final class Graph {
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final int[] tails;
    private final BitSet oneway = new BitSet();
    private final int[] firstOut;
    private final int[] outArcs;
    private final BitSet restricted = new BitSet();

    /** Each banned turn as a pair of edges, in order. */
    private final long[] bans;

    Graph(RowBuffer buffer, int[] rows, long[] ids) {
        tails = new int[2 * rows.length];
        int nodes = rows.length > 0 && buffer.fromNode(rows[0]) == Network.NO_NODE
                ? numberNodes(arc -> lonKey(buffer, rows[arc / 2], arc), arc -> latKey(buffer, rows[arc / 2], arc))
                : numberNodes(
                        arc -> Network.isForward(arc) ? buffer.fromNode(rows[arc / 2]) : buffer.toNode(rows[arc / 2]),
                        arc -> 0);
        LongStream.Builder turns = LongStream.builder();
        for (int edge = 0; edge < rows.length; edge++) {
            oneway.set(edge, buffer.isOneway(rows[edge]));
            for (int ban = buffer.firstBan(rows[edge]); ban < buffer.endBan(rows[edge]); ban++) {
                // A filter may have left the other edge out of the network.
                int to = Arrays.binarySearch(ids, buffer.bannedId(ban));
                if (to >= 0) {
                    restricted.set(edge);
                    turns.add(turn(edge, to));
                }
            }
        }
        bans = turns.build().sorted().toArray();
        firstOut = new int[nodes + 1];
        outArcs = new int[tails.length - oneway.cardinality()];
        listArcs();
    }

    int nodes() {
        return firstOut.length - 1;
    }

    int arcs() {
        return tails.length;
    }

    boolean isOpen(int arc) {
        return Network.isForward(arc) || !oneway.get(Network.edge(arc));
    }

    int tail(int arc) {
        return tails[arc];
    }

    int head(int arc) {
        return tails[arc ^ 1];
    }

    int firstOut(int node) {
        return firstOut[node];
    }

    int endOut(int node) {
        return firstOut[node + 1];
    }

    int outArc(int i) {
        return outArcs[i];
    }

    boolean isRestricted(int edge) {
        return restricted.get(edge);
    }

    boolean mayTurn(int fromArc, int toArc) {
        int from = Network.edge(fromArc);
        return !restricted.get(from) || Arrays.binarySearch(bans, turn(from, Network.edge(toArc))) < 0;
    }

    private static long turn(int fromEdge, int toEdge) {
        return (long) fromEdge << Integer.SIZE | toEdge;
    }

    /**
     * Gives one node to all arcs whose tails have the same two keys, and counts the nodes. The hash table holds only the first
     * arc of each node, plus one, since a map of boxed keys would take more memory than the whole network.
     */
    private int numberNodes(IntToLongFunction first, IntToLongFunction second) {
        int[] table = new int[tails.length + tails.length / 2 + 1];
        int nodes = 0;
        for (int arc = 0; arc < tails.length; arc++) {
            long a = first.applyAsLong(arc);
            long b = second.applyAsLong(arc);
            int slot = (int) (((mix(mix(a) + b) >>> Integer.SIZE) * table.length) >>> Integer.SIZE);
            while (table[slot] != 0
                    && (first.applyAsLong(table[slot] - 1) != a || second.applyAsLong(table[slot] - 1) != b)) {
                slot = slot + 1 < table.length ? slot + 1 : 0;
            }
            if (table[slot] == 0) {
                table[slot] = arc + 1;
                tails[arc] = nodes++;
            } else {
                tails[arc] = tails[table[slot] - 1];
            }
        }
        return nodes;
    }

    private static long mix(long key) {
        long product = key * GOLDEN_RATIO;
        return (product ^ product >>> Integer.SIZE) * GOLDEN_RATIO;
    }

    /** Longitudes 180 and -180 are one place, and so are all longitudes at a pole. */
    private static long lonKey(RowBuffer buffer, int row, int arc) {
        int vertex = tailVertex(buffer, row, arc);
        return Math.abs(buffer.lat(vertex)) == 90
                ? 0
                : Double.doubleToLongBits(Longitudes.canonical(buffer.lon(vertex)));
    }

    /** Adding zero turns -0 into 0. */
    private static long latKey(RowBuffer buffer, int row, int arc) {
        return Double.doubleToLongBits(buffer.lat(tailVertex(buffer, row, arc)) + 0.0);
    }

    private static int tailVertex(RowBuffer buffer, int row, int arc) {
        return Network.isForward(arc) ? buffer.firstVertex(row) : buffer.endVertex(row) - 1;
    }

    /** A counting sort of the open arcs by their tails. */
    private void listArcs() {
        for (int arc = 0; arc < tails.length; arc++) {
            firstOut[tails[arc]] += isOpen(arc) ? 1 : 0;
        }
        for (int node = 1; node < firstOut.length; node++) {
            firstOut[node] += firstOut[node - 1];
        }
        for (int arc = tails.length - 1; arc >= 0; arc--) {
            if (isOpen(arc)) {
                outArcs[--firstOut[tails[arc]]] = arc;
            }
        }
    }
}
