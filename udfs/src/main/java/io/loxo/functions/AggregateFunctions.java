package io.loxo.functions;

import io.loxo.aggregate.FixedOrder;
import io.loxo.aggregate.GroupIntersection;
import io.loxo.aggregate.GroupUnion;
import io.loxo.aggregate.PartialResult;
import io.loxo.declare.Aggregation;
import io.loxo.declare.EarthBound;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.build.Collecting;
import io.loxo.planar.build.Constructors;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.process.Hulls;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.process.GlobeHull;
import io.loxo.surface.Surface;
import io.loxo.track.LoosePings;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The aggregates. Each is a function of an array of shapes, which holds a group or a part of one. */
public final class AggregateFunctions {
    private AggregateFunctions() {}

    private static final String THREE_POINTS =
            " FROM VALUES (2, point '(4 0)'), (1, point '(0 0)'), (3, point '(4 3)') AS t(n, g)";

    @SqlFunction(
            signatures = {"ST_Union_Agg(g: anygeometry) -> multi(g)", "ST_Union_Agg(g: anygeography) -> multi(g)"},
            aliases = "ST_Union_Aggr",
            aggregation = Aggregation.REDUCE,
            description = "The union of the shapes of a group, of any kinds.",
            examples = "ST_NumGeometries(ST_Union_Agg(ST_MakeEnvelope(id, 0, id + 1, 1))) FROM range(5) --> 1")
    @PartialResult(PartialResult.Of.UNION)
    public static byte[] union(byte[][] shapes, Surface surface) {
        return GroupUnion.of(shapes, surface);
    }

    @SqlFunction(
            signatures = "ST_Intersection_Agg(g: anygeometry) -> multi(g)",
            aliases = "ST_Intersection_Aggr",
            aggregation = Aggregation.REDUCE,
            description = "What all shapes of a group share, by the rules of ST_Intersection.",
            examples = "ST_Intersection_Agg(ST_Line(id, 0, id + 5, 0)) FROM range(3) --> MULTILINESTRING((2 0,5 0))",
            role = Role.LOWER_GROUP_INTERSECTION)
    @PartialResult(PartialResult.Of.INTERSECTION)
    public static byte[] intersection(byte[][] shapes, SpatialType result, Surface surface) {
        return GroupIntersection.inLowestDimension(shapes, result, surface);
    }

    @SqlFunction(
            signatures = {
                "ST_Intersection_Agg(g: geog[multi]point) -> geogmultipoint",
                "ST_Intersection_Agg(g: anygeography) -> anygeography",
                "ST_Intersection_Agg(g: projected) -> projected"
            },
            aggregation = Aggregation.REDUCE)
    @PartialResult(PartialResult.Of.INTERSECTION)
    public static byte[] fullIntersection(byte[][] shapes, SpatialType result, Surface surface) {
        return GroupIntersection.inEveryDimension(shapes, result, surface);
    }

    @SqlFunction(
            signatures = "ST_Envelope_Agg(g: anygeometry | anygeography) -> polygon(g)",
            neverFails = true,
            aliases = {"ST_Envelope_Aggr", "ST_Extent"},
            aggregation = Aggregation.EXTENT,
            description = "The rectangle around the vertices of a group; NULL if all its shapes are empty.",
            examples = "ST_Envelope_Agg(g)" + THREE_POINTS + " --> POLYGON((0 0,4 0,4 3,0 3,0 0))")
    public static byte @Nullable [] envelope(byte[][] shapes) {
        Envelope box = new Envelope();
        for (byte[] shape : shapes) {
            box.expandToInclude(Wkb.envelope(shape));
        }
        return Envelopes.of(box);
    }

    @SqlFunction(
            signatures = "ST_ConvexHull_Agg(g: anygeometry) -> polygon",
            aliases = "ST_ConvexHull_Aggr",
            aggregation = Aggregation.REDUCE,
            description = "The convex hull of the shapes of a group.",
            examples = "ST_ConvexHull_Agg(g)" + THREE_POINTS + " --> POLYGON((0 0,4 0,4 3,0 0))")
    public static byte[] convexHull(byte[][] shapes) {
        return Hulls.convexHull(Wkb.collect(Kind.GEOMETRYCOLLECTION, Arrays.asList(shapes)));
    }

    @SqlFunction(signatures = "ST_ConvexHull_Agg(g: anygeography) -> geogpolygon", aggregation = Aggregation.REDUCE)
    public static byte[] geogConvexHull(byte[][] shapes) {
        return GlobeHull.ofVertices(shapes);
    }

    @SqlFunction(
            signatures = "ST_Collect_Agg(g: anygeometry | anygeography) -> multi(g)",
            aliases = "ST_Collect_Aggr",
            aggregation = Aggregation.GATHER,
            description = "The ST_Collect of the shapes of a group, by the x and y of their first vertices.",
            examples = "ST_NumGeometries(ST_Collect_Agg(g))" + THREE_POINTS + " --> 3")
    public static byte @Nullable [] collect(byte[][] shapes) {
        return Collecting.collect(FixedOrder.sorted(shapes));
    }

    @SqlFunction(
            signatures = "ST_MakeLine_Agg(p: point | geogpoint, order: sortable) -> linestring(p)",
            aliases = "ST_MakeLine_Aggr",
            aggregation = Aggregation.GATHER,
            description = "The line through the points of a group, by ascending `order`, then by x and y. Rows whose"
                    + " order is NULL are skipped. NULL for fewer than two points.",
            examples = "ST_MakeLine_Agg(g, n)" + THREE_POINTS + " --> LINESTRING(0 0,4 0,4 3)")
    public static byte @Nullable [] makeLine(byte[][] points) {
        return Constructors.makeLine(points);
    }

    @SqlFunction(
            signatures = {
                "ST_Track_Agg(point: geogpoint, time: timestamp) -> track",
                "ST_Track_Agg(point: point, time: timestamp) -> track"
            },
            aggregation = Aggregation.PINGS,
            description =
                    "The track of a group, whose rows may come in any order. NULLs are skipped. Of the pings at one time, the"
                            + " one that makes the shortest way between its neighbours stays. NULL for fewer than two.",
            examples =
                    "ST_Track_Agg(ST_GeogPoint(id, 0), timestamp_seconds(60 * id)) FROM range(2) --> LINESTRING M(0 0 0,1 0 60)")
    @EarthBound
    public static byte @Nullable [] track(byte[][] pings, Surface surface) {
        return LoosePings.toTrack(pings[0], surface);
    }

    @SqlFunction(
            signatures = "ST_Centroid_Agg(g: anygeometry) -> point",
            aliases = "ST_Centroid_Aggr",
            aggregation = Aggregation.GATHER,
            description = "The centroid of all the shapes of a group together.",
            examples = "ST_Centroid_Agg(ST_Point(id, 2)) FROM range(5) --> POINT(2 2)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] centroid(byte[][] shapes, Surface surface) {
        return surface.centroid(inOrder(shapes));
    }

    @SqlFunction(
            signatures = "ST_ClusterDBSCAN(g: anygeometry | anygeography, metres: float64, min_points: int64) -> int64",
            aggregation = Aggregation.CLUSTERS,
            description = "Only with OVER: the number of the row's cluster, from 0, or NULL for noise. A core shape has"
                    + " `min_points` shapes within `metres`, itself included. See"
                    + " [clustering](hexagons.md#clusters).",
            examples =
                    "max(cluster) FROM (SELECT ST_ClusterDBSCAN(ST_GeogPoint(id DIV 2, 0), 100, 2) OVER () AS cluster FROM range(6)) --> 2")
    @EarthBound
    @SuppressWarnings("DoNotCallSuggester") // an operator computes it, so this is reached only where there is none
    public static long clusterDbscan(byte[][] shapes) {
        throw new LoxoException("No window", "it needs OVER, in a session that spark.sql.extensions set up");
    }

    /** The last digits of a sum depend on the order of its terms. */
    private static byte[] inOrder(byte[][] shapes) {
        return Wkb.collect(Kind.GEOMETRYCOLLECTION, Arrays.asList(FixedOrder.sorted(shapes)));
    }
}
