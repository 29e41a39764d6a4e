package io.loxo.density;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** Lists the neighbours of some shapes, so that the counts from several parts of the map can be added up. */
public final class Neighbours {
    private Neighbours() {}

    /**
     * Gives each wanted shape's number with those of its neighbours, itself included. A list ends once it is long enough to
     * make a core. No shape may be empty.
     */
    public static void list(
            List<byte[]> shapes, Dbscan.Rule rule, BitSet wanted, BiConsumer<Integer, List<Integer>> found) {
        DensityTree tree = new DensityTree(shapes, rule);
        for (int position = 0; position < shapes.size(); position++) {
            if (wanted.get(tree.number(position))) {
                tree.setQuery(position);
                List<Integer> near = tree.neighbours(node -> true, other -> true, rule.minPoints());
                found.accept(
                        tree.number(position), near.stream().map(tree::number).toList());
            }
        }
    }
}
