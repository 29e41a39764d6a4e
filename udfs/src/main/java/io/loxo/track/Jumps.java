package io.loxo.track;

import io.loxo.sphere.Globe;
import io.loxo.wkb.Pings;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The longest chain of a track's pings in which each can be reached from the one before.
 *
 * <p>A chain is measured by its fixes. Pings in a row at one place are one fix, so a frozen receiver does not outvote the
 * drive. Among chains with as many fixes, the one with more pings is longer. A chain loses a fix each time that it drops the
 * first or the last of such pings and keeps others. It would otherwise drop a parked van's repeats for free, to win the time
 * in which to reach a bad ping.
 */
public final class Jumps {
    /** A ping looks this many runs back for its best chain, beside the longest one of all. */
    private static final int MOST_RUNS = 256;

    private static final int NONE = -1;

    /** What a fix adds to a chain's length, beside the 1 that each ping adds. */
    private static final long FIX = 1L << Integer.SIZE;

    private final Pings track;
    private final double speed;
    /** For each ping: the one before it in its longest chain, and that chain's length. */
    private final int[] previous;

    private final long[] length;
    /** For each ping: where its run of steps at a possible speed starts, and the length of the longest chain up to it. */
    private final int[] runStart;

    private final long[] longest;

    private Jumps(Pings track, double speed) {
        this.track = track;
        this.speed = speed;
        previous = new int[track.size()];
        length = new long[track.size()];
        runStart = new int[track.size()];
        longest = new long[track.size()];
    }

    /** Null if fewer than two pings stay. Of two chains of one length, the one that ends first stays. */
    public static byte @Nullable [] drop(Pings track, double speed) {
        Jumps chains = new Jumps(track, speed);
        int best = NONE;
        for (int ping = 0; ping < track.size(); ping++) {
            chains.link(ping, best);
            best = best == NONE || chains.length[ping] > chains.length[best] ? ping : best;
            chains.longest[ping] = chains.length[best];
        }
        BitSet kept = new BitSet();
        for (int ping = best; ping != NONE; ping = chains.previous[ping]) {
            kept.set(ping);
        }
        Pings.Builder clean = new Pings.Builder(kept.cardinality());
        kept.stream().forEach(ping -> clean.add(track, ping));
        return clean.toTrack();
    }

    private void link(int ping, int best) {
        boolean follows = ping > 0 && reaches(ping - 1, ping);
        runStart[ping] = follows ? runStart[ping - 1] : ping;
        int from = follows ? ping - 1 : NONE;
        if (best != NONE && lengthFrom(from, ping) < lengthFrom(best, ping) && reaches(best, ping)) {
            from = best;
        }
        for (int last = runStart[ping] - 1, runs = 0;
                last >= 0 && longest[last] + FIX >= lengthFrom(from, ping) && runs < MOST_RUNS;
                last = runStart[last] - 1, runs++) {
            int found =
                    length[last] + FIX >= lengthFrom(from, ping) ? lastThatReaches(runStart[last], last, ping) : NONE;
            from = lengthFrom(found, ping) > lengthFrom(from, ping) ? found : from;
        }
        previous[ping] = from;
        length[ping] = lengthFrom(from, ping);
    }

    /** If one ping of a run reaches another, so do all before it in the run. */
    private int lastThatReaches(int first, int last, int ping) {
        if (!reaches(first, ping)) {
            return NONE;
        }
        int low = first;
        for (int high = last; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (reaches(middle, ping)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The length of the chain that goes on from one ping to another. */
    private long lengthFrom(int from, int ping) {
        long gain = repeats(ping) ? 1 : FIX + 1;
        if (from == NONE) {
            return gain;
        }
        boolean leavesEarly = from + 1 < ping && repeats(from + 1);
        // A receiver that has no fix often says (0, 0), between its true fixes too. All those pings are one fix.
        boolean staysAtZero = isAtZero(from) && isAtZero(ping);
        return length[from] + (staysAtZero ? 1 : gain) - (leavesEarly ? FIX : 0);
    }

    private boolean repeats(int ping) {
        return ping > 0 && track.lon(ping - 1) == track.lon(ping) && track.lat(ping - 1) == track.lat(ping);
    }

    private boolean isAtZero(int ping) {
        return track.lon(ping) == 0 && track.lat(ping) == 0;
    }

    private boolean reaches(int from, int to) {
        double seconds = (double) (track.time(to) - track.time(from)) / Pings.MICROS_PER_SECOND;
        return Globe.isWithin(track.lon(from), track.lat(from), track.lon(to), track.lat(to), speed * seconds);
    }
}
