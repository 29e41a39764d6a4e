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
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.locationtech.jts.geom.Envelope;

/** The distance from a point to a shape, in steps from cheap to dear. Neither the point nor a small shape is prepared. */
final class PointDistances {
    /** About sixteen vertices. A larger shape keeps its box, which rules out most points of a filter at once. */
    private static final int SMALLEST_BOXED_BYTES = 256;

    private PointDistances() {}

    /**
     * The metres from a place to a shape. It may give 0 if the shape is within {@code enough} radians, and NaN if it is
     * beyond {@code limit} radians. An empty shape gives NaN.
     */
    static double between(double lon, double lat, PreparedShape shape, Globe globe, double enough, double limit) {
        WorldPoint.checkLatitude(lat);
        byte[] wkb = shape.wkb();
        if (!isSmall(shape) && isBeyondLatitudes(shape, lat, limit)) {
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

    /**
     * The first distance from a vertex of one shape to the other that {@link #between} finds within the limit, or NaN. Where
     * edges do not cross, one of the two closest points is a vertex.
     */
    static double fromAnyVertex(PreparedShape from, PreparedShape to, Globe globe, double enough, double limit) {
        for (PathCursor path = new PathCursor(from.wkb()); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                double metres = between(path.x(i), path.y(i), to, globe, enough, limit);
                if (!Double.isNaN(metres)) {
                    return metres;
                }
            }
        }
        return Double.NaN;
    }

    static boolean isSmall(PreparedShape shape) {
        return shape.wkb().length < SMALLEST_BOXED_BYTES;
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
