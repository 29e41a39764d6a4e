package io.loxo.track;

import io.loxo.errors.Interruption;
import io.loxo.sphere.Globe;
import io.loxo.track.IndexedTrack.Period;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds the {@link Passing}s in which two tracks may be within a limit of each other. A walk through all pings would cost
 * the same however far apart the vehicles are. This is a dual-tree traversal instead, over each period in which neither
 * track is silent:
 *
 * <ol>
 *   <li>Two {@link Run}s are dropped if their spheres are too far apart. Otherwise the wider is halved, and the period with it.
 *   <li>Once the wider is a leaf, each of its steps descends the other tree in the same way, down to single steps.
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
        List<Period> ofA = pair.a().knownPeriods(pair.gapsOfA());
        List<Period> ofB = pair.b().knownPeriods(pair.gapsOfB());
        for (int i = 0, j = 0; i < ofA.size() && j < ofB.size(); ) {
            long from = Math.max(ofA.get(i).start(), ofB.get(j).start());
            long to = Math.min(ofA.get(i).end(), ofB.get(j).end());
            if (from <= to && descend(pair.a().whole, pair.b().whole, from, to)) {
                return true;
            }
            if (ofA.get(i).end() == to) {
                i++;
            } else {
                j++;
            }
        }
        return false;
    }

    private boolean descend(Run aroundA, Run aroundB, long from, long to) {
        Run a = aroundA.around(from, to);
        Run b = aroundB.around(from, to);
        if (a.leastChord(b) > mostChord) {
            return false;
        }
        boolean isAWider = a.isWiderThan(b);
        Run wider = isAWider ? a : b;
        Run narrower = isAWider ? b : a;
        if (wider.isLeaf()) {
            Interruption.check();
            Mover mover = new Mover(wider, from);
            return mover.anyStep(from, to, (start, end) -> descend(mover, narrower, start, end));
        }
        boolean isLaterFirst = order == Order.NEARER_FIRST
                && wider.later().leastChord(narrower) < wider.earlier().leastChord(narrower);
        return isLaterFirst
                ? descend(a, b, wider.middle, to) || descend(a, b, from, wider.middle)
                : descend(a, b, from, wider.middle) || descend(a, b, wider.middle, to);
    }

    /** The period lies within the mover's step. Only that part of the step counts, since it may outlast many pings of the run. */
    private boolean descend(Mover one, Run around, long from, long to) {
        Run run = around.around(from, to);
        if (one.leastChord(run, from, to) > mostChord) {
            return false;
        }
        if (!run.isLeaf()) {
            return descend(one, run, from, run.middle) || descend(one, run, run.middle, to);
        }
        Mover other = new Mover(run, from);
        return other.anyStep(
                from,
                to,
                (start, end) -> Passing.leastChord(one, other, start, end) <= mostChord
                        && straighten(new Passing(one, other, start, end)));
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
