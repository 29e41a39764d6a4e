package io.loxo.track;

import io.loxo.sphere.Globe;
import io.loxo.wkb.Pings;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The longest chain of a track's pings in which each can be reached from the one before. A chain is measured by its fixes,
 * which are the pings that differ in place from the one before, so a frozen receiver does not outvote the drive. Among
 * chains with as many fixes, the one with more pings is longer.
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
        if (from == NONE) {
            return FIX + 1;
        }
        boolean repeats = track.lon(from) == track.lon(ping) && track.lat(from) == track.lat(ping);
        return length[from] + (repeats ? 1 : FIX + 1);
    }

    private boolean reaches(int from, int to) {
        double seconds = (double) (track.time(to) - track.time(from)) / Pings.MICROS_PER_SECOND;
        return Globe.isWithin(track.lon(from), track.lat(from), track.lon(to), track.lat(to), speed * seconds);
    }
}
