package io.loxo.search;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Spares a large index the searches that would find nothing, as those of most pings among buildings do. Such a search
 * still descends to the tree's leaves, and waits for memory at each level. An {@link Occupancy} bitmap answers from one word.
 *
 * <p>The bitmap is built once the empty searches have cost about as much as building it does. One thread builds it, and
 * the others go on with the tree meanwhile. They count without a lock, since a lost count only delays it a little.
 */
final class SearchFilter {
    /** A smaller tree stays in the processor's cache. */
    static final int FEWEST_ENTRIES = 4096;

    /** To mark so many entries costs about as much as one search. */
    private static final int ENTRIES_PER_SEARCH = 4;

    private static final int SAMPLED_BOXES = 1000;

    private final ShapeIndex index;
    private final AtomicBoolean isStarted = new AtomicBoolean();
    private int emptySearchesLeft;
    private volatile @Nullable Occupancy occupancy;

    SearchFilter(ShapeIndex index) {
        this.index = index;
        this.emptySearchesLeft = index.size() / ENTRIES_PER_SEARCH;
    }

    /** True only if no entry's box meets this one, which must not cross a seam. */
    boolean rulesOut(Envelope box) {
        Occupancy built = occupancy;
        return built != null && !built.mayMeetPiece(box, 0);
    }

    void countEmptySearch() {
        if (emptySearchesLeft > 0) {
            emptySearchesLeft--;
        } else if (!isStarted.get() && isStarted.compareAndSet(false, true)) {
            occupancy = OutOfLine.get(this::build);
        }
    }

    boolean isBuilt() {
        return occupancy != null;
    }

    private Occupancy build() {
        List<Envelope> sample = IntStream.range(0, SAMPLED_BOXES)
                .mapToObj(i -> index.box((int) ((long) i * index.size() / SAMPLED_BOXES)))
                .toList();
        Occupancy.Grid grid = Occupancy.Grid.of(sample, index.size(), List.of());
        Occupancy marked = new Occupancy(index.surface, grid, new long[grid.words()]);
        for (int entry = 0; entry < index.size(); entry++) {
            marked.markPiece(index.box(entry), 0);
        }
        return marked;
    }
}
