package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.interop.Scala;
import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joins whose sides are both above Spark's threshold, with no hint. */
class LargeBroadcastTest {
    private static final String FITS = "(if it fits)";
    private static final String DID_NOT_FIT = "(did not fit, so partitioned)";

    /** Spark estimates this at 16 MB, and it has no rows. */
    private static final String PADDING = "range(2000000) WHERE id < 0";

    private final SparkSession spark = Spark.session();
    private final SparkContext context = spark.sparkContext();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "INNER | ST_Intersects(a.g, b.g) AND a.id < b.id | true",
                "LEFT | ST_DWithin(a.g, b.g, b.d) AND a.id % 3 = b.id % 3 AND a.id <> b.id | true",
                "LEFT | ST_Intersects(a.g, b.g) AND abs(a.id - b.id) < 9 | false"
            })
    void givesEveryPairWhetherTheIndexFitsOrNot(String type, String condition, boolean isGenerated) {
        JoinTables.create(spark, World.ARCS, 7);
        List<String> expected = EveryPair.of(spark, condition).expected(type);
        spark.conf().set("spark.sql.codegen.wholeStage", isGenerated);
        String sql = "SELECT a.id, b.id FROM %s %s JOIN %s ON %s".formatted(padded("a"), type, padded("b"), condition);
        Dataset<Row> broadcast = spark.sql(sql);
        assertThat(EveryPair.ids(broadcast)).isNotEmpty().isEqualTo(expected);
        assertThat(plan(broadcast)).contains(FITS).doesNotContain(DID_NOT_FIT);

        Object otherJoin = new Object();
        assertThat(BroadcastBudget.borrow(context, BroadcastBudget.of(context), otherJoin))
                .isTrue();
        try {
            Dataset<Row> partitioned = spark.sql(sql);
            assertThat(EveryPair.ids(partitioned)).isEqualTo(expected);
            assertThat(plan(partitioned)).contains(DID_NOT_FIT);
            assertThat(EveryPair.metric(partitioned, "dataSize")).isPositive();
        } finally {
            BroadcastBudget.repay(otherJoin);
        }
    }

    @Test
    void aSideThatIsFarLargerThanItsEstimateIsPartitioned() {
        String zigzag = IntStream.range(0, 4000)
                .mapToObj(i -> i % 2 + " " + i)
                .collect(Collectors.joining(", ", "LINESTRING (", ")"));
        // Each line has 64 kB, and counts twelve times that once it is prepared.
        long lines = BroadcastBudget.of(context) / (12 * 64_000) + 1;
        Dataset<Row> join = Spark.inUnits(spark)
                .sql(
                        ("SELECT count(*) FROM (SELECT ST_Point(id * 2, 0) g FROM range(2000000) WHERE id < 100) p JOIN (SELECT"
                                        + " ST_Translate(ST_GeomFromText('%s'), id * 4, 0) g FROM range(2000000) WHERE id < %d) l"
                                        + " ON ST_Intersects(p.g, l.g)")
                                .formatted(zigzag, lines));
        assertThat(join.collectAsList().get(0).getLong(0)).isEqualTo(50);
        assertThat(plan(join)).contains(DID_NOT_FIT);
    }

    @Test
    void theCacheIsEmptiedAfterTheQueryWhichCanStillRunAgain() throws Exception {
        JoinTables.create(spark, World.ARCS, 7);
        String nearest = "SELECT a.id, b.id FROM %s JOIN %s ON ST_KNN(a.g, b.g, 2)";
        List<String> expected = EveryPair.ids(spark.sql(nearest.formatted("a", "b")));
        Dataset<Row> join = spark.sql(nearest.formatted(padded("a"), padded("b")));
        assertThat(EveryPair.ids(join)).isEqualTo(expected);
        assertThat(plan(join)).contains(FITS).doesNotContain(DID_NOT_FIT);
        context.listenerBus().waitUntilEmpty();
        assertThat(Scala.map(context.getPersistentRDDs()).values())
                .noneMatch(rdd -> String.valueOf(rdd.name()).contains("spatial join"));
        assertThat(BroadcastBudget.left(context)).isEqualTo(BroadcastBudget.of(context));
        assertThat(EveryPair.ids(join)).isEqualTo(expected);
    }

    @Test
    void anRddWaitsWhileAnotherJoinHoldsTheBudget() throws Exception {
        JoinTables.create(spark, World.ARCS, 7);
        String condition = "ST_Intersects(a.g, b.g)";
        int pairs = EveryPair.of(spark, condition).expected("INNER").size();
        Dataset<Row> join =
                spark.sql("SELECT a.id FROM %s JOIN %s ON %s".formatted(padded("a"), padded("b"), condition));
        JavaRDD<Row> rows = join.javaRDD();
        assertThat(plan(join)).contains(FITS);
        IndexAdmission admission = IndexAdmission.OF_THIS_JVM;
        long otherTask = -1;
        long budget = BroadcastBudget.of(context);
        admission.enter(otherTask, new IndexAdmission.Claim(UUID.randomUUID(), budget), budget);
        Future<Long> count;
        try {
            count = rows.countAsync();
            while (!admission.hasWaitingTasks() && !count.isDone()) {
                Thread.sleep(5);
            }
            assertThat(count).isNotDone();
        } finally {
            admission.leave(otherTask);
        }
        assertThat(count.get()).isEqualTo(pairs);
    }

    @Test
    void tasksShareAnIndexAndNeverWaitForEachOtherInACircle() {
        IndexAdmission admission = new IndexAdmission();
        List<IndexAdmission.Claim> halves = Stream.generate(() -> new IndexAdmission.Claim(UUID.randomUUID(), 50))
                .limit(3)
                .toList();
        admission.enter(1, halves.get(0), 100);
        admission.enter(2, halves.get(1), 100);
        admission.enter(3, halves.get(1), 100);
        admission.leave(3);
        assertThat(admission.isHeld(halves.get(1).index())).isTrue();
        Stream.of(1, 2)
                .map(task -> CompletableFuture.runAsync(
                        () -> {
                            admission.enter(task, halves.get(2), 100);
                            admission.leave(task);
                        },
                        action -> new Thread(action).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(halves).noneMatch(half -> admission.isHeld(half.index()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "JOIN t b ON ST_Intersects(a.g, b.g) AND a.id < b.id | PartitionedSpatialJoin",
                "JOIN t b ON ST_DWithin(b.g, a.g, 5) | PartitionedSpatialJoin",
                "LEFT JOIN t b ON ST_Intersects(a.g, b.g) | (if it fits)",
                "JOIN t b ON ST_Intersects(a.g, b.g) AND a.id % 3 = b.id % 3 | (if it fits)",
                "JOIN t b ON ST_Intersects(a.g, ST_Centroid(b.g)) | (if it fits)",
                "JOIN t b ON ST_Intersects(a.g, b.g) WHERE a.id < 9 AND b.id < 9 | (if it fits)"
            })
    void aSelfJoinThatCanBeSweptIsPartitioned(String join, String operator) {
        spark.sql("SELECT id, ST_GeogPoint(id / 1e5, 0) g FROM range(1500000)").createOrReplaceTempView("t");
        assertThat(plan(spark.sql("SELECT a.id, b.id FROM t a " + join))).contains(operator);
    }

    @Test
    void aHintOrAThresholdRulesAndASideThatMayChangeIsNotCached() {
        JoinTables.create(spark, World.ARCS, 7);
        String sql = "SELECT %s a.id FROM " + padded("a") + " LEFT JOIN %s ON ST_Intersects(a.g, b.g)";
        assertThat(plan(spark.sql(sql.formatted("", padded("b"))))).contains(FITS);
        assertThat(plan(spark.sql(sql.formatted("/*+ MERGE(b) */", padded("b")))))
                .contains("PartitionedSpatialJoin");
        assertThat(plan(spark.sql(sql.formatted("", "(SELECT * FROM " + padded("b") + " WHERE rand() < 0.5) b"))))
                .contains("PartitionedSpatialJoin");
        spark.conf().set("spark.sql.autoBroadcastJoinThreshold", "10MB");
        assertThat(plan(spark.sql(sql.formatted("", padded("b"))))).contains("PartitionedSpatialJoin");
    }

    private static String padded(String view) {
        return "(SELECT * FROM %1$s UNION ALL SELECT int(id), ST_GeogPoint(id, 0), id FROM %2$s) %1$s"
                .formatted(view, PADDING);
    }

    private static String plan(Dataset<Row> join) {
        return join.queryExecution().executedPlan().toString();
    }
}
