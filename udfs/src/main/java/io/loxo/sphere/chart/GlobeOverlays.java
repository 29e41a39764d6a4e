package io.loxo.sphere.chart;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.Lift;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;

/** The set operations of geography whose rules are not those of geometry. */
public final class GlobeOverlays {
    private GlobeOverlays() {}

    /** All that two shapes share, as in PostGIS. Where an argument's type is points, the result's type is multipoint. */
    public static byte[] intersection(PreparedShape a, PreparedShape b, SpatialType result) {
        Lifted pair = Lifted.of(Lift.OVERLAY, a, b);
        return requireNonNull(pair.back(
                result.isAny()
                        ? Overlays.fullIntersection(pair.prepared(0), pair.prepared(1))
                        : Overlays.intersection(pair.prepared(0), pair.prepared(1))));
    }
}
