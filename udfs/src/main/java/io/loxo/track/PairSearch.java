package io.loxo.track;

import io.loxo.errors.Interruption;
import io.loxo.sphere.Globe;
import java.util.function.Predicate;

/**
 * Finds the {@link Passing}s in which two tracks may be within a limit of each other. A walk through all pings would cost
 * the same however far apart the vehicles are. This is a dual-tree traversal instead, in three stages:
 *
 * <ol>
 *   <li>Two {@link Run}s that share a period are dropped if their bounds are too far apart. Otherwise one is halved.
 *   <li>Two leaves are walked together, from each ping of either to the next. Of a silent step only the ends are kept.
 *   <li>A period in which the arcs are long, as in a flight, is halved until they are as good as straight.
 * </ol>
 *
 * <p>The passings do not depend on the limit, which only drops some of them. So all questions about a pair get answers that agree.
 */
final class PairSearch {
    /** More metres than rounding can take off a chord or a geodesic. */
    private static final double SLACK = 1e-4;

    enum Order {
        BY_TIME,
        /** For branch and bound, where a near passing that is found early rules out most of the others. */
        NEARER_FIRST
    }

    private final TrackPair pair;
    private final Order order;
    private double mostChord;
    private Predicate<Passing> isEnough = passing -> true;

    PairSearch(TrackPair pair, Order order, double metres) {
        this.pair = pair;
        this.order = order;
        limitTo(metres);
    }

    /**
     * The ellipsoid is nowhere flatter than a sphere of its greatest radius, so no geodesic has a longer chord than an arc
     * of its length has there.
     */
    void limitTo(double metres) {
        double diameter = 2 * Globe.GREATEST_RADIUS;
        mostChord = metres >= 0
                ? diameter * Math.sin(Math.min(metres / diameter, Math.PI / 2)) + SLACK
                : Double.NEGATIVE_INFINITY;
    }

    /** Hands out passings until the visitor gives true, and says whether it did. */
    boolean anyPassing(Predicate<Passing> visitor) {
        isEnough = visitor;
        Run a = pair.a().whole;
        Run b = pair.b().whole;
        long from = Math.max(a.start, b.start);
        long to = Math.min(a.end, b.end);
        return from <= to && descend(a, b, from, to);
    }

    private boolean descend(Run aroundA, Run aroundB, long from, long to) {
        Run a = aroundA.around(from, to);
        Run b = aroundB.around(from, to);
        if (a.leastChord(b) > mostChord
                || isSilent(pair.a(), pair.gapsOfA(), a, from, to)
                || isSilent(pair.b(), pair.gapsOfB(), b, from, to)) {
            return false;
        }
        if (a.isLeaf() && b.isLeaf()) {
            return walk(a, b, from, to);
        }
        boolean halvesA = b.isLeaf() || (!a.isLeaf() && a.end - a.start >= b.end - b.start);
        Run halved = halvesA ? a : b;
        Run kept = halvesA ? b : a;
        long middle = halved.earlier().end;
        boolean isLaterFirst = order == Order.NEARER_FIRST
                && halved.later().leastChord(kept) < halved.earlier().leastChord(kept);
        return isLaterFirst
                ? descend(a, b, middle, to) || descend(a, b, from, middle)
                : descend(a, b, from, middle) || descend(a, b, middle, to);
    }

    /** Whether a period lies inside one silent gap. This spares the walk through all that the other track did in a night. */
    private static boolean isSilent(IndexedTrack track, Gaps gaps, Run run, long from, long to) {
        if (!run.isLeaf() || run.end - run.start <= gaps.maxGap()) {
            return false;
        }
        int ping = run.stepAt(from);
        return track.pings.time(ping) < from && to < track.pings.time(ping + 1) && gaps.isSilent(track.pings, ping);
    }

    private boolean walk(Run a, Run b, long from, long to) {
        Interruption.check();
        Mover one = new Mover(pair.a().pings, pair.gapsOfA(), a.stepAt(from));
        Mover other = new Mover(pair.b().pings, pair.gapsOfB(), b.stepAt(from));
        for (long time = from; ; ) {
            long next = Math.min(to, Math.min(one.end(), other.end()));
            boolean isSilent = one.isSilent() || other.isSilent();
            if (isSilent
                    ? visitMoment(one, other, time) || visitMoment(one, other, next)
                    : visitPeriod(one, other, time, next)) {
                return true;
            }
            if (next == to) {
                return false;
            }
            time = next;
            one.leave(time);
            other.leave(time);
        }
    }

    private boolean visitMoment(Mover one, Mover other, long time) {
        return one.isKnownAt(time) && other.isKnownAt(time) && visitPeriod(one, other, time, time);
    }

    private boolean visitPeriod(Mover one, Mover other, long from, long to) {
        return Passing.leastChord(one, other, from, to) <= mostChord && straighten(new Passing(one, other, from, to));
    }

    private boolean straighten(Passing passing) {
        if (passing.leastChord() > mostChord) {
            return false;
        }
        if (passing.isStraight()) {
            return isEnough.test(passing);
        }
        Passing earlier = passing.earlier();
        Passing later = passing.later();
        boolean isLaterFirst = order == Order.NEARER_FIRST && later.leastChord() < earlier.leastChord();
        return isLaterFirst ? straighten(later) || straighten(earlier) : straighten(earlier) || straighten(later);
    }
}
