package io.loxo.functions;

import io.loxo.declare.EarthBound;
import io.loxo.declare.Lift;
import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.jts.Jts;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.convert.Sketch;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.process.Repairs;
import io.loxo.planar.simplify.Simplification;
import io.loxo.planar.simplify.Visvalingam;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.flat.Casts;
import io.loxo.sphere.process.GlobeDetail;
import io.loxo.surface.PlanarSurface;
import io.loxo.surface.Surface;
import io.loxo.track.TimedSimplifier;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** Functions that change a shape's detail, or make it valid. */
public final class SimplifyAndRepairFunctions {
    private SimplifyAndRepairFunctions() {}

    @SqlFunction(
            signatures = "ST_Simplify(g: anygeometry, tolerance: float64) -> same(g)",
            description = "Drops the vertices within `tolerance` metres of the rest, by Douglas-Peucker. The result may"
                    + " be invalid. Rings and loops that collapse are dropped, and if nothing is left it is NULL."
                    + " A track stays at every moment within the tolerance of where it was.",
            examples = "ST_Simplify(line '(0 0, 50 1, 100 0)', 1) --> LINESTRING(0 0,100 0)",
            geography = Lift.SURFACE)
    @EarthBound
    public static byte @Nullable [] simplify(byte[] wkb, double metres, Surface surface) {
        return Simplification.simplify(surface.sketch(Drawing.Of.VERTICES, wkb, metres));
    }

    @SqlFunction(signatures = "ST_Simplify(g: track, tolerance: float64) -> track")
    public static byte[] trackSimplify(byte[] track, double metres) {
        return TimedSimplifier.simplify(new Pings(track), Arguments.notNegative("tolerance", metres));
    }

    @SqlFunction(
            signatures = "ST_SimplifyPreserveTopology(g: anygeometry, tolerance: float64) -> same(g)",
            description = "As ST_Simplify, but a valid shape stays valid and keeps all its rings and parts.",
            examples = "ST_SimplifyPreserveTopology(line '(0 0, 50 1, 100 0)', 1) --> LINESTRING(0 0,100 0)",
            geography = Lift.SURFACE)
    @EarthBound
    public static byte[] simplifyPreserveTopology(byte[] wkb, double metres, Surface surface) {
        Sketch sketch = surface.sketch(Drawing.Of.EDGES, wkb, metres);
        byte[] simple = Simplification.simplifyPreserveTopology(sketch);
        if (sketch.keepsEdgesStraight() || surface.isValid(simple) || !surface.isValid(wkb)) {
            return simple;
        }
        // The drawing bends the edges, as that of more than a hemisphere does, and a short cut has crossed something.
        return metres < 1 ? wkb : simplifyPreserveTopology(wkb, Math.min(metres, Arcs.MEAN_RADIUS) / 2, surface);
    }

    @SqlFunction(
            signatures = "ST_Segmentize(g: anygeometry, max_length: float64) -> same(g)",
            description = "Cuts each segment into equal parts of at most `max_length` metres.",
            examples = "ST_Segmentize(line '(0 0, 90 0)', 5) --> LINESTRING(0 0,30 0,60 0,90 0)")
    @EarthBound
    public static byte[] segmentize(byte[] wkb, double metres, PlanarSurface surface) {
        return Simplification.segmentize(wkb, metres, surface);
    }

    @SqlFunction(signatures = "ST_Segmentize(g: anygeography, max_length: float64) -> same(g)")
    public static byte[] geogSegmentize(byte[] wkb, double metres) {
        return GlobeDetail.segmentize(wkb, metres);
    }

    @SqlFunction(
            signatures = "ST_RemoveRepeatedPoints(g: anygeometry) -> same(g)",
            description = "Drops each vertex that is within `tolerance` metres (0 if absent) of the one before it, and"
                    + " each such point of a multipoint. A line keeps its ends, and a ring four points.",
            examples = "ST_RemoveRepeatedPoints(line '(0 0, 0 0, 3 4, 0 0)') --> LINESTRING(0 0,3 4,0 0)",
            geography = Lift.SURFACE)
    public static byte[] removeRepeatedPoints(byte[] wkb, Surface surface) {
        return removeRepeatedPoints(wkb, 0, surface);
    }

    @SqlFunction(
            signatures = "ST_RemoveRepeatedPoints(g: anygeometry, tolerance: float64) -> same(g)",
            geography = Lift.SURFACE)
    @EarthBound
    public static byte[] removeRepeatedPoints(byte[] wkb, double metres, Surface surface) {
        byte[] thinned = Simplification.withoutRepeatedPoints(surface.sketch(Drawing.Of.VERTICES, wkb, metres));
        return thinned == null ? wkb : thinned;
    }

    @SqlFunction(
            signatures = {
                "ST_MakeValid(g: [multi]point | [multi]linestring) -> same(g)",
                "ST_MakeValid(g: [multi]polygon) -> multipolygon"
            },
            description = "A valid shape with the same extent. Crossed rings are split, overlapping parts are united,"
                    + " and parts that have collapsed to a lower dimension are dropped.",
            examples = "ST_NumGeometries(ST_MakeValid(polygon '((0 0, 4 4, 4 0, 0 4, 0 0))')) --> 2")
    public static byte[] makeValid(byte[] wkb, SpatialType result) {
        return Traits.isProvedValid(wkb) && !Wkb.isEmpty(wkb)
                ? Casts.fromShape(wkb, result)
                : JtsResults.as(result, wkb, ManyRingsFixer.valid(Jts.read(wkb)));
    }

    @SqlFunction(
            signatures = {
                "ST_MakeValid(g: geog[multi]point | geog[multi]linestring) -> same(g)",
                "ST_MakeValid(g: geog[multi]polygon) -> geogmultipolygon"
            })
    public static byte[] geogMakeValid(byte[] wkb, SpatialType result) {
        return Casts.fromShape(GlobeValidity.repair(wkb), result);
    }

    @SqlFunction(
            signatures = {
                "ST_ReducePrecision(g: [multi]point | [multi]linestring, grid_size: float64) -> same(g)",
                "ST_ReducePrecision(g: [multi]polygon, grid_size: float64) -> multipolygon"
            },
            description = "Rounds the vertices to a grid of `grid_size` metres, and keeps the shape valid. The grid is"
                    + " at the shape's own scale, so shapes at different latitudes get different grids. On a tall shape"
                    + " each row of the grid has its own scale.",
            examples = "ST_ReducePrecision(point '(27 0)', TO_METERS(10, 0)) --> POINT(30 0)")
    @EarthBound
    public static byte[] reducePrecision(byte[] wkb, double metres, SpatialType result, PlanarSurface surface) {
        return Repairs.reducePrecision(wkb, metres, result, surface);
    }

    @SqlFunction(
            signatures = {
                "ST_ReducePrecision(g: geog[multi]point | geog[multi]linestring, grid_size: float64) -> same(g)",
                "ST_ReducePrecision(g: geog[multi]polygon, grid_size: float64) -> geogmultipolygon"
            })
    public static byte[] geogReducePrecision(byte[] wkb, double metres, SpatialType result) {
        return Casts.fromShape(GlobeDetail.reducePrecision(wkb, metres), result);
    }

    @SqlFunction(
            signatures = "ST_Snap(g: anygeometry, reference: anygeometry, tolerance: float64) -> same(g)",
            description =
                    "Moves each vertex of g to the nearest vertex of the reference within `tolerance` metres, then"
                            + " bends its segments through the reference's other vertices that are so near.",
            examples = "ST_Snap(line '(0 0, 100 0)', mpoint '(1 1, 50 2)', 1) --> LINESTRING(1 1,50 2,100 0)",
            geography = Lift.SURFACE)
    @EarthBound
    public static byte[] snap(byte[] wkb, PreparedShape reference, double metres, Surface surface) {
        Drawing drawing = surface.draw(Drawing.Of.VERTICES, new PreparedShape(wkb), reference);
        return drawing.back(Repairs.snap(drawing.wkb(0), drawing.shape(1), drawing.tolerance(metres)));
    }

    @SqlFunction(
            signatures = "ST_SimplifyVW(g: anygeometry | anygeography, area: float64) -> same(g)",
            description = "Drops the vertices whose triangle with their neighbours has less than `area` square metres,"
                    + " by Visvalingam-Whyatt. The result may be invalid.",
            examples = "ST_SimplifyVW(line '(0 0, 50 1, 100 0)', 2) --> LINESTRING(0 0,100 0)")
    @EarthBound
    public static byte[] simplifyVw(byte[] wkb, double squareMetres, Surface surface) {
        return Visvalingam.simplify(wkb, squareMetres, surface::triangleArea);
    }

    @SqlFunction(
            signatures = "ST_SnapToGrid(g: anygeometry | anygeography, size: float64) -> same(g)",
            description = "Rounds the shape's own numbers, so degrees for geography, to multiples of `size`. What"
                    + " collapses is dropped, and the result may be invalid. ST_ReducePrecision takes metres, and"
                    + " keeps it valid.",
            examples = "ST_SnapToGrid(gpoint '(15.98 45.81)', 0.25) --> POINT(16 45.75)")
    public static byte[] snapToGrid(byte[] wkb, double size) {
        return Repairs.snapToGrid(wkb, size, size);
    }

    @SqlFunction(signatures = "ST_SnapToGrid(g: anygeometry | anygeography, size: float64, size_y: float64) -> same(g)")
    public static byte[] snapToGrid(byte[] wkb, double sizeX, double sizeY) {
        return Repairs.snapToGrid(wkb, sizeX, sizeY);
    }
}
