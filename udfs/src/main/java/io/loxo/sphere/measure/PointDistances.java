package io.loxo.sphere.measure;

import io.loxo.index.Boxes;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.prepared.PointToArcs;
import io.loxo.wkb.Wkb;
import org.locationtech.jts.geom.Envelope;

/** The distance from a point to a shape, in steps from cheap to dear. Neither the point nor a small shape is prepared. */
final class PointDistances {
    /** About sixteen vertices. A larger shape keeps its box, which rules out most points of a filter at once. */
    private static final int SMALLEST_BOXED_BYTES = 256;

    private PointDistances() {}

    /**
     * The metres from a point that is not empty to a shape. It may give 0 if the shape is within {@code enough} radians,
     * and NaN if it is beyond {@code limit} radians. An empty shape gives NaN.
     */
    static double between(byte[] point, PreparedShape shape, Globe globe, double enough, double limit) {
        double lon = Wkb.x(point);
        double lat = WorldPoint.checkLatitude(Wkb.y(point));
        byte[] wkb = shape.wkb();
        if (wkb.length >= SMALLEST_BOXED_BYTES && isBeyondLatitudes(shape, lat, limit)) {
            return Double.NaN;
        }
        Proximity proximity = Proximity.of(wkb, Longitudes.canonical(lon), lat, Math.toDegrees(limit));
        if (proximity == Proximity.BEYOND) {
            return Double.NaN;
        }
        if (proximity == Proximity.NEAR) {
            return metres(new PointToArcs(lon, lat, enough, limit).scan(wkb), globe);
        }
        return proximity == Proximity.INSIDE ? 0 : toPrepared(lon, lat, shape, globe, enough, limit);
    }

    private static double toPrepared(
            double lon, double lat, PreparedShape shape, Globe globe, double enough, double limit) {
        if (isBeyondLatitudes(shape, lat, limit)) {
            return Double.NaN;
        }
        GlobeShape prepared = GlobeShape.of(shape);
        if (Wkb.kind(shape.wkb()).single() != Kind.LINESTRING && prepared.locate(lon, lat) != Place.OUTSIDE) {
            return 0;
        }
        return metres(new PointToArcs(lon, lat, enough, limit).search(prepared), globe);
    }

    private static boolean isBeyondLatitudes(PreparedShape shape, double lat, double limit) {
        Envelope box = GlobeShape.of(shape).box();
        return box.isNull() || Math.toRadians(Boxes.gap(lat, lat, box.getMinY(), box.getMaxY())) > limit;
    }

    private static double metres(PointToArcs search, Globe globe) {
        return search.hasFoundEnough() ? 0 : GlobeDistances.metres(search.span(), globe);
    }
}
