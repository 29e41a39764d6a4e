package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.MultiPoint;

/** The SQL type {@code geogmultipoint}. */
public final class GeogMultiPointUDT extends SpatialUDT<MultiPoint> {
    private static final long serialVersionUID = 1L;

    public GeogMultiPointUDT() {
        super(SpatialType.GEOGMULTIPOINT, MultiPoint.class);
    }
}
