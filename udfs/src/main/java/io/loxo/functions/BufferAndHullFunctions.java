package io.loxo.functions;

import io.loxo.declare.EarthBound;
import io.loxo.declare.Lift;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.buffer.Buffers;
import io.loxo.planar.process.Hulls;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.process.GlobeBuffer;
import io.loxo.sphere.process.GlobeHull;
import io.loxo.sphere.process.StyledBuffer;
import io.loxo.surface.PlanarSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.process.Circles;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** Functions that surround a shape. */
public final class BufferAndHullFunctions {
    private BufferAndHullFunctions() {}

    @SqlFunction(
            signatures = {
                "ST_Buffer(g: point | linestring | polygon, radius: float64) -> polygon",
                "ST_Buffer(g: multipoint | multilinestring | multipolygon, radius: float64) -> multipolygon"
            },
            description =
                    "All points within `radius` metres of the shape. A negative radius shrinks a polygon; if that"
                            + " may split it, pass ST_Multi(g). A quarter circle has `segs_per_quadrant` segments, 8 if that is"
                            + " absent or 0. `style` is PostGIS's text, such as 'endcap=flat join=mitre' or 'side=left quad_segs=2'."
                            + " An invalid polygon is first repaired as by ST_MakeValid, but a radius of 0 leaves geometry as it is.",
            examples = "ST_Buffer(point '(0 0)', TO_METERS(10, 0), 1) --> POLYGON((10 0,0 10,-10 0,0 -10,10 0))",
            geography = Lift.SURFACE)
    @EarthBound
    public static byte @Nullable [] buffer(byte[] wkb, double metres, SpatialType result, Surface surface) {
        return buffer(wkb, metres, 0, result, surface);
    }

    @SqlFunction(
            signatures = {
                "ST_Buffer(g: point | linestring | polygon, radius: float64, segs_per_quadrant: int64) -> polygon",
                "ST_Buffer(g: multipoint | multilinestring | multipolygon, radius: float64, segs_per_quadrant: int64)"
                        + " -> multipolygon"
            },
            geography = Lift.SURFACE)
    @EarthBound
    public static byte @Nullable [] buffer(
            byte[] wkb, double metres, long segmentsPerQuadrant, SpatialType result, Surface surface) {
        return surface.buffer(wkb, metres, new StyledBuffer(segmentsPerQuadrant), result);
    }

    @SqlFunction(
            signatures = "ST_OffsetCurve(g: [multi]linestring, metres: float64) -> multilinestring",
            description =
                    "The line at this distance to the left, or to the right if it is negative, in the same direction"
                            + " and with round corners.",
            examples = "ST_OffsetCurve(line '(0 0, 9 0)', TO_METERS(2, 0)) --> MULTILINESTRING((0 2,9 2))")
    @EarthBound
    public static byte @Nullable [] offsetCurve(byte[] wkb, double metres, PlanarSurface surface) {
        return offsetCurve(wkb, metres, 0, surface);
    }

    @SqlFunction(
            signatures = "ST_OffsetCurve(g: [multi]linestring, metres: float64, segs_per_quadrant: int64) -> "
                    + "multilinestring")
    @EarthBound
    public static byte @Nullable [] offsetCurve(
            byte[] wkb, double metres, long segmentsPerQuadrant, PlanarSurface surface) {
        return Buffers.offsetCurve(wkb, metres, segmentsPerQuadrant, surface);
    }

    @SqlFunction(signatures = "ST_OffsetCurve(g: geog[multi]linestring, metres: float64) -> geogmultilinestring")
    public static byte @Nullable [] geogOffsetCurve(byte[] wkb, double metres) {
        return GlobeBuffer.offsetCurve(wkb, metres, 0);
    }

    @SqlFunction(
            signatures =
                    "ST_OffsetCurve(g: geog[multi]linestring, metres: float64, segs_per_quadrant: int64) -> geogmultilinestring")
    public static byte @Nullable [] geogOffsetCurve(byte[] wkb, double metres, long segmentsPerQuadrant) {
        return GlobeBuffer.offsetCurve(wkb, metres, segmentsPerQuadrant);
    }

    @SqlFunction(
            signatures = "ST_ConvexHull(g: multipoint | [multi]linestring | [multi]polygon) -> polygon",
            description = "The smallest convex polygon around the shape. Points in one line give a flat, invalid"
                    + " polygon of four points.",
            examples = "ST_NPoints(ST_ConvexHull(mpoint '(0 0, 4 0, 1 1, 0 4)')) --> 4")
    public static byte[] convexHull(byte[] wkb) {
        return Hulls.convexHull(wkb);
    }

    @SqlFunction(
            signatures = "ST_ConvexHull(g: geogmultipoint | geog[multi]linestring | geog[multi]polygon) -> geogpolygon")
    public static byte[] geogConvexHull(byte[] wkb) {
        return GlobeHull.of(wkb);
    }

    @SqlFunction(
            signatures = {
                "ST_ConcaveHull(g: multipoint | [multi]linestring | polygon, ratio: float64) -> polygon",
                "ST_ConcaveHull(g: multipolygon, ratio: float64) -> multipolygon"
            },
            description =
                    "A polygon around the shape's vertices, or around its polygons: from tight at a `ratio` of 0 to "
                            + "the convex hull at 1. It has no holes unless `allow_holes` is true.",
            examples = "ST_NPoints(ST_ConcaveHull(mpoint '(0 0, 10 0, 5 1, 2 4, 8 4)', 0)) --> 6",
            geography = Lift.HULL_OF_VALID)
    public static byte[] concaveHull(byte[] wkb, double ratio) {
        return Hulls.concaveHull(wkb, ratio, false);
    }

    @SqlFunction(
            signatures = {
                "ST_ConcaveHull(g: multipoint | [multi]linestring | polygon, ratio: float64, allow_holes: bool) "
                        + "-> polygon",
                "ST_ConcaveHull(g: multipolygon, ratio: float64, allow_holes: bool) -> multipolygon"
            },
            geography = Lift.HULL_OF_VALID)
    public static byte[] concaveHull(byte[] wkb, double ratio, boolean allowHoles) {
        return Hulls.concaveHull(wkb, ratio, allowHoles);
    }

    @SqlFunction(
            signatures = "ST_OrientedEnvelope(g: anygeometry) -> polygon",
            description =
                    "The rectangle of least area around the shape, at any angle. It is flat for points in one line.",
            examples = "ST_Area(ST_OrientedEnvelope(mpoint '(0 0, 3 3, 2 4, -1 1)')) / pow(TO_METERS(1, 0), 2) --> 6",
            geography = Lift.HULL)
    public static byte[] orientedEnvelope(byte[] wkb) {
        return Hulls.orientedEnvelope(wkb);
    }

    @SqlFunction(
            signatures = "ST_MinimumBoundingCircle(g: anygeometry) -> polygon",
            description = "A polygon around the smallest circle that holds the shape, with 48 or `segs_per_quadrant` "
                    + "segments in a quarter.",
            examples = "ST_MinimumBoundingCircle(line '(-1 -1, 1 1)', 1) --> POLYGON((2 0,0 2,-2 0,0 -2,2 0))",
            geography = Lift.HULL)
    public static byte[] minimumBoundingCircle(byte[] wkb) {
        return Hulls.minimumBoundingCircle(wkb, 0);
    }

    @SqlFunction(
            signatures = "ST_MinimumBoundingCircle(g: anygeometry, segs_per_quadrant: int64) -> polygon",
            geography = Lift.HULL)
    public static byte[] minimumBoundingCircle(byte[] wkb, long segmentsPerQuadrant) {
        return Hulls.minimumBoundingCircle(wkb, segmentsPerQuadrant);
    }

    @SqlFunction(
            signatures = "ST_Buffer(g: anygeometry | anygeography, radius: float64, style: text) -> multipolygon(g)")
    @EarthBound
    public static byte @Nullable [] styledBuffer(
            byte[] wkb, double metres, String style, SpatialType result, Surface surface) {
        byte[] buffer = surface.buffer(wkb, metres, new StyledBuffer(style), result.any());
        return buffer == null ? null : Wkb.multi(buffer);
    }

    @SqlFunction(
            signatures = "ST_MinimumBoundingRadius(g: anygeometry) -> struct<center: point, radius: float64>",
            description = "The centre of the smallest circle around the shape, and the metres from it to the farthest"
                    + " vertex; NULL if it is empty.",
            examples = "ST_MinimumBoundingRadius(line '(0 0, 8 0)').center --> POINT(4 0)",
            geography = Lift.SURFACE)
    @EarthBound
    public static Circles.@Nullable Bounding boundingRadius(byte[] wkb, Surface surface) {
        return Circles.bounding(wkb, surface);
    }

    @SqlFunction(
            signatures =
                    "ST_MaximumInscribedCircle(g: [multi]polygon) -> struct<center: point, nearest: point, radius: float64>",
            description = "The largest circle in the shape, to a thousandth of the shape's width: its centre, which is"
                    + " a good place for a label, the nearest point of the boundary, and its radius in metres.",
            examples = "ST_MaximumInscribedCircle(ST_MakeEnvelope(0, 0, 4, 4)).center --> POINT(2 2)",
            geography = Lift.SURFACE)
    @EarthBound
    public static Circles.@Nullable Inscribed inscribedCircle(byte[] wkb, Surface surface) {
        return Circles.inscribed(wkb, surface);
    }
}
