package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.MultiPolygon;

/** The SQL type {@code geogmultipolygon}. */
public final class GeogMultiPolygonUDT extends SpatialUDT<MultiPolygon> {
    private static final long serialVersionUID = 1L;

    public GeogMultiPolygonUDT() {
        super(SpatialType.GEOGMULTIPOLYGON, MultiPolygon.class);
    }
}
