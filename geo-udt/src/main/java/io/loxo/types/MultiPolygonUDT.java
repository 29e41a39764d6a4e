package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.MultiPolygon;

/** The SQL type {@code multipolygon}. */
public final class MultiPolygonUDT extends SpatialUDT<MultiPolygon> {
    private static final long serialVersionUID = 1L;

    public MultiPolygonUDT() {
        super(SpatialType.MULTIPOLYGON, MultiPolygon.class);
    }
}
