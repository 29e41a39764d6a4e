package io.loxo.functions;

import io.loxo.declare.EarthBound;
import io.loxo.declare.JoinUse;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.shape.LoxoException;
import io.loxo.surface.Surface;
import java.util.Arrays;

/** Functions that say how two shapes lie to each other. */
public final class PredicateFunctions {
    private PredicateFunctions() {}

    @SqlFunction(
            signatures = "ST_Intersects(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether the two shapes have a point in common.",
            examples = "ST_Intersects(line '(0 0, 2 2)', line '(0 2, 2 0)') --> true",
            join = JoinUse.INTERSECTS,
            geography = Lift.SURFACE)
    public static boolean intersects(PreparedShape a, PreparedShape b, Surface surface) {
        return surface.intersects(a, b);
    }

    @SqlFunction(
            signatures = "ST_Disjoint(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether the two shapes have no point in common.",
            examples = "ST_Disjoint(point '(0 1)', line '(0 0, 2 2)') --> true",
            join = JoinUse.DISJOINT,
            geography = Lift.SURFACE)
    public static boolean disjoint(PreparedShape a, PreparedShape b, Surface surface) {
        return !surface.intersects(a, b);
    }

    @SqlFunction(
            signatures = "ST_Contains(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether g1 covers g2 and their interiors meet. A polygon does not contain its own boundary.",
            examples = "ST_Contains(ST_MakeEnvelope(0, 0, 4, 4), point '(4 2)') --> false",
            join = JoinUse.CONTAINS,
            geography = Lift.PREDICATE)
    public static boolean contains(PreparedShape a, PreparedShape b) {
        return Predicates.contains(a, b);
    }

    @SqlFunction(
            signatures = "ST_Within(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether g2 contains g1.",
            examples = "ST_Within(point '(1 2)', ST_MakeEnvelope(0, 0, 4, 4)) --> true",
            join = JoinUse.WITHIN,
            geography = Lift.PREDICATE)
    public static boolean within(PreparedShape a, PreparedShape b) {
        return Predicates.within(a, b);
    }

    @SqlFunction(
            signatures = "ST_ContainsProperly(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether all of g2 lies in the interior of g1.",
            examples = "ST_ContainsProperly(ST_MakeEnvelope(0, 0, 4, 4), line '(1 1, 4 4)') --> false",
            join = JoinUse.CONTAINSPROPERLY,
            geography = Lift.PREDICATE)
    public static boolean containsProperly(PreparedShape a, PreparedShape b) {
        return Predicates.containsProperly(a, b);
    }

    @SqlFunction(
            signatures = "ST_Covers(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether no point of g2 lies outside g1.",
            examples = "ST_Covers(ST_MakeEnvelope(0, 0, 4, 4), point '(4 2)') --> true",
            join = JoinUse.COVERS,
            geography = Lift.PREDICATE,
            role = Role.COVERS)
    public static boolean covers(PreparedShape a, PreparedShape b) {
        return Predicates.covers(a, b);
    }

    @SqlFunction(
            signatures = "ST_CoveredBy(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether g2 covers g1.",
            examples = "ST_CoveredBy(point '(0 0)', line '(0 0, 2 2)') --> true",
            join = JoinUse.COVEREDBY,
            geography = Lift.PREDICATE,
            role = Role.COVERED_BY)
    public static boolean coveredBy(PreparedShape a, PreparedShape b) {
        return Predicates.coveredBy(a, b);
    }

    @SqlFunction(
            signatures = "ST_Touches(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether the shapes meet, but their interiors do not.",
            examples = "ST_Touches(ST_MakeEnvelope(0, 0, 4, 4), ST_MakeEnvelope(4, 0, 8, 4)) --> true",
            join = JoinUse.TOUCHES,
            geography = Lift.PREDICATE)
    public static boolean touches(PreparedShape a, PreparedShape b) {
        return Predicates.touches(a, b);
    }

    @SqlFunction(
            signatures = "ST_Crosses(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether two lines' interiors meet at points only, or a shape lies partly inside and partly"
                    + " outside one of a higher dimension.",
            examples = "ST_Crosses(line '(2 2, 9 2)', ST_MakeEnvelope(0, 0, 4, 4)) --> true",
            join = JoinUse.CROSSES,
            geography = Lift.PREDICATE)
    public static boolean crosses(PreparedShape a, PreparedShape b) {
        return Predicates.crosses(a, b);
    }

    @SqlFunction(
            signatures = "ST_Overlaps(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether two shapes of one dimension share a part of that dimension, and neither covers the"
                    + " other.",
            examples = "ST_Overlaps(ST_MakeEnvelope(0, 0, 4, 4), ST_MakeEnvelope(2, 2, 6, 6)) --> true",
            join = JoinUse.OVERLAPS,
            geography = Lift.PREDICATE)
    public static boolean overlaps(PreparedShape a, PreparedShape b) {
        return Predicates.overlaps(a, b);
    }

    @SqlFunction(
            signatures = "ST_Equals(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether the shapes cover the same points, whatever their vertices. Empty shapes are equal.",
            examples = "ST_Equals(line '(0 0, 2 2)', line '(2 2, 1 1, 0 0)') --> true",
            join = JoinUse.EQUALS,
            geography = Lift.PREDICATE)
    public static boolean isEqual(PreparedShape a, PreparedShape b) {
        return Predicates.isEqual(a, b);
    }

    @SqlFunction(
            signatures = "ST_OrderingEquals(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            description = "Whether the shapes are of one kind, with the same vertices in the same order.",
            examples = "ST_OrderingEquals(line '(0 0, 2 2)', line '(2 2, 0 0)') --> false",
            join = JoinUse.IMPLIES_EQUALS,
            geography = Lift.SAME)
    public static boolean orderingEquals(byte[] a, byte[] b) {
        return Arrays.equals(a, b);
    }

    @SqlFunction(
            signatures = "ST_Relate(g1: anygeometry, g2: anygeometry) -> text",
            description =
                    "The DE-9IM matrix of the two shapes, or whether it matches a pattern of T, F, 0, 1, 2 and *.",
            examples = {
                "ST_Relate(point '(1 1)', ST_MakeEnvelope(0, 0, 4, 4)) --> 0FFFFF212",
                "ST_Relate(point '(1 1)', ST_MakeEnvelope(0, 0, 4, 4), 'T*F**F***') --> true"
            },
            geography = Lift.MATRIX)
    public static String relate(PreparedShape a, PreparedShape b) {
        return Predicates.relate(a, b);
    }

    @SqlFunction(
            signatures = "ST_Relate(g1: anygeometry, g2: anygeometry, pattern: text) -> bool",
            join = JoinUse.MATRIX_PATTERN,
            geography = Lift.MATRIX)
    public static boolean relate(PreparedShape a, PreparedShape b, String pattern) {
        return Predicates.relate(a, b, pattern);
    }

    @SqlFunction(
            signatures = "ST_DWithin(g1: anygeometry, g2: anygeometry, metres: float64) -> bool",
            neverFails = true,
            description = "Whether ST_Distance(g1, g2) is at most this many metres.",
            examples = "ST_DWithin(gpoint '(179.9 0)', gpoint '(-179.9 0)', 25000) --> true",
            join = JoinUse.WITHIN_DISTANCE,
            geography = Lift.SURFACE)
    @EarthBound
    public static boolean dWithin(PreparedShape a, PreparedShape b, double metres, Surface surface) {
        return surface.isWithin(a, b, metres);
    }

    @SqlFunction(
            signatures = "ST_KNN(g: anygeometry, neighbour: anygeometry, k: int64) -> bool",
            description =
                    "Only in the ON of a join: pairs each g with the k neighbours that are nearest by ST_Distance, and"
                            + " no farther than `max_metres`. Sedona's `use_spheroid` is taken and has no effect.",
            examples =
                    "b.id FROM range(1) a JOIN range(9) b ON ST_KNN(ST_GeogPoint(4.2 + a.id, 0), ST_GeogPoint(b.id, 0), 1) --> 4",
            join = JoinUse.NEAREST,
            geography = Lift.SAME)
    @EarthBound
    @SuppressWarnings("DoNotCallSuggester") // a join operator computes it, so this is reached only where there is none
    public static boolean knn(byte[] g, byte[] neighbour, long k) {
        throw new LoxoException("No join", "it needs the ON of a join, in a session that spark.sql.extensions set up");
    }

    @SqlFunction(
            signatures = "ST_KNN(g: anygeometry, neighbour: anygeometry, k: int64, max_metres: float64) -> bool",
            join = JoinUse.NEAREST,
            geography = Lift.SAME)
    @EarthBound
    public static boolean knn(byte[] g, byte[] neighbour, long k, double metres) {
        return knn(g, neighbour, k);
    }

    @SqlFunction(
            signatures = "ST_KNN(g: anygeometry, neighbour: anygeometry, k: int64, use_spheroid: bool) -> bool",
            join = JoinUse.NEAREST,
            geography = Lift.SAME)
    @EarthBound
    public static boolean knn(byte[] g, byte[] neighbour, long k, boolean useSpheroid) {
        return knn(g, neighbour, k);
    }

    @SqlFunction(
            signatures = "ST_KNN_Among(g: anygeometry, neighbour: anygeometry, k: int64) -> bool",
            description = "As ST_KNN, but the k nearest are chosen among the rows that satisfy the rest of the ON.",
            examples =
                    "b.id FROM range(1) a JOIN range(9) b ON ST_KNN_Among(ST_GeogPoint(4.2 + a.id, 0), ST_GeogPoint(b.id, 0), 1) AND b.id % 3 = a.id --> 3",
            join = JoinUse.NEAREST_AMONG,
            geography = Lift.SAME)
    @EarthBound
    public static boolean knnAmong(byte[] g, byte[] neighbour, long k) {
        return knn(g, neighbour, k);
    }

    @SqlFunction(
            signatures = "ST_KNN_Among(g: anygeometry, neighbour: anygeometry, k: int64, max_metres: float64) -> bool",
            join = JoinUse.NEAREST_AMONG,
            geography = Lift.SAME)
    @EarthBound
    public static boolean knnAmong(byte[] g, byte[] neighbour, long k, double metres) {
        return knn(g, neighbour, k);
    }

    @SqlFunction(
            signatures = "ST_BoxesIntersect(g1: anygeometry, g2: anygeometry) -> bool",
            neverFails = true,
            join = JoinUse.BOXES_MEET,
            description =
                    "Whether the boxes around two shapes meet: the operator `&&`. A geography's box holds all of its arcs, and may lie across longitude 180.",
            examples = "ST_BoxesIntersect(line '(0 0, 4 4)', point '(4 0)') --> true",
            role = Role.BOXES_MEET,
            geography = Lift.SURFACE)
    public static boolean boxesIntersect(PreparedShape a, PreparedShape b, Surface surface) {
        return surface.boxesMeet(a, b);
    }
}
