package io.loxo.functions;

import io.loxo.declare.SqlFunction;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.sphere.measure.ArcEdges;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** Functions for places along a line. */
public final class LinearReferencingFunctions {
    private LinearReferencingFunctions() {}

    @SqlFunction(
            signatures = "ST_LineInterpolatePoint(g: [multi]linestring, fraction: float64) -> point",
            aliases = "ST_Line_Interpolate_Point",
            description = "The point at this fraction of the line's metres; NULL if it is empty.",
            examples = "ST_LineInterpolatePoint(line '(0 0, 80 0)', 0.25) --> POINT(20 0)")
    public static byte @Nullable [] interpolate(byte[] wkb, double fraction) {
        return LinearReferencing.along(wkb).interpolate(fraction);
    }

    @SqlFunction(signatures = "ST_LineInterpolatePoint(g: geog[multi]linestring, fraction: float64) -> geogpoint")
    public static byte @Nullable [] geogInterpolate(byte[] wkb, double fraction) {
        return ArcEdges.along(wkb).interpolate(fraction);
    }

    @SqlFunction(
            signatures =
                    "ST_LineSubstring(g: [multi]linestring, start_fraction: float64, end_fraction: float64) -> same(g)",
            aliases = "ST_Line_Substring",
            description =
                    "The part between two fractions of the line's metres. Equal fractions give a line of no length.",
            examples = "ST_LineSubstring(line '(0 0, 40 0, 80 0)', 0.25, 0.75) --> LINESTRING(20 0,40 0,60 0)")
    public static byte[] substring(byte[] wkb, double start, double end) {
        return LinearReferencing.along(wkb).substring(start, end);
    }

    @SqlFunction(
            signatures =
                    "ST_LineSubstring(g: geog[multi]linestring, start_fraction: float64, end_fraction: float64) -> same(g)")
    public static byte[] geogSubstring(byte[] wkb, double start, double end) {
        return ArcEdges.along(wkb).substring(start, end);
    }

    @SqlFunction(
            signatures = "ST_LineLocatePoint(g: [multi]linestring, p: point) -> float64",
            description = "The fraction of the line's metres at which it first comes closest to the point.",
            examples = "ST_LineLocatePoint(line '(0 0, 80 0)', point '(20 7)') --> 0.25")
    public static double locate(byte[] wkb, byte[] point) {
        return LinearReferencing.along(wkb).locate(point);
    }

    @SqlFunction(signatures = "ST_LineLocatePoint(g: geog[multi]linestring, p: geogpoint) -> float64")
    public static double geogLocate(byte[] wkb, byte[] point) {
        return Wkb.isEmpty(point) ? Double.NaN : ArcEdges.along(wkb).locate(point);
    }
}
