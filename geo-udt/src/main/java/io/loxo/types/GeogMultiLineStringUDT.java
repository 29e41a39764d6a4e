package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.MultiLineString;

/** The SQL type {@code geogmultilinestring}. */
public final class GeogMultiLineStringUDT extends SpatialUDT<MultiLineString> {
    private static final long serialVersionUID = 1L;

    public GeogMultiLineStringUDT() {
        super(SpatialType.GEOGMULTILINESTRING, MultiLineString.class);
    }
}
