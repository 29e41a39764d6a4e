package io.loxo.surface;

import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Globe;
import io.loxo.sphere.measure.GlobeDistances;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The distance on MSQL's sphere. Its boxes are in degrees, whatever the shapes are stored in. */
enum SphereMetric implements Metric {
    OF_GEOGRAPHY,
    OF_WORLD_POINT;

    @Override
    public Surface surface() {
        return GlobeSurface.INSTANCE;
    }

    @Override
    public @Nullable Envelope box(byte[] wkb) {
        return surface().box(this == OF_GEOGRAPHY ? wkb : WorldPointConversion.toGeog(wkb));
    }

    @Override
    public boolean isOwnBox(double x, double y) {
        return this == OF_GEOGRAPHY && surface().isOwnBox(x, y);
    }

    @Override
    public double distance(PreparedShape a, PreparedShape b) {
        return this == OF_GEOGRAPHY ? GlobeDistances.distance(a, b, Globe.SPHERE) : GlobeDistances.ofGeometry(a, b);
    }

    @Override
    public SearchRegion toStored(SearchRegion region) {
        return this == OF_GEOGRAPHY ? region : region.toUnits();
    }
}
