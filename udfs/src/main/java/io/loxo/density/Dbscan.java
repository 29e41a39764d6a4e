package io.loxo.density;

import io.loxo.index.DisjointSets;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * The clusters of shapes that fit in memory, in three passes: find the cores, merge the cores that are near each other
 * by union-find, and give each other shape its nearest core's cluster. A shape is known by its number in the list.
 */
public final class Dbscan {
    public static final int NOISE = -1;

    private static final int UNKNOWN = -2;
    private static final int NO_CORES = -1;

    /** What makes a cluster. */
    public record Rule(Surface surface, double metres, int minPoints) implements Serializable {}

    /** Receives a shape's nearest core. */
    public interface NearestCore {
        void accept(int shape, int core, double metres);
    }

    private final List<byte[]> shapes;
    private final DensityTree tree;
    /** The cores and their clusters, by position in the tree. The root of a cluster is its least core. */
    private final BitSet cores = new BitSet();

    private final DisjointSets clusters;

    /** For each node, a core that is in one cluster with all of the node's cores, or else UNKNOWN or NO_CORES. */
    private final int[] representatives;

    private final BitSet coreNumbers = new BitSet();
    private final int[] leaders;

    /**
     * No shape may be empty.
     *
     * @param knownCores the shapes that are cores by neighbours which may not be in the list
     */
    public Dbscan(List<byte[]> shapes, Rule rule, BitSet knownCores) {
        this.shapes = shapes;
        tree = new DensityTree(shapes, rule);
        clusters = new DisjointSets(shapes.size());
        representatives = new int[tree.nodeCount()];
        leaders = new int[shapes.size()];
        BitSet isolated = new BitSet();
        for (int position = 0; position < shapes.size(); position++) {
            tree.setQuery(position);
            int neighbours = countNear(DensityTree.ROOT, Math.max(2, rule.minPoints));
            cores.set(position, neighbours >= rule.minPoints || knownCores.get(tree.number(position)));
            isolated.set(position, neighbours == 1);
        }
        for (int node = DensityTree.ROOT; node < representatives.length; node++) {
            representatives[node] =
                    cores.get(tree.first(node), tree.after(node)).isEmpty() ? NO_CORES : UNKNOWN;
        }
        cores.stream().filter(position -> !isolated.get(position)).forEach(position -> {
            tree.setQuery(position);
            mergeNear(DensityTree.ROOT, position);
        });
        for (int position = 0; position < shapes.size(); position++) {
            int core = cores.get(position) ? position : isolated.get(position) ? NOISE : nearestCore(position);
            leaders[tree.number(position)] = core == NOISE ? NOISE : tree.number(clusters.root(core));
            coreNumbers.set(tree.number(position), cores.get(position));
        }
    }

    /** The least core of a shape's cluster, or {@link #NOISE}. */
    public int leader(int shape) {
        return leaders[shape];
    }

    public boolean isCore(int shape) {
        return coreNumbers.get(shape);
    }

    /** Tells, for each of these shapes that is no core but has one within the distance, which is the nearest. */
    public void nearestCores(BitSet wanted, NearestCore found) {
        for (int position = 0; position < shapes.size(); position++) {
            int shape = tree.number(position);
            if (wanted.get(shape) && !cores.get(position) && leaders[shape] != NOISE) {
                int core = nearest(coresNear(position));
                found.accept(shape, tree.number(core), tree.distance(core));
            }
        }
    }

    /** For each shape the number of its cluster, from 0 in the order of their least cores, or {@link #NOISE}. */
    public int[] labels() {
        int[] ranks = new int[leaders.length];
        int[] inOrder = IntStream.range(0, leaders.length)
                .filter(shape -> leaders[shape] == shape)
                .boxed()
                .sorted(Comparator.comparing(shape -> key(shapes.get(shape))))
                .mapToInt(Integer::intValue)
                .toArray();
        IntStream.range(0, inOrder.length).forEach(rank -> ranks[inOrder[rank]] = rank);
        return IntStream.of(leaders)
                .map(leader -> leader == NOISE ? NOISE : ranks[leader])
                .toArray();
    }

    /** A short text that is equal for equal shapes, and sorts them by their first vertex from west to east. */
    public static String key(byte[] shape) {
        PathCursor first = new PathCursor(shape);
        first.next();
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(sortable(first.x(0)))
                + hex.toHexDigits(sortable(first.y(0)))
                + (Wkb.isPoint(shape) ? "" : UUID.nameUUIDFromBytes(shape));
    }

    private static long sortable(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
    }

    /** Counts the shapes under a node that are near the query shape, and stops once it has enough. */
    private int countNear(int node, int enough) {
        DensityTree.Within within = tree.within(node);
        if (within != DensityTree.Within.SOME) {
            return within == DensityTree.Within.ALL ? tree.after(node) - tree.first(node) : 0;
        }
        int found = 0;
        if (tree.isLeaf(node)) {
            for (int position = tree.first(node); position < tree.after(node) && found < enough; position++) {
                found += tree.isNear(position) ? 1 : 0;
            }
            return found;
        }
        int nearer = tree.nearerChild(node);
        found = countNear(nearer, enough);
        return found >= enough ? found : found + countNear(nearer ^ 1, enough - found);
    }

    /** Merges a core with the cores near it under a node, and notes the nodes that turn out to be one cluster. */
    private void mergeNear(int node, int core) {
        int known = representatives[node];
        if (known == NO_CORES || (known != UNKNOWN && clusters.root(known) == clusters.root(core))) {
            return;
        }
        DensityTree.Within within = tree.within(node);
        if (within == DensityTree.Within.ALL && known != UNKNOWN) {
            merge(core, known);
        } else if (within != DensityTree.Within.NONE && tree.isLeaf(node)) {
            boolean isOneCluster = true;
            for (int position = tree.first(node); position < tree.after(node); position++) {
                if (cores.get(position) && clusters.root(position) != clusters.root(core)) {
                    if (tree.isNear(position)) {
                        merge(core, position);
                    } else {
                        isOneCluster = false;
                    }
                }
            }
            representatives[node] = isOneCluster ? core : known;
        } else if (within != DensityTree.Within.NONE) {
            int nearer = tree.nearerChild(node);
            mergeNear(nearer, core);
            mergeNear(nearer ^ 1, core);
            if (representatives[node] == UNKNOWN) {
                representatives[node] = commonRepresentative(representatives[2 * node], representatives[2 * node + 1]);
            }
        }
    }

    private int commonRepresentative(int a, int b) {
        return a == NO_CORES || b == NO_CORES
                ? (a == NO_CORES ? b : a)
                : a != UNKNOWN && b != UNKNOWN && clusters.root(a) == clusters.root(b) ? a : UNKNOWN;
    }

    /** No distance is measured if all the cores within the distance are of one cluster. */
    private int nearestCore(int position) {
        List<Integer> near = coresNear(position);
        return near.stream().allMatch(core -> clusters.root(core) == clusters.root(near.get(0)))
                ? (near.isEmpty() ? NOISE : near.get(0))
                : nearest(near);
    }

    /** A shape that is no core has few neighbours, so they can be listed. */
    private List<Integer> coresNear(int position) {
        tree.setQuery(position);
        return tree.neighbours(node -> representatives[node] != NO_CORES, cores::get, Integer.MAX_VALUE);
    }

    private int nearest(List<Integer> near) {
        return Collections.min(
                near,
                Comparator.<Integer>comparingDouble(tree::distance)
                        .thenComparing(core -> key(shapes.get(tree.number(core)))));
    }

    private void merge(int a, int b) {
        int one = clusters.root(a);
        int other = clusters.root(b);
        boolean isLess = isLess(shapes.get(tree.number(one)), shapes.get(tree.number(other)));
        clusters.mergeInto(isLess ? other : one, isLess ? one : other);
    }

    private static boolean isLess(byte[] a, byte[] b) {
        return (Wkb.isPoint(a) && Wkb.isPoint(b))
                ? (Wkb.x(a) < Wkb.x(b) || (Wkb.x(a) == Wkb.x(b) && Wkb.y(a) < Wkb.y(b)))
                : key(a).compareTo(key(b)) < 0;
    }
}
