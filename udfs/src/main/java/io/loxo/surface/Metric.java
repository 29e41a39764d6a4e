package io.loxo.surface;

import io.loxo.planar.prepared.PreparedShape;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A distance in metres, and the boxes by which it is indexed. Each {@link Surface} is the metric of its ST_Distance. */
public interface Metric extends Serializable {
    /** The surface on which the boxes lie. */
    Surface surface();

    /** A new box that holds all of a shape's edges, or null if the shape is empty. */
    @Nullable
    Envelope box(byte[] wkb);

    /** Whether the box of the point with these stored ordinates is just that point, so that none need be computed. */
    boolean isOwnBox(double x, double y);

    double distance(PreparedShape a, PreparedShape b);

    default boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        return distance(a, b) <= metres;
    }

    /** Converts a region from the coordinates of the boxes to those in which the shapes are stored. */
    default SearchRegion toStored(SearchRegion region) {
        return region;
    }
}
