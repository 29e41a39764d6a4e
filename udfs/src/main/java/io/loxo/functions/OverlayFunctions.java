package io.loxo.functions;

import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.chart.GlobeIntersection;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.flat.BoxClip;
import org.jspecify.annotations.Nullable;

/** The set operations. */
public final class OverlayFunctions {
    private OverlayFunctions() {}

    @SqlFunction(
            signatures = {
                "ST_Intersection(g1: [multi]point, g2: anygeometry) -> multipoint",
                "ST_Intersection(g1: anygeometry, g2: [multi]point) -> multipoint",
                "ST_Intersection(g1: [multi]linestring, g2: [multi]linestring | [multi]polygon) -> multilinestring",
                "ST_Intersection(g1: [multi]polygon, g2: [multi]linestring) -> multilinestring",
                "ST_Intersection(g1: [multi]polygon, g2: [multi]polygon) -> multipolygon"
            },
            description =
                    "What two shapes share. For geography and projected shapes that is all of it, as in PostGIS: lines that cross give"
                            + " their point, and neighbours their border. For geometry it is the part in the lower of their"
                            + " dimensions, so that those give an empty shape.",
            examples = {
                "ST_Intersection(linestring '(-5 1, 5 1)', polygon '((0 0, 4 0, 0 4, 0 0))')"
                        + " --> MULTILINESTRING((0 1,3 1))",
                "ST_Intersection(gline '(10 0, 20 0)', gline '(15 -5, 15 5)') --> POINT(15 0)"
            },
            role = Role.LOWER_INTERSECTION)
    public static byte[] intersection(PreparedShape a, PreparedShape b) {
        return Overlays.intersection(a, b);
    }

    @SqlFunction(
            signatures = {
                "ST_Intersection(g1: geog[multi]point, g2: anygeography) -> geogmultipoint",
                "ST_Intersection(g1: anygeography, g2: geog[multi]point) -> geogmultipoint",
                "ST_Intersection(g1: anygeography, g2: anygeography) -> anygeography"
            })
    public static byte[] geogIntersection(PreparedShape a, PreparedShape b, SpatialType result) {
        // Where an argument's type is points, the result's type is multipoint.
        return result.isAny() ? GlobeIntersection.of(a, b) : Lifted.overlay(Overlays::intersection, a, b);
    }

    @SqlFunction(signatures = "ST_Intersection(g1: projected, g2: projected) -> projected")
    public static byte[] gridIntersection(PreparedShape a, PreparedShape b) {
        return Overlays.fullIntersection(a, b);
    }

    @SqlFunction(
            signatures = "ST_FullIntersection(g1: anygeometry, g2: anygeometry) -> anygeometry",
            description =
                    "All that two shapes share, as PostGIS's ST_Intersection gives it: lines that cross give their point, and neighbours their border.",
            examples = "ST_FullIntersection(line '(0 0, 2 2)', line '(0 2, 2 0)') --> POINT(1 1)",
            geography = Lift.OVERLAY)
    public static byte[] fullIntersection(PreparedShape a, PreparedShape b) {
        return Overlays.fullIntersection(a, b);
    }

    @SqlFunction(
            signatures =
                    "ST_Clip(g: anygeometry, xmin: float64, ymin: float64, xmax: float64, ymax: float64) -> multi(g)",
            description =
                    "The part of the shape that lies in a rectangle, in the shape's own dimension. For geography it"
                            + " is a box of degrees of any size, which lies across longitude 180 if `xmax` is less than `xmin`.",
            examples = "ST_Clip(linestring '(-5 1, 5 1)', 0, 0, 2, 2) --> MULTILINESTRING((0 1,2 1))")
    public static byte @Nullable [] clip(PreparedShape shape, double minX, double minY, double maxX, double maxY) {
        return Overlays.clip(shape, minX, minY, maxX, maxY);
    }

    @SqlFunction(
            signatures =
                    "ST_Clip(g: anygeography, xmin: float64, ymin: float64, xmax: float64, ymax: float64) -> multi(g)")
    public static byte @Nullable [] geogClip(
            PreparedShape shape, double west, double south, double east, double north) {
        return BoxClip.of(shape, west, south, east, north);
    }

    @SqlFunction(
            signatures = "ST_Difference(g1: anygeometry, g2: anygeometry) -> multi(g1)",
            description = "What is left of g1 outside g2.",
            examples =
                    "ST_Difference(linestring '(0 0, 9 0)', linestring '(4 0, 12 0)') --> MULTILINESTRING((0 0,4 0))",
            geography = Lift.OVERLAY)
    public static byte[] difference(PreparedShape a, PreparedShape b) {
        return Overlays.difference(a, b);
    }

    @SqlFunction(
            signatures = {
                "ST_Union(g1: [multi]point, g2: [multi]point) -> multipoint",
                "ST_Union(g1: [multi]linestring, g2: [multi]linestring) -> multilinestring",
                "ST_Union(g1: [multi]polygon, g2: [multi]polygon) -> multipolygon"
            },
            description = "All that is in either of two shapes of one dimension. Lines are cut where they meet.",
            examples = "ST_Union(point '(0 0)', mpoint '(0 0, 3 4)') --> MULTIPOINT((0 0),(3 4))",
            geography = Lift.OVERLAY)
    public static byte[] union(PreparedShape a, PreparedShape b) {
        return Overlays.union(a, b);
    }

    @SqlFunction(
            signatures = {
                "ST_SymDifference(g1: [multi]point, g2: [multi]point) -> multipoint",
                "ST_SymDifference(g1: [multi]linestring, g2: [multi]linestring) -> multilinestring",
                "ST_SymDifference(g1: [multi]polygon, g2: [multi]polygon) -> multipolygon"
            },
            description = "All that is in exactly one of two shapes of one dimension.",
            examples = "ST_SymDifference(point '(1 1)', mpoint '(1 1, 3 4)') --> MULTIPOINT((3 4))",
            geography = Lift.OVERLAY)
    public static byte[] symDifference(PreparedShape a, PreparedShape b) {
        return Overlays.symDifference(a, b);
    }

    @SqlFunction(
            signatures = "ST_UnaryUnion(g: anygeometry) -> multi(g)",
            description =
                    "The union of a shape's own parts: polygons are dissolved, even those of a multipolygon that overlap, and lines are cut where they meet.",
            examples = "ST_NumGeometries(ST_UnaryUnion(mline '((0 0, 2 2), (0 2, 2 0))')) --> 4",
            geography = Lift.UNION)
    public static byte[] unaryUnion(byte[] wkb) {
        return Overlays.unaryUnion(wkb);
    }
}
