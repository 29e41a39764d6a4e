package io.loxo.files.xml;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each vertex of a recorded path a time, in strictly rising order, as a track needs.
 *
 * <p>Receivers leave times out, write several fixes in one second, and now and then write a date that is years off.
 * Sorting by time would then change the line, and giving up would lose all the good times for one bad one. So the
 * vertices stay as they are, and the times are mended in four steps:
 *
 * <ol>
 *   <li>The times that are trusted are the longest subsequence that never falls, found by patience sorting.
 *   <li>Vertices that share a time are spread over the second that follows it.
 *   <li>The first and the last trusted time move to the ends of the path, so the track lasts as long as the recording.
 *   <li>Each other vertex gets the time at which an even speed between its trusted neighbours would reach it.
 * </ol>
 */
final class TrackTimes {
    /** Stands for a missing time. All times are microseconds since 1970. */
    static final long NONE = Long.MIN_VALUE;

    private static final long SECOND = 1_000_000;

    private TrackTimes() {}

    static boolean needNoMending(long[] recorded) {
        return recorded[0] != NONE && IntStream.range(1, recorded.length).allMatch(i -> recorded[i - 1] < recorded[i]);
    }

    /**
     * Null if the times say nothing about the movement, because fewer than two differ or most are out of order.
     *
     * @param stepTo the length of the step that ends at a vertex
     */
    static long @Nullable [] mend(long[] recorded, IntToDoubleFunction stepTo) {
        int[] trusted = longestInOrder(recorded);
        long timed = LongStream.of(recorded).filter(time -> time != NONE).count();
        if (2L * trusted.length <= timed || trusted.length < 2) {
            return null;
        }
        int first = trusted[0];
        int last = trusted[trusted.length - 1];
        if (recorded[first] == recorded[last]) {
            return null;
        }
        long[] times = spreadRepeats(recorded, trusted);
        move(times, first, 0);
        move(times, last, times.length - 1);
        for (int from = 0, to = 1; to < times.length; to++) {
            if (times[to] != NONE) {
                interpolate(times, from, to, stepTo);
                from = to;
            }
        }
        separate(times);
        return times;
    }

    /** The positions of a longest subsequence of times that never falls. */
    private static int[] longestInOrder(long[] times) {
        // ends[n] is the position with the earliest time at which a subsequence of n + 1 times can end.
        int[] ends = new int[times.length];
        int[] previous = new int[times.length];
        int length = 0;
        for (int i = 0; i < times.length; i++) {
            if (times[i] != NONE) {
                int low = 0;
                for (int high = length; low < high; ) {
                    int middle = (low + high) >>> 1;
                    if (times[ends[middle]] <= times[i]) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                previous[i] = low == 0 ? -1 : ends[low - 1];
                ends[low] = i;
                length = Math.max(length, low + 1);
            }
        }
        int[] chosen = Arrays.copyOf(ends, length);
        for (int n = length - 1; n > 0; n--) {
            chosen[n - 1] = previous[chosen[n]];
        }
        // The search prefers early times, so it would start with a stray 1970 that stands second in the file.
        for (int i = 0; length > 1 && i < chosen[1]; i++) {
            if (times[i] > times[chosen[0]] && times[i] <= times[chosen[1]]) {
                chosen[0] = i;
            }
        }
        return chosen;
    }

    /** The trusted times alone, with each run of equal ones spread over a second, or up to the next time if sooner. */
    private static long[] spreadRepeats(long[] recorded, int[] trusted) {
        long[] times = new long[recorded.length];
        Arrays.fill(times, NONE);
        int start = 0;
        while (start < trusted.length) {
            long time = recorded[trusted[start]];
            int end = start + 1;
            while (end < trusted.length && recorded[trusted[end]] == time) {
                end++;
            }
            long room = end == trusted.length ? SECOND : Math.min(SECOND, recorded[trusted[end]] - time);
            for (int i = start; i < end; i++) {
                times[trusted[i]] = time + room * (i - start) / (end - start);
            }
            start = end;
        }
        return times;
    }

    private static void move(long[] times, int from, int to) {
        long time = times[from];
        times[from] = NONE;
        times[to] = time;
    }

    private static void interpolate(long[] times, int from, int to, IntToDoubleFunction stepTo) {
        if (to == from + 1) {
            return;
        }
        double[] along = new double[to - from + 1];
        for (int i = 1; i < along.length; i++) {
            along[i] = along[i - 1] + stepTo.applyAsDouble(from + i);
        }
        double whole = along[to - from];
        for (int i = 1; i < to - from; i++) {
            double share = whole > 0 ? along[i] / whole : (double) i / (to - from);
            times[from + i] = times[from] + Math.round(share * (double) (times[to] - times[from]));
        }
    }

    /** Vertices at one place have been given one time. This sets them a microsecond apart, and keeps the last time. */
    private static void separate(long[] times) {
        for (int i = 1; i < times.length - 1; i++) {
            times[i] = Math.max(times[i], times[i - 1] + 1);
        }
        for (int i = times.length - 2; i >= 0; i--) {
            times[i] = Math.min(times[i], times[i + 1] - 1);
        }
    }
}
