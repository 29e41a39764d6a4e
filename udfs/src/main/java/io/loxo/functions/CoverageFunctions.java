package io.loxo.functions;

import io.loxo.declare.Aggregation;
import io.loxo.declare.EarthBound;
import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.process.SquareGrid;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.coverage.Coverages;
import io.loxo.surface.process.Holes;

/** Functions for polygons that fit together, as parcels and census areas do. */
public final class CoverageFunctions {
    private static final String POLYGONS = "g: [multi]polygon | geog[multi]polygon";

    private CoverageFunctions() {}

    @SqlFunction(
            signatures = "ST_CoverageSimplify(" + POLYGONS + ", metres: float64) -> same(g)",
            aggregation = Aggregation.COVERAGE,
            description = "Only with OVER: the row's polygon, simplified so that neighbours still share their borders."
                    + " It drops the corners whose triangle has an area of up to `metres` squared. See"
                    + " [coverages](coverages.md#simplifying).",
            examples =
                    "ST_CoverageSimplify(g, 5) OVER () FROM VALUES (polygon '((0 0, 50 1, 100 0, 50 90, 0 0))') AS t(g)"
                            + " --> POLYGON((0 0,100 0,50 90,0 0))")
    @EarthBound
    public static byte[][] simplify(byte[][] shapes, double metres, Surface surface) {
        return Coverages.simplify(shapes, metres, surface);
    }

    @SqlFunction(
            signatures = "ST_CoverageInvalidEdges(" + POLYGONS + ") -> multilinestring(g)",
            aggregation = Aggregation.COVERAGE,
            description = "Only with OVER: the edges of the row's polygon that overlap a neighbour, do not match its"
                    + " vertices, or leave a gap of up to `metres` (0 if absent); NULL if there are none. See"
                    + " [coverages](coverages.md#checking).",
            examples =
                    "count(edges) FROM (SELECT ST_CoverageInvalidEdges(ST_MakeEnvelope(id, 0, id + 1, 1)) OVER () AS edges"
                            + " FROM range(3)) --> 0")
    public static byte[][] invalidEdges(byte[][] shapes, Surface surface) {
        return Coverages.invalidEdges(shapes, 0, surface);
    }

    @SqlFunction(
            signatures = "ST_CoverageInvalidEdges(" + POLYGONS + ", metres: float64) -> multilinestring(g)",
            aggregation = Aggregation.COVERAGE)
    @EarthBound
    public static byte[][] invalidEdges(byte[][] shapes, double metres, Surface surface) {
        return Coverages.invalidEdges(shapes, metres, surface);
    }

    @SqlFunction(
            signatures = "ST_RemoveHoles(g: anygeometry | anygeography) -> same(g)",
            description = "Fills the holes of polygons, or only those of less than `square_metres`. Islands in such a"
                    + " hole become part of the polygon around them.",
            examples =
                    "ST_RemoveHoles(polygon '((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))') --> POLYGON((0 0,9 0,0 9,0 0))")
    public static byte[] removeHoles(byte[] wkb, Surface surface) {
        return Holes.fill(wkb, hole -> true, surface);
    }

    @SqlFunction(signatures = "ST_RemoveHoles(g: anygeometry | anygeography, square_metres: float64) -> same(g)")
    @EarthBound
    public static byte[] removeHoles(byte[] wkb, double squareMetres, Surface surface) {
        Arguments.notNegative("square_metres", squareMetres);
        return Holes.fill(wkb, hole -> surface.area(hole) < squareMetres, surface);
    }

    @SqlFunction(
            signatures = "ST_SquareGrid(g: projected, metres: float64) -> array<projected>",
            description = "The squares of this size that intersect a projected shape, for `explode`. Their sides lie at"
                    + " the multiples of the size, so all calls give the same squares.",
            examples = "ST_AsText(ST_SquareGrid(ST_Point(500120, 4600030, 32618), 100)[0])"
                    + " --> POLYGON((500100 4600000,500200 4600000,500200 4600100,500100 4600100,500100 4600000))")
    @EarthBound
    public static byte[][] squareGrid(PreparedShape shape, double metres, Surface surface) {
        double size = ((GridSurface) surface).units(Arguments.positive("metres", metres));
        return SquareGrid.of(shape, size, surface.area(shape.wkb()) / metres / metres);
    }
}
