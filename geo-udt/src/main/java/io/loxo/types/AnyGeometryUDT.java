package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Geometry;

/** The SQL type {@code anygeometry}. */
public final class AnyGeometryUDT extends SpatialUDT<Geometry> {
    private static final long serialVersionUID = 1L;

    public AnyGeometryUDT() {
        super(SpatialType.ANYGEOMETRY, Geometry.class);
    }
}
