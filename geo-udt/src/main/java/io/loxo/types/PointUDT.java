package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Point;

/** The SQL type {@code point}. */
public final class PointUDT extends SpatialUDT<Point> {
    private static final long serialVersionUID = 1L;

    public PointUDT() {
        super(SpatialType.POINT, Point.class);
    }
}
