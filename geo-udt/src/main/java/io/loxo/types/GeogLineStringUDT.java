package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.LineString;

/** The SQL type {@code geoglinestring}. */
public final class GeogLineStringUDT extends SpatialUDT<LineString> {
    private static final long serialVersionUID = 1L;

    public GeogLineStringUDT() {
        super(SpatialType.GEOGLINESTRING, LineString.class);
    }
}
