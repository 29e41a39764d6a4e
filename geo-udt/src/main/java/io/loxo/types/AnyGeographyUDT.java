package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Geometry;

/** The SQL type {@code anygeography}. */
public final class AnyGeographyUDT extends SpatialUDT<Geometry> {
    private static final long serialVersionUID = 1L;

    public AnyGeographyUDT() {
        super(SpatialType.ANYGEOGRAPHY, Geometry.class);
    }
}
