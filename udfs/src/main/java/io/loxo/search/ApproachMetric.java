package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Metric;
import io.loxo.surface.Surface;
import io.loxo.track.Approach;
import io.loxo.track.Gaps;
import io.loxo.track.IndexedTrack;
import io.loxo.track.TrackPair;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The closest approach of two tracks, which is never less than the distance between their lines on the globe.
 *
 * @param gaps null for each track's default rule
 */
public record ApproachMetric(@Nullable Gaps gaps) implements Metric {
    @Override
    public Surface surface() {
        return GlobeSurface.INSTANCE;
    }

    @Override
    public @Nullable Envelope box(byte[] wkb) {
        return surface().box(wkb);
    }

    @Override
    public boolean isOwnBox(double x, double y) {
        return surface().isOwnBox(x, y);
    }

    @Override
    public double distance(PreparedShape a, PreparedShape b) {
        Approach closest = pair(a, b).closestApproach();
        return closest == null ? Double.NaN : closest.metres();
    }

    @Override
    public boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        return pair(a, b).comeWithin(metres);
    }

    private TrackPair pair(PreparedShape a, PreparedShape b) {
        return gaps == null
                ? TrackPair.of(IndexedTrack.of(a), IndexedTrack.of(b))
                : TrackPair.of(IndexedTrack.of(a), IndexedTrack.of(b), gaps);
    }
}
