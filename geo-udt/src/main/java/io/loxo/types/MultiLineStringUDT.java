package io.loxo.types;

import io.loxo.shape.SpatialType;
import org.locationtech.jts.geom.MultiLineString;

/** The SQL type {@code multilinestring}. */
public final class MultiLineStringUDT extends SpatialUDT<MultiLineString> {
    private static final long serialVersionUID = 1L;

    public MultiLineStringUDT() {
        super(SpatialType.MULTILINESTRING, MultiLineString.class);
    }
}
