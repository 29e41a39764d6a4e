package io.loxo.functions;

import io.loxo.declare.Lift;
import io.loxo.declare.SqlFunction;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** Functions for places along a line. */
public final class LinearReferencingFunctions {
    private LinearReferencingFunctions() {}

    @SqlFunction(
            signatures = "ST_LineInterpolatePoint(g: [multi]linestring, fraction: float64) -> point",
            aliases = "ST_Line_Interpolate_Point",
            description = "The point at this fraction of the line's metres; NULL if it is empty.",
            examples = "ST_LineInterpolatePoint(line '(0 0, 80 0)', 0.25) --> POINT(20 0)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] interpolate(byte[] wkb, double fraction, Surface surface) {
        return surface.along(wkb).interpolate(fraction);
    }

    @SqlFunction(
            signatures =
                    "ST_LineSubstring(g: [multi]linestring, start_fraction: float64, end_fraction: float64) -> same(g)",
            aliases = "ST_Line_Substring",
            description =
                    "The part between two fractions of the line's metres. Equal fractions give a line of no length.",
            examples = "ST_LineSubstring(line '(0 0, 40 0, 80 0)', 0.25, 0.75) --> LINESTRING(20 0,40 0,60 0)",
            geography = Lift.SURFACE)
    public static byte[] substring(byte[] wkb, double start, double end, Surface surface) {
        return surface.along(wkb).substring(start, end);
    }

    @SqlFunction(
            signatures = "ST_LineLocatePoint(g: [multi]linestring, p: point) -> float64",
            description = "The fraction of the line's metres at which it first comes closest to the point.",
            examples = "ST_LineLocatePoint(line '(0 0, 80 0)', point '(20 7)') --> 0.25",
            geography = Lift.SURFACE)
    public static double locate(byte[] wkb, byte[] point, Surface surface) {
        return Wkb.isEmpty(point) ? Double.NaN : surface.along(wkb).locate(point);
    }
}
