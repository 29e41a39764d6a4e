package io.loxo.track;

import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import org.locationtech.jts.geom.Coordinate;

/**
 * A period within one step of each of two tracks. If it {@link #isStraight}, the one moves in a line as seen from the
 * other, so their distance falls to one least value and then rises. It may be a single moment, and it holds only until a
 * mover takes its next step.
 */
final class Passing {
    /** Distances that differ by no more than so many metres are a tie, which the earlier time wins. */
    static final double ROUNDING = 1e-6;

    /** The metres of bulge of an arc of about 7 km, and of one of about 200 m. */
    private static final double MOST_BULGE = 4;

    private static final double NEGLIGIBLE_BULGE = 0.004;

    final long start;
    final long end;
    private final Mover one;
    private final Mover other;
    private final double bulge;
    private final double share;
    private final double chord;

    Passing(Mover one, Mover other, long start, long end) {
        this.one = one;
        this.other = other;
        this.start = start;
        this.end = end;
        Vector oneFrom = one.onArc(start);
        Vector oneTo = one.onArc(end);
        Vector otherFrom = other.onArc(start);
        Vector otherTo = other.onArc(end);
        Vector apart = oneFrom.minus(otherFrom);
        Vector drift = oneTo.minus(otherTo).minus(apart);
        bulge = Mover.bulge(oneFrom, oneTo) + Mover.bulge(otherFrom, otherTo);
        share = nearestShare(apart, drift);
        chord = apart.plus(drift.times(share)).length();
    }

    /** A looser {@link #leastChord()}, which is cheap enough to ask of each period. */
    static double leastChord(Mover one, Mover other, long start, long end) {
        Vector apart = one.onChord(start).minus(other.onChord(start));
        Vector drift = one.onChord(end).minus(other.onChord(end)).minus(apart);
        return apart.plus(drift.times(nearestShare(apart, drift))).length() - one.bulge() - other.bulge();
    }

    /** The straight line between the two is never shorter than this. */
    double leastChord() {
        return chord - bulge;
    }

    /**
     * The chords only pick the time of the least distance, and the arcs are measured at that time. A bulge points upwards, so
     * it moves that time very little, and that shows in the distance only where the tracks all but collide.
     */
    boolean isStraight() {
        return end - start <= 1 || bulge <= NEGLIGIBLE_BULGE || bulge <= Math.min(MOST_BULGE, chord / 4);
    }

    Passing earlier() {
        return new Passing(one, other, start, start + (end - start) / 2);
    }

    Passing later() {
        return new Passing(one, other, start + (end - start) / 2, end);
    }

    Approach closest() {
        Approach closest = at(start);
        long foot = start + Math.round(share * (double) (end - start));
        closest = foot > start && foot < end ? nearer(closest, at(foot)) : closest;
        return end > start ? nearer(closest, at(end)) : closest;
    }

    /** Going from a time at which the tracks are within so many metres towards another, the last at which they still are. */
    long lastWithin(double metres, long from, long towards) {
        if (from == towards || at(towards).metres() <= metres) {
            return towards;
        }
        long inside = from;
        long outside = towards;
        while (Math.abs(outside - inside) > 1) {
            long middle = inside + (outside - inside) / 2;
            if (at(middle).metres() <= metres) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private Approach at(long time) {
        Coordinate here = one.at(time);
        Coordinate there = other.at(time);
        return new Approach(time, here.compareTo(there) <= 0 ? metres(here, there) : metres(there, here));
    }

    /** The last digit may depend on the order of the places, which must not depend on the order of the tracks. */
    private static double metres(Coordinate from, Coordinate to) {
        return Globe.ELLIPSOID.metres(from.x, from.y, to.x, to.y);
    }

    private static Approach nearer(Approach earlier, Approach later) {
        return later.metres() < earlier.metres() - ROUNDING ? later : earlier;
    }

    private static double nearestShare(Vector apart, Vector drift) {
        double share = -apart.dot(drift) / drift.dot(drift);
        return share > 0 ? Math.min(share, 1) : 0;
    }
}
