package io.loxo.track;

import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/** When two tracks are nearest to each other, and how near. */
public record Approach(long time, double metres) {
    /** The earliest of the closest approaches, by each track's default rule for gaps. Null if there is no time to compare. */
    public static @Nullable Approach of(Pings a, Pings b) {
        return TrackPair.of(new IndexedTrack(a), new IndexedTrack(b)).closestApproach();
    }
}
