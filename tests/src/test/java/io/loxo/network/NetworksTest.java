package io.loxo.network;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.round;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.Functions;
import io.loxo.interop.Trees;
import io.loxo.roads.Network;
import io.loxo.testing.Spark;
import io.loxo.wkb.Wkb;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * How a network gets from a table to a function. The streets run along the equator, where each 0.01 degrees is 1,113.19 m, and
 * take 111.3 s at their 36 km/h.
 */
class NetworksTest {
    private static final String STREETS =
            "SELECT id, ST_MakeLine(ST_GeogPoint(id / 100, 0), ST_GeogPoint((id + 1) / 100, 0))"
                    + " AS geometry, 36 AS speed FROM range(0, 3, 1, 2)";

    private static final String ENDS = "geogpoint '(0 0)', geogpoint '(0.03 0)'";
    private static final String SECONDS = "ST_Route(" + ENDS + ", 'roads').duration::long";

    private final SparkSession spark = withRoads(Spark.session());

    private static SparkSession withRoads(SparkSession spark) {
        spark.sql("CREATE TEMP VIEW roads AS " + STREETS);
        spark.sql("CREATE TEMP VIEW pings AS SELECT id, ST_GeogPoint(0.005 + id / 100, 0) AS p,"
                + " timestamp_seconds(id * 100) AS time FROM range(0, 3, 1, 1)");
        return spark;
    }

    private List<String> rows(String sql) {
        return Spark.shown(spark.sql(sql));
    }

    @ParameterizedTest
    @EnumSource(names = {"GENERATED", "INTERPRETED"})
    void theFunctionsWorkWhereverAnExpressionDoes(Spark.Mode mode) {
        SparkSession session = withRoads(Spark.session(mode));
        assertThat(Spark.shown(session.sql("""
                        SELECT edge_id, forward, round(metres), speed FROM (
                          SELECT inline(ST_MapMatch(ST_Track_Agg(p, time), 'roads')) FROM pings) JOIN roads ON edge_id = id
                        """)))
                .containsExactlyInAnyOrder("0 | true | 557.0 | 36", "1 | true | 1113.0 | 36", "2 | true | 557.0 | 36");
        assertThat(Spark.shown(session.sql("""
                        SELECT ST_Route(p, p, 'roads').metres, round(sum(ST_Route(geogpoint '(0 0)', p, 'roads').metres)),
                          max(transform(ST_TravelTimes(p, array(NULL, p, geogpoint '(0 0)'), 'roads'), t -> t::long)),
                          max(transform(array(p), q -> ST_Route(q, geogpoint '(0 0)', network => 'roads').edge_ids))
                        FROM pings WHERE ST_Intersects(ST_Isochrone(geogpoint '(0 0)', tp '200s', 'roads'), p)
                        GROUP BY ST_Route(p, p, 'roads').metres
                        """))).containsExactly("0.0 | 2226.0 | [NULL, 0, 166] | [[1, 0]]");
    }

    @Test
    void aSpatialJoinTakesAnIsochrone() {
        assertThat(rows(
                        "SELECT a.id, b.id FROM pings a JOIN pings b ON ST_Intersects(ST_Isochrone(a.p, tp '2min', 'roads'), b.p)"
                                + " AND ST_Route(a.p, b.p, 'roads').metres > 1 AND a.id < b.id"))
                .containsExactlyInAnyOrder("0 | 1", "1 | 2");
    }

    @Test
    void linesAndPlacesMayBeOfAnyFamily() {
        assertThat(rows("""
                        WITH flat AS (SELECT id::int, ST_Multi(ST_ToGeom(geometry)) AS Geometry, speed, NULL AS oneway FROM roads),
                          grid AS (SELECT id::decimal(10, 0), ST_Transform(geometry, 32631) AS geometry, speed FROM roads)
                        SELECT round(ST_Route(ST_ToGeom(geogpoint '(0.02 0)'), ST_Transform(p, 32631), 'flat').metres),
                          ST_TravelTimes(p, array(NULL, ST_ToGeom(geogpoint '(0.02 0)')), 'grid')[1]::long,
                          ST_TravelTimes(p, array(NULL, ST_Transform(geogpoint '(0.02 0)', 32631)), 'grid')[1]::long
                        FROM pings WHERE id = 0
                        """)).containsExactly("1670.0 | 166 | 166");
    }

    @Test
    void theOptionalColumnsCountAndMayHoldNulls() {
        assertThat(rows("""
                        WITH one_way AS (SELECT *, IF(id = 1, true, NULL) AS oneway FROM roads),
                          banned AS (SELECT *, IF(id = 1, array(NULL, 2), NULL) AS no_turn_to FROM roads),
                          bridged AS (SELECT *, id * 2 AS from_node, id * 2 + 1 AS to_node FROM roads)
                        SELECT ST_Route(a, b, 'one_way').edge_ids, ST_Route(b, a, 'one_way').edge_ids <=> array(2L, 1, 0),
                          ST_Route(a, b, 'banned').edge_ids <=> array(0L, 1, 2), ST_Route(b, a, 'banned').edge_ids,
                          ST_Route(a, b, 'bridged').edge_ids <=> array(0L, 1, 2)
                        FROM (SELECT geogpoint '(0 0)' AS a, geogpoint '(0.03 0)' AS b)
                        """)).containsExactly("[0, 1, 2] | false | false | [2, 1, 0] | false");
    }

    @Test
    void aCommonTableExpressionHidesATableWithinItsScope() {
        assertThat(rows("SELECT (WITH roads AS (SELECT id, geometry, 72 AS speed FROM roads) SELECT (SELECT " + SECONDS
                        + ")), " + SECONDS))
                .containsExactly("166 | 333");
    }

    @Test
    void aStoredViewFindsItsNetworkAndSeesItChange() {
        spark.sql("CREATE DATABASE networks");
        try {
            spark.sql("USE networks");
            spark.sql("CREATE TABLE streets USING parquet AS " + STREETS);
            spark.sql("CREATE VIEW trip AS SELECT " + SECONDS.replace("roads", "streets") + " AS seconds");
            assertThatThrownBy(() -> spark.sql("CREATE VIEW broken AS SELECT " + SECONDS + " AS seconds"))
                    .hasMessageContaining("INVALID_TEMP_OBJ_REFERENCE");
            spark.sql("USE default");
            spark.sql("CREATE TABLE networks.before USING parquet AS WITH own AS (FROM networks.streets) SELECT *, "
                    + SECONDS.replace("roads", "own") + " AS again FROM networks.trip");
            spark.sql("INSERT OVERWRITE networks.streets SELECT id, geometry, 72 FROM roads");
            assertThat(rows("SELECT * FROM networks.before, networks.trip")).containsExactly("333 | 333 | 166");
        } finally {
            spark.sql("DROP DATABASE networks CASCADE");
        }
    }

    @Test
    void aQueryShowsItsNetworkReadsItOnlyWhenItRunsAndCanBeCached() {
        spark.sparkContext().setJobGroup("analysis of a network", "", false);
        Dataset<Row> query = spark.sql("SELECT " + SECONDS);
        assertThat(query.queryExecution().executedPlan().toString()).contains("BroadcastNetwork", "Range (0, 3");
        assertThat(spark.sparkContext().statusTracker().getJobIdsForGroup("analysis of a network"))
                .isEmpty();
        spark.sparkContext().clearJobGroup();

        assertThat(Spark.shown(query.cache())).containsExactly("333");
        assertThat(spark.sql("SELECT " + SECONDS)
                        .queryExecution()
                        .withCachedData()
                        .toString())
                .contains("InMemoryRelation");
        query.unpersist();
    }

    @Test
    void theJavaApiTakesANameOrADataFrame() {
        Dataset<Row> shorter = spark.table("roads").where("id < 2");
        assertThat(Spark.shown(spark.table("pings")
                        .where("id = 2")
                        .select(
                                round(Functions.ST_Route(expr("geogpoint '(0 0)'"), col("p"), "roads")
                                        .getField("metres")),
                                round(Functions.ST_Route(expr("geogpoint '(0 0)'"), col("p"), shorter)
                                        .getField("metres")))))
                .containsExactly("2783.0 | 2226.0");
    }

    @Test
    void theBatchesOfAStreamShareOneGraphWithOtherQueries(@TempDir Path folder) throws Exception {
        spark.range(0, 2, 1, 2).write().json(folder.resolve("in").toString());
        Dataset<Row> arrivals = spark.readStream()
                .schema("id long")
                .option("maxFilesPerTrigger", 1)
                .json(folder.resolve("in").toString());
        List<String> routed = new CopyOnWriteArrayList<>();
        Network before = graphOf("roads");
        StreamingQuery stream = arrivals.selectExpr(
                        "round(ST_Route(geogpoint '(0 0)', ST_GeogPoint((id + 1) / 100, 0), 'roads').metres)")
                .writeStream()
                .foreachBatch((Dataset<Row> batch, Long number) -> {
                    routed.addAll(Spark.shown(batch));
                })
                .option("checkpointLocation", folder.resolve("checkpoint").toString())
                .start();
        try {
            stream.processAllAvailable();
        } finally {
            stream.stop();
        }
        assertThat(routed).containsExactlyInAnyOrder("1113.0", "2226.0");
        spark.table("roads").repartition(3).createTempView("shuffled");
        assertThat(graphOf("shuffled")).isSameAs(before);

        arrivals.createTempView("arrivals");
        assertThatThrownBy(() -> graphOf("arrivals")).hasMessageContaining("cannot be a stream");
    }

    private Network graphOf(String table) {
        Dataset<Row> query = spark.sql("SELECT ST_Route(" + ENDS + ", '" + table + "')");
        String key = Trees.executed(
                        spark, query.queryExecution().analyzed().subqueries().head())
                .executeCollect()[0]
                .getString(0);
        return KnownNetworks.get(key).network();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'nowhere'                                          | there is none named nowhere
            'roads; DROP TABLE x'                              | is no such name
            NULL                                               | as a constant in quotes
            id::string                                         | as a constant in quotes
            (SELECT geometry, speed FROM roads)                | needs a column named id
            (SELECT id, speed FROM roads)                      | needs a column named geometry
            (SELECT id, geometry FROM roads)                   | needs a column named speed
            (SELECT *, 1 AS to_node FROM roads)                | needs a column named from_node
            (SELECT *, 1 AS speed FROM roads)                  | more than one column named speed
            (SELECT *, 'yes' AS oneway FROM roads)             | oneway that must be a boolean, and is string
            (SELECT *, 2 AS no_turn_to FROM roads)             | no_turn_to that must be an array of ids
            (SELECT 0.5 AS id, geometry, speed FROM roads)     | id that must be a whole number
            (SELECT id, p AS geometry, 1 AS speed FROM pings)  | geometry that must be a line, and is geogpoint
            (SELECT idd FROM roads)                            | `idd` cannot be resolved
            """)
    void aWrongNameOrColumnIsRefusedByTheAnalysis(String network, String cause) {
        assertThatThrownBy(() -> spark.sql("SELECT ST_Route(p, p, " + network + ") FROM pings"))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1             | geometry                            | 36 | the id 1 is repeated
            nullif(id, 1) | geometry                            | 36 | the id of an edge is NULL
            id            | IF(id = 1, NULL, geometry)          | 36 | the geometry of edge 1 is NULL
            id            | geoglinestring '(1 1, 1 1)'         | 36 | has no length
            id            | anygeography 'POINT(1 1)'           | 36 | is not a single line
            id            | geometry                            | id | the speed of edge 0 is zero
            id            | ST_GeomFromText('LINESTRING(1.5 4.5, 2 5)') | 36 | Degrees taken for units
            """)
    void badRowsFailEvenATryFunction(String id, String line, String speed, String cause) {
        String sql =
                "WITH bad AS (SELECT %s AS id, %s AS geometry, %s AS speed FROM roads) SELECT TRY_ST_Route(%s, 'bad')";
        assertThat(Spark.messages(catchThrowable(() -> rows(sql.formatted(id, line, speed, ENDS)))))
                .contains(cause);
    }

    @Test
    void packingLosesNoDigit() {
        Random random = new Random(1);
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            double lon = i % 2 == 0 ? random.nextDouble(-179, 179) : random.nextInt(1_700_000_000) / 1e7;
            byte[] line = Wkb.segment(lon, i % 3 == 0 ? -0.0 : 0.0001, lon, 0.001);
            edges.add(new Edge(
                    Long.MAX_VALUE - 20_000 + i, line, i, -i - 1, i % 5 == 0, random.nextDouble(1, 99), new long[0]));
        }
        List<byte[]> blocks = new ArrayList<>();
        PackedEdges.pack(edges.iterator(), blocks::add);
        Network network = PackedEdges.build(blocks.toArray(byte[][]::new));

        assertThat(blocks).hasSizeGreaterThan(1);
        for (int i = 0; i < edges.size(); i++) {
            int first = network.firstVertex(i);
            assertThat(network.id(i)).isEqualTo(edges.get(i).id());
            assertThat(network.isOpen(2 * i + 1)).isNotEqualTo(edges.get(i).oneway());
            assertThat(network.seconds(i))
                    .isEqualTo(network.metres(i) * 3.6 / edges.get(i).kmh());
            assertThat(Wkb.segment(
                            network.lon(first), network.lat(first), network.lon(first + 1), network.lat(first + 1)))
                    .isEqualTo(edges.get(i).line());
        }
    }

    @Test
    void aNetworkThatWillNotFitIsRefused() {
        Tally size = new Tally();
        size.add(new Edge(1, Wkb.segment(0, 0, 1, 1), 1, 2, false, 50, new long[0]));
        size.addPacked(new byte[30]);
        for (int i = 0; i < 22; i++) {
            size.add(size);
        }
        long heap = 2L << 30;
        new NetworkBudget(heap, heap, heap).check(size);
        assertThatThrownBy(() -> new NetworkBudget(heap / 4, heap, heap).check(size))
                .hasMessageContainingAll("4,194,304 edges", "spark.executor.memory", "one region at a time");
        assertThatThrownBy(() -> new NetworkBudget(heap, heap / 16, heap).check(size))
                .hasMessageContaining("on the driver");
        assertThatThrownBy(() -> new NetworkBudget(heap, heap, heap / 32).check(size))
                .hasMessageContaining("spark.driver.maxResultSize");
    }
}
