package io.loxo.search;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Walks the items that match a probe: call {@link #start}, and then {@link #next} until it gives {@link #END}. */
public abstract sealed class Cursor permits RangeCursor, NearestCursor, GroupedIndex.GroupCursor {
    public static final int END = -1;

    long candidates;
    long matches;

    double from = Double.NEGATIVE_INFINITY;
    double to = Double.POSITIVE_INFINITY;

    /** In an index that is only a list: the entries to go through. */
    int firstEntry;

    int endEntry;

    @Nullable
    IntPredicate among;

    boolean defersTests;

    /** Gives the next searches a {@link Scope}. False if nothing can match there, whatever the shape. */
    public boolean select(long group, double earliest, double latest) {
        from = Math.min(earliest, latest);
        to = Math.max(earliest, latest);
        return !Double.isNaN(from);
    }

    /** Limits a search for the nearest to the items that pass this. Other searches may use it to spare a test. */
    public final void among(IntPredicate items) {
        among = items;
    }

    /** From now on {@link #next} may give an item before its exact test, which the caller then asks of {@link #passesTest}. */
    public final void deferTests() {
        defersTests = true;
    }

    /** Makes the exact test of the item that {@link #next} gave last, if that was deferred. */
    public boolean passesTest() {
        return true;
    }

    /** The shape that could not be read, if the last item was offered for that reason alone. */
    public byte @Nullable [] badShape() {
        return null;
    }

    /** In a search for the nearest: the metres to the item that {@link #next} gave last. */
    public double distance() {
        return Double.NaN;
    }

    /** A null shape matches nothing. The metres count only if this side brings them. */
    public abstract void start(byte @Nullable [] wkb, double metres);

    /** Starts the search for a point if one look-up settles it. If this gives false, {@link #start} must be called. */
    public boolean tryStart(double x, double y) {
        return false;
    }

    /** The next item, or {@link #END}. Items in {@code skipped} need not be tested, now or later. */
    public abstract int next(@Nullable BitSet skipped);

    /** The item that {@link #next} will give after so many others, or {@link #END} if that is not known. */
    public int upcoming(int others) {
        return END;
    }

    /** How many pairs the boxes have let through so far. */
    public final long candidates() {
        return candidates;
    }

    public final long matches() {
        return matches;
    }
}
