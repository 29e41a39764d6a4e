package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.MultiPoint;

/** The SQL type {@code multipoint}. */
public final class MultiPointUDT extends SpatialUDT<MultiPoint> {
    private static final long serialVersionUID = 1L;

    public MultiPointUDT() {
        super(SpatialType.MULTIPOINT, MultiPoint.class);
    }
}
