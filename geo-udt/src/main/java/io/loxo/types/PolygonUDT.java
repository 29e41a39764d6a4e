package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Polygon;

/** The SQL type {@code polygon}. */
public final class PolygonUDT extends SpatialUDT<Polygon> {
    private static final long serialVersionUID = 1L;

    public PolygonUDT() {
        super(SpatialType.POLYGON, Polygon.class);
    }
}
