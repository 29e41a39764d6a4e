package io.loxo.index;

import java.util.stream.IntStream;

/**
 * Union-find: the numbers below a count, in sets that can be merged. Each set is a tree, and is known by its root. A
 * search halves the path that it climbs, which keeps the trees flat and still lets the caller choose each root.
 */
public final class DisjointSets {
    private final int[] parents;

    /** Each number starts in a set of its own. */
    public DisjointSets(int count) {
        parents = IntStream.range(0, count).toArray();
    }

    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Merges the set of {@code member} into that of {@code target}, whose root stays the root. */
    public void mergeInto(int member, int target) {
        parents[root(member)] = root(target);
    }
}
