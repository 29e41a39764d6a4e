package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.interop.Scala;
import io.loxo.join.SpatialJoinExec;
import io.loxo.testing.Spark;
import io.loxo.testing.Warnings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.FormattedMode$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.junit.jupiter.api.Test;

/** How a join is planned, and what it tells of itself. */
class JoinPlanTest {
    private static final String POINTS = "(SELECT id, ST_Point(id + 0.5, 0.5) g FROM range(0, 400, 1, 2)) p";
    private static final String BOXES = "(SELECT id, ST_MakeEnvelope(id * 10, 0, id * 10 + 5, 1) g FROM range(20)) z";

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
    void neighboursThatMayVaryAreFixedBeforeTheyAreSampled() {
        Dataset<Row> join = spark.sql("SELECT /*+ MERGE(z) */ p.id FROM " + POINTS
                + " JOIN (SELECT ST_Point(rand() * 400, 0) g FROM range(50)) z ON ST_KNN(p.g, z.g, 3)");
        assertThat(join.collectAsList()).hasSize(1200);
        assertThat(join.queryExecution().executedPlan().toString())
                .contains("PartitionedSpatialJoin", "Exchange hashpartitioning(g#");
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
