package io.loxo.search;

import io.loxo.index.BoxTree;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the k nearest items, nearest first, by branch and bound (Roussopoulos, Kelley and Vincent, "Nearest Neighbor
 * Queries", 1995). The distance of the k-th item so far is the limit, and a node of the tree is passed over if the
 * surface's lower bound for its box is beyond that limit.
 *
 * <p>Of items that are equally near, those of lower rank come first. A bound cannot separate ties, so the tree also
 * knows the least rank under each node, and a million duplicates are passed over in a few steps.
 *
 * <p>To fetch a shape from memory takes longer than to measure to it. So the candidates wait until there are a few, and
 * their shapes are fetched together, which lets the processor overlap the waits. They are then measured in the order of
 * their bounds, and the limit often rules out the last of them.
 *
 * <p>Once enough points have been searched from on the globe, a {@link Shortlist} answers most of them.
 */
final class NearestCursor extends Cursor implements BoxTree.NearestSearch {
    private static final int BATCH = 8;

    private final ShapeIndex index;
    private final Surface surface;
    private final int[] entries;
    private final double[] distances;
    private int count;
    private int position;

    /** The candidates that wait, in the order of their bounds. */
    private final int[] waiting = new int[BATCH];

    private final double[] waitingBounds = new double[BATCH];
    private int waitingCount;

    /** The sum of some bytes of each fetched shape. It is kept only so that the compiler does not drop the reads. */
    @SuppressWarnings("UnusedVariable")
    private int fetched;

    private Surface.LowerBounds bounds;
    private double limit;

    private long searchesBeforeShortlist;
    private @Nullable Shortlist shortlist;

    /** The point whose neighbours the shortlist has found, with no distances. Null after any other search. */
    private byte @Nullable [] listedPoint;

    NearestCursor(ShapeIndex index, PairRule.Nearest rule) {
        this.index = index;
        this.surface = rule.surface();
        this.entries = new int[Math.min(rule.k(), index.size())];
        this.distances = new double[entries.length];
        PreparedShape origin = new PreparedShape(Wkb.point(0, 0));
        this.bounds = surface.boundsFrom(origin, origin.box());
        this.searchesBeforeShortlist = entries.length == 0 || entries.length > Shortlist.MOST_NEIGHBOURS
                ? Long.MAX_VALUE
                : index.hasCapsules() ? 0 : GlobeCapsules.searchesBeforeBuilding(index);
    }

    @Override
    public void start(byte @Nullable [] wkb, double metres) {
        count = 0;
        position = 0;
        waitingCount = 0;
        listedPoint = null;
        if (wkb != null && !searchShortlist(wkb, metres)) {
            searchTree(wkb, metres);
        }
    }

    /** False if the shortlist cannot answer. */
    private boolean searchShortlist(byte[] wkb, double metres) {
        boolean suits = among == null && metres >= 0 && Wkb.isPoint(wkb) && surface.isOwnBox(Wkb.x(wkb), Wkb.y(wkb));
        if (suits && shortlist == null && searchesBeforeShortlist-- == 0) {
            shortlist = new Shortlist(index, entries.length);
        }
        if (!suits || shortlist == null) {
            return false;
        }
        int found = shortlist.find(wkb, metres, entries);
        if (found < 0) {
            return false;
        }
        count = found;
        candidates += shortlist.size();
        listedPoint = wkb;
        return true;
    }

    private void searchTree(byte[] wkb, double metres) {
        Envelope own = surface.box(wkb);
        if (own != null && metres >= 0 && entries.length > 0) {
            bounds = surface.boundsFrom(new PreparedShape(wkb), own);
            limitTo(metres);
            if (index.isList) {
                IntStream.range(firstEntry, endEntry).forEach(this::visit);
            } else {
                index.tree().nearest(this);
                measureWaiting();
            }
        }
    }

    @Override
    public int next(@Nullable BitSet skipped) {
        if (position == count) {
            return END;
        }
        matches++;
        return index.items[entries[position++]];
    }

    @Override
    public int upcoming(int others) {
        return position + others < count ? index.items[entries[position + others]] : END;
    }

    @Override
    public double from() {
        return from;
    }

    @Override
    public double to() {
        return to;
    }

    @Override
    public double distance() {
        return listedPoint == null
                ? distances[position - 1]
                : surface.distance(new PreparedShape(listedPoint), index.shape(entries[position - 1]));
    }

    @Override
    public double bound(double minX, double minY, double maxX, double maxY) {
        return bounds.toBox(minX, minY, maxX, maxY, count == entries.length);
    }

    @Override
    public double limit() {
        return limit;
    }

    @Override
    public void visit(int entry) {
        measure(entry, index.shape(entry));
    }

    @Override
    public void visit(int entry, double bound) {
        int at = waitingCount++;
        for (; at > 0 && bound < waitingBounds[at - 1]; at--) {
            waiting[at] = waiting[at - 1];
            waitingBounds[at] = waitingBounds[at - 1];
        }
        waiting[at] = entry;
        waitingBounds[at] = bound;
        if (waitingCount == BATCH) {
            measureWaiting();
        }
    }

    private void measureWaiting() {
        PreparedShape[] shapes = new PreparedShape[waitingCount];
        waitingCount = 0;
        for (int i = 0; i < shapes.length; i++) {
            shapes[i] = index.shape(waiting[i]);
        }
        for (PreparedShape shape : shapes) {
            byte[] wkb = shape.wkb();
            fetched += wkb[wkb.length / 2] + wkb[wkb.length - 1];
        }
        for (int i = 0; i < shapes.length && !(waitingBounds[i] > limit); i++) {
            measure(waiting[i], shapes[i]);
        }
    }

    private void measure(int entry, PreparedShape shape) {
        candidates++;
        if (among != null && !among.test(index.items[entry])) {
            return;
        }
        double distance = bounds.distanceTo(shape);
        if (!(distance <= limit) || (count == entries.length && !precedes(distance, entry, count - 1))) {
            return;
        }
        count = Math.min(count + 1, entries.length);
        int at = count - 1;
        for (; at > 0 && precedes(distance, entry, at - 1); at--) {
            distances[at] = distances[at - 1];
            entries[at] = entries[at - 1];
        }
        distances[at] = distance;
        entries[at] = entry;
        if (count == entries.length) {
            limitTo(distances[count - 1]);
        }
    }

    @Override
    public boolean mayWinTie(int level, int node) {
        return count < entries.length || index.leastRanks[level][node] < index.ranks[entries[count - 1]];
    }

    /** Whether an entry at this distance comes before the one that holds a place among those found. */
    private boolean precedes(double distance, int entry, int place) {
        return distance < distances[place]
                || (distance == distances[place] && index.ranks[entry] < index.ranks[entries[place]]);
    }

    private void limitTo(double metres) {
        limit = metres;
        bounds.limitTo(metres);
    }
}
