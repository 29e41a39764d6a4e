package io.loxo.track;

import io.loxo.index.Boxes3D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A window of numbered pings that are all near each other, which finds the last one that is too far from a new ping. It
 * grows as a binary counter does: eight pings make a leaf, and two trees of one size make a larger one. A search passes
 * over a tree by its box or its convex hull, so a slow drift with thousands of pings in the window stays cheap.
 */
final class PingTree {
    static final int NONE = -1;

    private static final int LEAF = 8;
    /** A smaller tree is searched sooner than its hull is made. */
    private static final int SMALLEST_HULL = 64;

    private final Reach reach;
    /** The oldest and largest comes first. */
    private final List<Node> trees = new ArrayList<>();
    /** The latest pings, which do not fill a leaf yet. */
    private final List<Spot> tail = new ArrayList<>();

    private int first;
    private int end;

    private final class Node {
        final int from;
        final int size;
        final List<Node> halves;
        final Boxes3D box = new Boxes3D(1);
        /** A leaf's own pings. In a larger tree they are the corners of its hull, once that is needed. */
        private @Nullable List<Spot> spots;

        Node(int from, List<Spot> leaf) {
            this.from = from;
            size = leaf.size();
            halves = List.of();
            spots = leaf;
            leaf.forEach(spot -> box.include(
                    0, spot.place().x(), spot.place().y(), spot.place().z(), 0));
        }

        Node(Node earlier, Node later) {
            from = earlier.from;
            size = earlier.size + later.size;
            halves = List.of(earlier, later);
            halves.forEach(half -> box.include(0, half.box, 0, 1));
        }

        List<Spot> spots() {
            if (spots == null) {
                spots = reach.outermost(Stream.concat(halves.get(0).spots().stream(), halves.get(1).spots().stream())
                        .toList());
            }
            return spots;
        }

        int lastFar(Spot spot) {
            if (from + size <= first || reach.holds(spot, box)) {
                return NONE;
            }
            if (halves.isEmpty()) {
                return scan(spot, spots(), from);
            }
            if (size >= SMALLEST_HULL && from >= first && !reach.isAnyFar(spot, spots())) {
                return NONE;
            }
            int later = halves.get(1).lastFar(spot);
            return later != NONE ? later : halves.get(0).lastFar(spot);
        }
    }

    PingTree(Reach reach) {
        this.reach = reach;
    }

    /** The number of the window's first ping. */
    int first() {
        return first;
    }

    /** Empties the window. The next ping gets this number. */
    void restartAt(int number) {
        trees.clear();
        tail.clear();
        first = number;
        end = number;
    }

    void dropBefore(int number) {
        if (number == end) {
            restartAt(number);
        }
        first = number;
        while (!trees.isEmpty() && trees.get(0).from + trees.get(0).size <= first) {
            trees.remove(0);
        }
    }

    void add(Spot spot) {
        tail.add(spot);
        end++;
        if (tail.size() == LEAF) {
            Node tree = new Node(end - LEAF, List.copyOf(tail));
            tail.clear();
            while (!trees.isEmpty() && trees.get(trees.size() - 1).size == tree.size) {
                tree = new Node(trees.remove(trees.size() - 1), tree);
            }
            trees.add(tree);
        }
    }

    /** The number of the last ping in the window that is too far from this one, or {@link #NONE}. */
    int lastFar(Spot spot) {
        int found = scan(spot, tail, end - tail.size());
        for (int tree = trees.size() - 1; found == NONE && tree >= 0; tree--) {
            found = trees.get(tree).lastFar(spot);
        }
        return found;
    }

    private int scan(Spot spot, List<Spot> others, int from) {
        for (int i = others.size() - 1; i >= 0 && from + i >= first; i--) {
            if (reach.isFar(spot, others.get(i))) {
                return from + i;
            }
        }
        return NONE;
    }
}
