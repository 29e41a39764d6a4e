package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.LineString;

/** The SQL type {@code linestring}. */
public final class LineStringUDT extends SpatialUDT<LineString> {
    private static final long serialVersionUID = 1L;

    public LineStringUDT() {
        super(SpatialType.LINESTRING, LineString.class);
    }
}
