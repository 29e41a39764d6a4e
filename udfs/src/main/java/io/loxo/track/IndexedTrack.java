package io.loxo.track;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/** A track with its tree of {@link Run}s. The tree holds for any rule for gaps, so a prepared track needs only one. */
public final class IndexedTrack {
    final Pings pings;
    final Run whole;
    private @Nullable Gaps usualGaps;

    public IndexedTrack(Pings pings) {
        this.pings = pings;
        this.whole = new Run(pings, 0, pings.size() - 1);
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
}
