package io.loxo.density;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Lists the neighbours of some shapes, so that the counts from several parts of the map can be added up. */
public final class Neighbours {
    private Neighbours() {}

    /**
     * Gives each wanted shape's number with those of its neighbours, itself included. A list ends once it is long enough to
     * make a core. No shape may be empty.
     */
    public static void list(
            List<byte[]> shapes, Dbscan.Rule rule, BitSet wanted, BiConsumer<Integer, List<Integer>> found) {
        DensityTree tree = new DensityTree(shapes, rule.surface(), rule.metres());
        for (int place = 0; place < shapes.size(); place++) {
            if (wanted.get(tree.number(place))) {
                List<Integer> near = new ArrayList<>();
                tree.seek(place);
                add(tree, DensityTree.ROOT, rule.minPoints(), near);
                found.accept(tree.number(place), near);
            }
        }
    }

    private static void add(DensityTree tree, int node, int enough, List<Integer> near) {
        if (near.size() >= enough || tree.reach(node) == DensityTree.Reach.NONE) {
            return;
        }
        if (tree.isLeaf(node)) {
            IntStream.range(tree.first(node), tree.after(node))
                    .filter(tree::isNear)
                    .forEach(place -> near.add(tree.number(place)));
        } else {
            int nearer = tree.nearerChild(node);
            add(tree, nearer, enough, near);
            add(tree, nearer ^ 1, enough, near);
        }
    }
}
