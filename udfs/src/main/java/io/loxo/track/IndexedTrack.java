package io.loxo.track;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A track with its tree of {@link Run}s. The tree holds for any rule for gaps, so a prepared track needs only one. Threads
 * may share it: a race only repeats work.
 */
public final class IndexedTrack {
    /** A time that holds both its ends. */
    record Period(long start, long end) {}

    private record Known(Gaps gaps, List<Period> periods) {}

    final Pings pings;
    final Run whole;
    private @Nullable Gaps usualGaps;
    private @Nullable Known lastKnown;

    public IndexedTrack(Pings pings) {
        this.pings = pings;
        this.whole = Run.of(pings);
    }

    public static IndexedTrack of(PreparedShape track) {
        return track.attachment(IndexedTrack.class, shape -> new IndexedTrack(new Pings(shape.wkb())));
    }

    /** The track's default rule, which takes a pass over all its pings to find. */
    Gaps usualGaps() {
        Gaps gaps = usualGaps;
        if (gaps == null) {
            gaps = Gaps.of(pings);
            usualGaps = gaps;
        }
        return gaps;
    }

    /** The periods between the silent gaps, in order. A lone ping is a period of no length. */
    List<Period> knownPeriods(Gaps gaps) {
        Known known = lastKnown;
        if (known == null || !known.gaps.equals(gaps)) {
            known = new Known(gaps, cutAtSilences(gaps));
            lastKnown = known;
        }
        return known.periods;
    }

    private List<Period> cutAtSilences(Gaps gaps) {
        List<Period> periods = new ArrayList<>();
        long start = pings.start();
        long time = start;
        for (int ping = 0; ping + 1 < pings.size(); ping++) {
            long next = pings.time(ping + 1);
            if (next - time > gaps.maxGap() && gaps.isSilent(pings, ping)) {
                periods.add(new Period(start, time));
                start = next;
            }
            time = next;
        }
        periods.add(new Period(start, time));
        return periods;
    }
}
