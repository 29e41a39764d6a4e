package io.loxo.density;

import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** The clusters of some shapes that fit in memory. Shapes are known by their number in the list. */
public final class Dbscan {
    public static final int NOISE = -1;

    private static final int UNKNOWN = -2;
    private static final int NO_CORES = -1;

    /** What makes a cluster. */
    public record Rule(Surface surface, double metres, int minPoints) implements Serializable {
        public Surface metric() {
            return surface;
        }
    }

    /** Is told of a shape's nearest core. */
    public interface NearestCore {
        void accept(int shape, int core, double metres);
    }

    private final List<byte[]> shapes;
    private final DensityTree tree;
    /** These three go by places in the tree. The parents are a union-find forest, whose roots are each cluster's least core. */
    private final BitSet cores = new BitSet();

    private final int[] parents;
    /** For each node: a core that is in one cluster with all of the node's cores, once that is known. */
    private final int[] united;

    private final BitSet coreNumbers = new BitSet();
    private final int[] leaders;

    /**
     * No shape may be empty.
     *
     * @param knownCores the shapes that are cores by neighbours which may not be in the list
     */
    public Dbscan(List<byte[]> shapes, Rule rule, BitSet knownCores) {
        this.shapes = shapes;
        tree = new DensityTree(shapes, rule.surface, rule.metres);
        parents = IntStream.range(0, shapes.size()).toArray();
        united = new int[tree.nodeCount()];
        leaders = new int[shapes.size()];
        BitSet alone = new BitSet();
        for (int place = 0; place < parents.length; place++) {
            tree.seek(place);
            int neighbours = count(DensityTree.ROOT, Math.max(2, rule.minPoints));
            cores.set(place, neighbours >= rule.minPoints || knownCores.get(tree.number(place)));
            alone.set(place, neighbours == 1);
        }
        Arrays.setAll(
                united,
                node -> node > 0
                                && tree.first(node) < tree.after(node)
                                && !cores.get(tree.first(node), tree.after(node))
                                        .isEmpty()
                        ? UNKNOWN
                        : NO_CORES);
        cores.stream().filter(place -> !alone.get(place)).forEach(place -> {
            tree.seek(place);
            join(DensityTree.ROOT, place);
        });
        for (int place = 0; place < parents.length; place++) {
            int core = cores.get(place) ? place : alone.get(place) ? NOISE : nearestCore(place);
            leaders[tree.number(place)] = core == NOISE ? NOISE : tree.number(root(core));
            coreNumbers.set(tree.number(place), cores.get(place));
        }
    }

    /** The least core of a shape's cluster, or {@link #NOISE}. */
    public int leader(int shape) {
        return leaders[shape];
    }

    public boolean isCore(int shape) {
        return coreNumbers.get(shape);
    }

    /** Tells, for each of these shapes that is no core but has one within reach, which is the nearest. */
    public void nearestCores(BitSet wanted, NearestCore found) {
        for (int place = 0; place < parents.length; place++) {
            int shape = tree.number(place);
            if (wanted.get(shape) && !cores.get(place) && leaders[shape] != NOISE) {
                int core = nearest(coresNear(place));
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

    /** It stops once it has enough. */
    private int count(int node, int enough) {
        DensityTree.Reach reach = tree.reach(node);
        if (reach != DensityTree.Reach.SOME) {
            return reach == DensityTree.Reach.ALL ? tree.after(node) - tree.first(node) : 0;
        }
        int found = 0;
        if (tree.isLeaf(node)) {
            for (int place = tree.first(node); place < tree.after(node) && found < enough; place++) {
                found += tree.isNear(place) ? 1 : 0;
            }
            return found;
        }
        int nearer = tree.nearerChild(node);
        found = count(nearer, enough);
        return found >= enough ? found : found + count(nearer ^ 1, enough - found);
    }

    private void join(int node, int core) {
        if (united[node] == NO_CORES || (united[node] != UNKNOWN && root(united[node]) == root(core))) {
            return;
        }
        DensityTree.Reach reach = tree.reach(node);
        if (reach == DensityTree.Reach.ALL && united[node] != UNKNOWN) {
            unite(core, united[node]);
        } else if (reach != DensityTree.Reach.NONE && tree.isLeaf(node)) {
            boolean isOne = true;
            for (int place = tree.first(node); place < tree.after(node); place++) {
                if (cores.get(place) && root(place) != root(core)) {
                    if (tree.isNear(place)) {
                        unite(core, place);
                    } else {
                        isOne = false;
                    }
                }
            }
            united[node] = isOne ? core : united[node];
        } else if (reach != DensityTree.Reach.NONE) {
            int nearer = tree.nearerChild(node);
            join(nearer, core);
            join(nearer ^ 1, core);
            united[node] = united[node] == UNKNOWN ? common(united[2 * node], united[2 * node + 1]) : united[node];
        }
    }

    private int common(int a, int b) {
        return a == NO_CORES || b == NO_CORES
                ? (a == NO_CORES ? b : a)
                : a != UNKNOWN && b != UNKNOWN && root(a) == root(b) ? a : UNKNOWN;
    }

    /** No distance is measured if all the cores within reach are of one cluster. */
    private int nearestCore(int place) {
        List<Integer> near = coresNear(place);
        return near.stream().allMatch(core -> root(core) == root(near.get(0)))
                ? (near.isEmpty() ? NOISE : near.get(0))
                : nearest(near);
    }

    /** A shape that is no core has few neighbours, so they can be listed. */
    private List<Integer> coresNear(int place) {
        List<Integer> near = new ArrayList<>();
        tree.seek(place);
        addCores(DensityTree.ROOT, near);
        return near;
    }

    private int nearest(List<Integer> near) {
        return Collections.min(
                near,
                Comparator.<Integer>comparingDouble(tree::distance)
                        .thenComparing(core -> key(shapes.get(tree.number(core)))));
    }

    private void addCores(int node, List<Integer> near) {
        if (united[node] == NO_CORES || tree.reach(node) == DensityTree.Reach.NONE) {
            return;
        }
        if (tree.isLeaf(node)) {
            IntStream.range(tree.first(node), tree.after(node))
                    .filter(place -> cores.get(place) && tree.isNear(place))
                    .forEach(near::add);
        } else {
            addCores(2 * node, near);
            addCores(2 * node + 1, near);
        }
    }

    private void unite(int a, int b) {
        int one = root(a);
        int other = root(b);
        boolean isLess = isLess(shapes.get(tree.number(one)), shapes.get(tree.number(other)));
        parents[isLess ? other : one] = isLess ? one : other;
    }

    private static boolean isLess(byte[] a, byte[] b) {
        return (Wkb.isPoint(a) && Wkb.isPoint(b))
                ? (Wkb.x(a) < Wkb.x(b) || (Wkb.x(a) == Wkb.x(b) && Wkb.y(a) < Wkb.y(b)))
                : key(a).compareTo(key(b)) < 0;
    }

    private int root(int place) {
        int at = place;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
