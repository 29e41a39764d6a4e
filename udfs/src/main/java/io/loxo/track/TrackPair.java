package io.loxo.track;

import io.loxo.track.PairSearch.Order;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Two tracks, which are compared at each time when the places of both are known. Each has its own rule for gaps. */
public record TrackPair(IndexedTrack a, Gaps gapsOfA, IndexedTrack b, Gaps gapsOfB) {
    /** With each track's default rule. */
    public static TrackPair of(IndexedTrack a, IndexedTrack b) {
        return new TrackPair(a, a.usualGaps(), b, b.usualGaps());
    }

    public static TrackPair of(IndexedTrack a, IndexedTrack b, Gaps gaps) {
        return new TrackPair(a, gaps, b, gaps);
    }

    /** The earliest of the closest approaches. Null if there is no time to compare. */
    public @Nullable Approach closestApproach() {
        double least = leastMetres();
        return Double.isInfinite(least) ? null : firstWithin(least + Passing.ROUNDING);
    }

    public boolean comeWithin(double metres) {
        return allowing(metres).firstWithin(metres) != null;
    }

    /** The periods in which the tracks are within so many metres, in the order of time. */
    public List<Meeting> meetings(double metres) {
        List<Meeting> meetings = new ArrayList<>();
        new PairSearch(allowing(metres), Order.BY_TIME, metres).anyPassing(passing -> {
            Approach closest = passing.closest();
            if (closest.metres() <= metres) {
                long start = passing.lastWithin(metres, closest.time(), passing.start);
                long end = passing.lastWithin(metres, closest.time(), passing.end);
                append(meetings, new Meeting(start, end, closest.metres()));
            }
            return false;
        });
        return meetings;
    }

    private TrackPair allowing(double metres) {
        return new TrackPair(a, gapsOfA.allowing(metres), b, gapsOfB.allowing(metres));
    }

    /** Branch and bound: each passing that is found lowers the limit for the rest. */
    private double leastMetres() {
        double[] least = {Double.POSITIVE_INFINITY};
        PairSearch search = new PairSearch(this, Order.NEARER_FIRST, least[0]);
        search.anyPassing(passing -> {
            least[0] = Math.min(least[0], passing.closest().metres());
            search.limitTo(least[0]);
            return least[0] == 0;
        });
        return least[0];
    }

    /** The closest approach within the first passing that comes so near. */
    private @Nullable Approach firstWithin(double metres) {
        Approach[] closest = new Approach[1];
        boolean isFound = new PairSearch(this, Order.BY_TIME, metres).anyPassing(passing -> {
            closest[0] = passing.closest();
            return closest[0].metres() <= metres;
        });
        return isFound ? closest[0] : null;
    }

    /** A meeting that starts when the last one ends continues it. */
    private static void append(List<Meeting> meetings, Meeting next) {
        int last = meetings.size() - 1;
        if (last >= 0 && meetings.get(last).endTime() == next.startTime()) {
            Meeting begun = meetings.get(last);
            meetings.set(last, new Meeting(begun.startTime(), next.endTime(), Math.min(begun.metres(), next.metres())));
        } else {
            meetings.add(next);
        }
    }
}
