package io.loxo.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;

/**
 * A spatial index that takes new items between searches, by Bentley and Saxe's logarithmic method. A {@link BoxTree}
 * cannot grow, so the items lie in several trees, each under half the size of the one before. New items are packed
 * together with the smallest trees. Each item is thus repacked O(log n) times, and a search asks O(log n) trees.
 */
public final class GrowingTree<T> {
    private static final int MOST_UNINDEXED = 16;

    private record Run(int from, int to, BoxTree tree) {}

    private final Function<T, Envelope> boxOf;
    private final List<T> items = new ArrayList<>();
    private final Deque<Run> runs = new ArrayDeque<>();
    private int packed;

    public GrowingTree(Function<T, Envelope> boxOf) {
        this.boxOf = boxOf;
    }

    public void add(T item) {
        items.add(item);
    }

    /** Visits the items whose box meets this one, until the visitor returns true; and says whether it did. */
    public boolean anyMatch(Envelope box, Predicate<T> visitor) {
        if (items.size() - packed > MOST_UNINDEXED) {
            pack();
        }
        for (Run run : runs) {
            if (run.tree.anyMatch(box, i -> visitor.test(items.get(run.from + i)))) {
                return true;
            }
        }
        return items.subList(packed, items.size()).stream()
                .anyMatch(item -> box.intersects(boxOf.apply(item)) && visitor.test(item));
    }

    private void pack() {
        int from = packed;
        packed = items.size();
        while (!runs.isEmpty() && runs.getLast().to - runs.getLast().from <= 2 * (packed - from)) {
            from = runs.removeLast().from;
        }
        Boxes boxes = new Boxes(packed - from);
        items.subList(from, packed).forEach(item -> boxes.add(boxOf.apply(item)));
        runs.addLast(new Run(from, packed, boxes.toTree()));
    }
}
