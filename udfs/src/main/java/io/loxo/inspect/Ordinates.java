package io.loxo.inspect;

import io.loxo.catalog.SqlFunction;
import io.loxo.wkb.Wkb;

/** Coordinates, in the shape's own units. */
public final class Ordinates {
    private Ordinates() {}

    @SqlFunction(
            signatures = "ST_X(p: point | geogpoint) -> float64",
            description = "The x of a point, or its longitude.",
            examples = "ST_X(point '(3 4)') --> 3")
    public static double x(byte[] point) {
        return Wkb.x(point);
    }

    @SqlFunction(
            signatures = "ST_Y(p: point | geogpoint) -> float64",
            description = "The y of a point, or its latitude.",
            examples = "ST_Y(point '(3 4)') --> 4")
    public static double y(byte[] point) {
        return Wkb.y(point);
    }
}
