package io.loxo.search;

import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.measure.Distances;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.track.Approach;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A distance function, and the boxes that bound it. All but the first have their boxes in degrees. */
public enum Metric {
    PLANE,
    GEODESIC,
    SPHERE,
    /** ST_DistanceSphere of geometry. */
    PROJECTED_SPHERE,
    /** The closest approach of two tracks. */
    APPROACH;

    /** Covers rounding, and the step where a segment's scale goes from its middle's to its mean. */
    private static final double MARGIN = 1.001;

    private static final double LEAST_WIDENING = 1e-6;

    public double distance(PreparedShape a, PreparedShape b) {
        return switch (this) {
            case PLANE -> Distances.distance(a, b);
            case GEODESIC -> GlobeDistances.distance(a, b, Globe.ELLIPSOID);
            case SPHERE -> GlobeDistances.distance(a, b, Globe.SPHERE);
            case PROJECTED_SPHERE -> GlobeDistances.ofGeometry(a, b);
            case APPROACH -> Approach.metres(a.wkb(), b.wkb());
        };
    }

    /** False if no shape in the second box is within so many metres of one in the first. */
    public boolean mayBeWithin(Envelope from, Envelope to, double metres) {
        if (to.isNull()) {
            return false;
        }
        double least = this == PLANE
                ? from.distance(to) * WorldPoint.leastScale(from, to.getMinY(), to.getMaxY())
                : Globe.ELLIPSOID.bound(from, to.getMinX(), to.getMinY(), to.getMaxX(), to.getMaxY(), metres);
        return !(least > metres);
    }

    public boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        return switch (this) {
            case PLANE -> Predicates.dWithin(a, b, metres);
            case GEODESIC -> GlobeDistances.isWithin(a, b, metres);
            default -> distance(a, b) <= metres;
        };
    }

    @Nullable
    Envelope box(byte[] wkb) {
        if (this == PLANE && Wkb.isPoint(wkb)) {
            double x = Wkb.x(wkb);
            return Double.isNaN(x) ? null : new Envelope(x, x, Wkb.y(wkb), Wkb.y(wkb));
        }
        if (this != PLANE) {
            return GlobeShape.box(this == PROJECTED_SPHERE ? WorldPointConversion.toGeog(wkb) : Pings.withoutTime(wkb));
        }
        Envelope box = Wkb.envelope(wkb);
        return box.isNull() ? null : box;
    }

    void widen(Envelope box, double metres) {
        if (this == PLANE) {
            widenUnits(box, MARGIN * metres + LEAST_WIDENING);
        } else {
            widenDegrees(box, (MARGIN * metres + LEAST_WIDENING) / Globe.ELLIPSOID.leastRadius());
        }
    }

    /** The scale falls toward the poles, so the box takes the scale of the highest latitude that it can reach. */
    private static void widenUnits(Envelope box, double metres) {
        double north = WorldPoint.northOf(box.getMaxY(), metres);
        double south = -WorldPoint.northOf(-box.getMinY(), metres);
        double units = metres / WorldPoint.scale(Math.max(north, -south));
        double across = Double.isNaN(units) ? Double.POSITIVE_INFINITY : units;
        box.init(box.getMinX() - across, box.getMaxX() + across, south, north);
    }

    /** A box that reaches a pole goes all the way around. */
    private static void widenDegrees(Envelope box, double angle) {
        double south = box.getMinY() - Math.toDegrees(angle);
        double north = box.getMaxY() + Math.toDegrees(angle);
        double highest = Math.toRadians(Math.max(box.getMaxY(), -box.getMinY()));
        double across = south <= -90 || north >= 90
                ? 360
                : Math.toDegrees(Math.asin(Math.min(1, Math.sin(angle) / Math.cos(highest))));
        box.init(box.getMinX() - across, box.getMaxX() + across, Math.max(-90, south), Math.min(90, north));
        Longitudes.normalize(box);
    }
}
