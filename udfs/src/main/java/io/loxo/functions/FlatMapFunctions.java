package io.loxo.functions;

import io.loxo.declare.JoinUse;
import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.flat.Antimeridian;
import io.loxo.sphere.flat.DegreeBox;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.wkb.Wkb;

/** Functions between the globe and flat maps, whose edges are straight in degrees. */
public final class FlatMapFunctions {
    private FlatMapFunctions() {}

    @SqlFunction(
            signatures =
                    "ST_IntersectsBox(g: anygeography, west: float64, south: float64, east: float64, north: float64) -> bool",
            description =
                    "Whether the shape meets a box of meridians and parallels, of any size. If east is less than west, the box lies across longitude 180.",
            examples = "ST_IntersectsBox(gpoint '(179 -17)', 170, -20, -170, -10) --> true",
            join = JoinUse.MEETS_BOX)
    public static boolean intersectsBox(PreparedShape shape, double west, double south, double east, double north) {
        return DegreeBox.intersects(shape, west, south, east, north);
    }

    @SqlFunction(
            signatures = "ST_DensifyFlat(g: anygeography, metres: float64) -> same(g)",
            description =
                    "Adds vertices until the arcs follow, to so many metres, the edges that are straight in degrees.",
            examples = "ST_DensifyFlat(gline '(0 45, 2 45)', 300) --> LINESTRING(0 45,1 45,2 45)")
    public static byte[] densifyFlat(byte[] wkb, double metres) {
        return FlatEdges.densify(wkb, metres);
    }

    @SqlFunction(
            signatures = "ST_FromFlatMap(g: anygeography, metres: float64) -> same(g)",
            description =
                    "What the readers do to a shape whose edges are straight in degrees. It is `ST_DensifyFlat`, but an"
                            + " edge that jumps across longitude 180 goes the short way, and a line of two points is left alone.",
            examples =
                    "ST_FromFlatMap(gline '(179 45, -179 45, -179 46)', 300) --> LINESTRING(179 45,-180 45,-179 45,-179 46)")
    public static byte[] fromFlatMap(byte[] wkb, double metres) {
        return FlatEdges.fromDegrees(wkb, metres);
    }

    @SqlFunction(
            signatures = "ST_ToFlatMap(g: anygeography, metres: float64) -> anygeography",
            description =
                    "What the writers do for a tool that draws flat. It adds vertices until edges that are straight in"
                            + " degrees follow the arcs to so many metres, and cuts the shape at longitude 180. A line of two points"
                            + " that needs no cut is left alone.",
            examples = "ST_ToFlatMap(gline '(0 45, 2 45, 2 46)', 300) --> LINESTRING(0 45,1 45.004364,2 45,2 46)")
    public static byte[] toFlatMap(byte[] wkb, double metres) {
        return FlatEdges.toDegrees(wkb, Arguments.positive("metres", metres));
    }

    @SqlFunction(
            signatures = "ST_SplitAtAntimeridian(g: anygeography) -> multi(g)",
            description =
                    "The same place in parts that a flat map shows rightly: cut at longitude 180, and closed over a pole.",
            examples =
                    "ST_SplitAtAntimeridian(gline '(170 0, -170 0)') --> MULTILINESTRING((170 0,180 0),(-180 0,-170 0))")
    public static byte[] splitAtAntimeridian(byte[] wkb) {
        return Wkb.multi(Antimeridian.split(wkb));
    }
}
