package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Metric;
import io.loxo.surface.Surface;
import io.loxo.track.Approach;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The closest approach of two tracks, which is never less than the distance between their lines on the globe. */
public enum ApproachMetric implements Metric {
    INSTANCE;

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
        return Approach.metres(a.wkb(), b.wkb());
    }
}
