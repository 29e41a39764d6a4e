package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.Functions;
import io.loxo.interop.Scala;
import io.loxo.testing.EveryPair;
import io.loxo.testing.Spark;
import io.loxo.testing.Warnings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.execution.FormattedMode$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a join is planned, and what it tells of itself. */
class JoinPlanTest {
    private static final String POINTS = "(SELECT id, ST_Point(id + 0.5, 0.5) g FROM range(0, 400, 1, 2)) p";
    private static final String BOXES = "(SELECT id, ST_MakeEnvelope(id * 10, 0, id * 10 + 5, 1) g FROM range(20)) z";

    private static final AtomicLong READINGS = new AtomicLong();
    private static final CountDownLatch PROBING = new CountDownLatch(1);

    private final SparkSession spark = Spark.session();

    @Test
    void aSmallSideIsBroadcastAndJoinedInGeneratedCode() {
        spark.conf().set("spark.sql.adaptive.enabled", false);
        Dataset<Row> join = spark.sql(
                "SELECT count(*) FROM " + POINTS + " JOIN " + BOXES + " ON ST_Contains(z.g, p.g) AND p.id > z.id");
        assertThat(join.collectAsList().get(0).getLong(0)).isEqualTo(99);
        SparkPlan plan = join.queryExecution().executedPlan();
        assertThat(plan.toString())
                .containsPattern(
                        "\\*\\(2\\) HashAggregate.*partial_count(.|\\n)*\\*\\(2\\) BroadcastSpatialJoin Inner, ST_Contains\\(g#\\d+, g#\\d+\\), index=right, then");
        Map<String, SQLMetric> metrics =
                Scala.map(plan.find(SpatialJoinExec.class::isInstance).get().metrics());
        assertThat(Stream.of("candidates", "matches", "numOutputRows")
                        .map(name -> metrics.get(name).value()))
                .containsExactly(100L, 100L, 99L);
        assertThat(metrics.get("indexTime").value()).isPositive();
        assertThat(join.queryExecution().explainString(FormattedMode$.MODULE$)).contains("ST_Contains", "index=right");
    }

    @Test
    void adaptiveExecutionBroadcastsASideThatTurnsOutSmall() {
        spark.conf().set("spark.sql.autoBroadcastJoinThreshold", 2000);
        Dataset<Row> join = spark.sql(
                "SELECT count(*) FROM (SELECT ST_Point(id, 0) g FROM range(9000)) p JOIN"
                        + " (SELECT ST_MakeEnvelope(id, -1, id + 2, 1) g FROM range(5000) WHERE id % 2000 = 0) z ON ST_Intersects(z.g, p.g)");
        assertThat(join.queryExecution().executedPlan().toString()).contains("PartitionedSpatialJoin");
        assertThat(join.collectAsList().get(0).getLong(0)).isEqualTo(9);
        assertThat(join.queryExecution().executedPlan().toString().split("== Initial Plan ==")[0])
                .contains("BroadcastSpatialJoin");
    }

    @Test
    void rowsAtOneSpotAreSharedOut() {
        spark.conf().set("spark.sql.shuffle.partitions", 8);
        List<Row> tasks = spark.sql(
                        "SELECT count(*) FROM (SELECT /*+ MERGE(z) */ spark_partition_id() task FROM (SELECT ST_Point(1 + (id DIV 7900), 0.5) g FROM range(8000)) p JOIN "
                                + BOXES + " ON ST_Intersects(z.g, p.g)) GROUP BY task")
                .collectAsList();
        assertThat(tasks).hasSizeGreaterThanOrEqualTo(7).allMatch(task -> task.getLong(0) < 1500);
    }

    @Test
    void neighboursThatMoveBetweenReadingsAreStillFound() {
        // As a table in a database may, they lie among the query rows at one reading and far away at the next.
        spark.udf()
                .register("reading", (UDF1<Long, Long>) id -> READINGS.getAndIncrement() / 50 % 2, DataTypes.LongType);
        Dataset<Row> join = spark.sql(
                "SELECT /*+ MERGE(z) */ p.id FROM " + POINTS
                        + " JOIN (SELECT ST_Point(id * 8, 1e6) g FROM (SELECT id + reading(id) * 1000 id FROM range(50))) z ON ST_KNN(p.g, z.g, 3)");
        assertThat(join.collectAsList()).hasSize(1200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "ST_ToGeom(%s)"})
    void farQueryRowsGoToFewCells(String family) {
        spark.conf().set("spark.sql.shuffle.partitions", 60);
        String join = "SELECT /*+ %s */ a.id, ST_Distance(a.g, b.g) FROM (SELECT id, "
                + family.formatted("ST_GeogPoint(id %% 40 - 10, 36 + id DIV 40)")
                + " g FROM range(1000)) a JOIN (SELECT "
                + family.formatted("ST_GeogPoint(15 + id %% 150 / 150, 45 + id / 2e4)")
                + " g FROM range(20000)) b ON ST_KNN(a.g, b.g, 1)";
        Dataset<Row> partitioned = spark.sql(join.formatted("MERGE(a)"));
        assertThat(EveryPair.ids(partitioned)).isEqualTo(EveryPair.ids(spark.sql(join.formatted("BROADCAST(b)"))));
        // Each copy of a query row finds one match in its cell.
        assertThat(EveryPair.metric(partitioned, "matches")).isBetween(1000L, 5000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BROADCAST(a)", "BROADCAST(b)", "MERGE(a)"})
    void existsOnDenseDataStopsAtTheFirstMatch(String hint) {
        String dense = "(SELECT id, ST_Point(id % 200 * 20, id DIV 200 * 20) g FROM range(40000))";
        Dataset<Row> join = spark.sql("SELECT /*+ " + hint + " */ a.id FROM " + dense + " a LEFT SEMI JOIN " + dense
                + " b ON ST_DWithin(a.g, b.g, 5000) AND a.id <> b.id");
        assertThat(join.collectAsList()).hasSize(40000);
        assertThat(EveryPair.metric(join, "candidates")).isLessThan(40000 * 20);
    }

    @Test
    void aJoinThatWouldRunForHoursCanBeCancelled() throws Exception {
        spark.udf()
                .register(
                        "never",
                        (UDF1<Long, Boolean>) id -> {
                            PROBING.countDown();
                            return false;
                        },
                        DataTypes.BooleanType);
        String equal = "(SELECT id, ST_Point(id - id, 1) g FROM range(300000))";
        Dataset<Row> join = spark.sql("SELECT /*+ BROADCAST(a) */ a.id FROM " + equal + " a LEFT SEMI JOIN " + equal
                + " b ON ST_Intersects(a.g, b.g) AND never(a.id + b.id)");
        CompletableFuture<?> running = CompletableFuture.runAsync(join::collectAsList);
        assertThat(PROBING.await(5, TimeUnit.MINUTES)).isTrue();
        spark.sparkContext().cancelAllJobs();
        assertThatThrownBy(running::get).hasMessageContaining("cancelled");
        // Only when its tasks have ended is a core free for another job.
        assertThat(CompletableFuture.supplyAsync(() -> spark.range(9).count()).get(5, TimeUnit.MINUTES))
                .isEqualTo(9);
    }

    @Test
    void aWrongKindIsReportedAtItsOwnArgument() {
        assertThatThrownBy(
                        spark.sql(
                                        "SELECT * FROM (SELECT ST_Point(id, 0) g FROM range(3)) a JOIN (SELECT ST_Line(id, 0, 1, 1)::anygeometry g FROM range(3)) b ON ST_DistanceSphere(a.g, b.g) < 5")
                                ::collect)
                .hasStackTraceContaining("argument 2 is a LINESTRING");
    }

    @Test
    void aGridFromACrossJoinIsNoCauseForAWarning() {
        Dataset<Row> join = spark.sql(
                "SELECT count(*) FROM " + POINTS
                        + " JOIN (SELECT ST_MakeEnvelope(x.id, y.id, x.id + 1, y.id + 1) g FROM range(9) x, range(9) y) z ON ST_Contains(z.g, p.g)");
        assertThat(Warnings.during(() -> assertThat(Spark.shown(join)).containsExactly("9")))
                .isEmpty();
    }

    @Test
    void theDataFrameApiGetsTheSameJoins() {
        Dataset<Row> points = spark.sql("SELECT * FROM " + POINTS);
        Dataset<Row> boxes = spark.sql("SELECT * FROM " + BOXES);
        Dataset<Row> nearest = points.join(boxes, Functions.ST_KNN(points.col("g"), boxes.col("g"), 2), "left");
        assertThat(nearest.count()).isEqualTo(800);
        assertThat(nearest.cache().count()).isEqualTo(800);
        nearest.unpersist();
        assertThat(boxes.join(points, Functions.ST_Covers(boxes.col("g"), points.col("g")), "left_anti")
                        .count())
                .isZero();
    }

    @Test
    void aFallBackToANestedLoopIsWarnedOfOnce() {
        Dataset<Row> join = spark.sql(
                "SELECT count(*) FROM " + POINTS + " JOIN " + BOXES + " ON ST_Contains(z.g, p.g) OR p.id > z.id");
        assertThat(String.join("\n", Warnings.during(join::collectAsList)))
                .containsOnlyOnce("runs as a nested loop")
                .contains("ST_Contains", "UNION");
    }
}
