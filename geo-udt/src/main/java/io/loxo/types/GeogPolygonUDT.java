package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Polygon;

/** The SQL type {@code geogpolygon}. */
public final class GeogPolygonUDT extends SpatialUDT<Polygon> {
    private static final long serialVersionUID = 1L;

    public GeogPolygonUDT() {
        super(SpatialType.GEOGPOLYGON, Polygon.class);
    }
}
