package io.loxo.source.osm;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.inline;

import io.loxo.files.osm.Element;
import io.loxo.files.osm.roads.Profile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** The plans of osm_roads and osm_features. */
public final class OsmTables {
    /** Spark judges a side by its file's size, and would broadcast one that unpacks to many times as much. */
    private static final String NO_BROADCAST = "merge";

    private final Dataset<Row> elements;

    private OsmTables(String path) {
        elements =
                SparkSession.active().read().format(OsmFormat.class.getName()).load(path);
    }

    public static LogicalPlan roads(String path, Profile profile) {
        OsmTables file = new OsmTables(path);
        Dataset<Row> edges = file.edges(profile);
        Dataset<Row> bans = edges.select(inline(col("ends")))
                .groupBy("node")
                .agg(expr("collect_list(struct(" + RoadSteps.END_FIELDS + ")) AS ends"))
                .select(inline(new RoadSteps.BanTurns().of("ends")))
                .groupBy("id")
                .agg(expr("sort_array(collect_set(banned)) AS banned"));
        return edges.join(bans, "id", "left")
                .selectExpr(
                        "id",
                        "geometry",
                        "from_node",
                        "to_node",
                        "oneway",
                        "speed",
                        "coalesce(banned, array()) AS no_turn_to",
                        "way_id",
                        "tags['highway'] AS class",
                        "tags['name'] AS name",
                        "tags")
                .queryExecution()
                .analyzed();
    }

    public static LogicalPlan features(String path) {
        OsmTables file = new OsmTables(path);
        Dataset<Row> lines = file.lines();
        Dataset<Row> nodes = file.tagged(Element.Kind.NODE)
                .select(
                        col("kind"),
                        col("id"),
                        col("tags"),
                        FeatureSteps.POINT.of("point").as("geometry"));
        Dataset<Row> ways = file.tagged(Element.Kind.WAY)
                .join(lines, "id", "left")
                .select(col("kind"), col("id"), col("tags"), FeatureSteps.WAY.of("tags, nodes, shape"));
        Dataset<Row> relations = file.tagged(Element.Kind.RELATION)
                .join(file.parts(lines), "id", "left")
                .select(col("kind"), col("id"), col("tags"), FeatureSteps.RELATION.of("tags, parts"));
        return nodes.union(ways).union(relations).queryExecution().analyzed();
    }

    private Dataset<Row> edges(Profile profile) {
        Dataset<Row> ways = all(Element.Kind.WAY)
                .where(new RoadSteps.IsRoad(profile).of("tags"))
                .selectExpr("id AS way_id", "tags", "nodes");
        Dataset<Row> nodes = all(Element.Kind.NODE)
                .select(
                        col("id").as("node"),
                        new RoadSteps.ReadNode(profile).of("point, tags").as("place"));
        Dataset<Row> restrictions = all(Element.Kind.RELATION)
                .select(new RoadSteps.ReadRestriction(profile)
                        .of("tags, members")
                        .as("restriction"))
                .where("restriction IS NOT NULL")
                .groupBy(col("restriction.via").as("node"))
                .agg(expr("collect_list(restriction) AS restrictions"));
        return ways.selectExpr("way_id", "posexplode(nodes) AS (position, node)")
                .join(nodes.hint(NO_BROADCAST), "node")
                .join(restrictions, "node", "left")
                .selectExpr("*", "place.*")
                // A pole is one place at any longitude, and so are the two sides of the antimeridian.
                .groupBy(col("lat"), expr("CASE WHEN abs(lat) = 90 THEN 0 WHEN lon = -180 THEN 180 ELSE lon END"))
                .agg(expr("collect_list(struct(" + RoadSteps.ROAD_NODE_FIELDS + ")) AS uses"))
                .select(inline(new RoadSteps.FindJunctions().of("uses")))
                .groupBy("way_id")
                .agg(expr("collect_list(struct(" + RoadSteps.ROAD_NODE_FIELDS + ")) AS uses"))
                .join(ways.drop("nodes").hint(NO_BROADCAST), "way_id")
                .select(col("way_id"), col("tags"), inline(new RoadSteps.CutWay(profile).of("way_id, tags, uses")));
    }

    /** The id and the shape of each way, as a line. */
    private Dataset<Row> lines() {
        return all(Element.Kind.WAY)
                .selectExpr("id", "posexplode(nodes) AS (position, node)")
                .join(all(Element.Kind.NODE).selectExpr("id AS node", "point").hint(NO_BROADCAST), "node")
                .groupBy("id")
                .agg(expr("collect_list(struct(position, point)) AS vertices"))
                .select(col("id"), FeatureSteps.LINE.of("id, vertices").as("shape"))
                .hint(NO_BROADCAST);
    }

    /** The id of each tagged relation, and its members with their shapes. */
    private Dataset<Row> parts(Dataset<Row> lines) {
        Dataset<Row> shapes = lines.selectExpr("'way' AS kind", "id AS ref", "shape")
                .union(all(Element.Kind.NODE).select(col("kind"), col("id"), FeatureSteps.POINT.of("point")));
        return tagged(Element.Kind.RELATION)
                .selectExpr("id", "posexplode(members) AS (position, member)")
                .selectExpr("*", "member.kind", "member.id AS ref")
                .join(shapes.hint(NO_BROADCAST), new String[] {"kind", "ref"}, "left")
                .groupBy("id")
                .agg(expr("collect_list(struct(position, member, shape)) AS parts"))
                .hint(NO_BROADCAST);
    }

    private Dataset<Row> all(Element.Kind kind) {
        return elements.where(col("kind").equalTo(kind.toString()));
    }

    private Dataset<Row> tagged(Element.Kind kind) {
        return all(kind).where("size(tags) > 0");
    }
}
