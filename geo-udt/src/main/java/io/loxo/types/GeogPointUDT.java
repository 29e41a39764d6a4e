package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Point;

/** The SQL type {@code geogpoint}. */
public final class GeogPointUDT extends SpatialUDT<Point> {
    private static final long serialVersionUID = 1L;

    public GeogPointUDT() {
        super(SpatialType.GEOGPOINT, Point.class);
    }
}
