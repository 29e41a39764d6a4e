package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.Geometry;

/** The SQL type {@code projected}. A JTS geometry of this type carries the SRID of its grid. */
public final class ProjectedUDT extends SpatialUDT<Geometry> {
    private static final long serialVersionUID = 1L;

    public ProjectedUDT() {
        super(SpatialType.PROJECTED, Geometry.class);
    }
}
