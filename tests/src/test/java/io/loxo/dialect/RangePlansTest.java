package io.loxo.dialect;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.SparkSqlParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the operators become in a plan. */
class RangePlansTest {
    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @BeforeEach
    void createViews() {
        spark.sql(
                        "SELECT id % 7 AS van, epoch '2026-02-28' + id * tp '1h' AS t0, t0 + tp '30min' AS t1, 1e3 * id AS x0 FROM range(300)")
                .write()
                .parquet(folder + "/trips");
        spark.read()
                .parquet(folder + "/trips")
                .selectExpr("van", "RANGE(t0, t1) AS t", "RANGE(x0, x0 + 1) AS x", "RANGE(5e3, 6e3) AS y")
                .createOrReplaceTempView("segments");
        spark.sql("SELECT ST_MakeEnvelope(32e3, 0, 34e3, 9e3) AS g FROM range(1)")
                .localCheckpoint()
                .createOrReplaceTempView("zones");
        spark.conf().set("spark.sql.maxMetadataStringLength", 9000);
    }

    @Test
    void aConditionOnOneEndReachesTheScan() {
        Dataset<Row> query = spark.sql(
                "SELECT count(*), avg(@t) = tp '30min' FROM segments WHERE t[1] <@ REXPAND(epochrange '[2026-03-01, 2026-03-08]', tp '1h')");
        assertThat(Spark.shown(query)).containsExactly(7 * 24 + 2 + " | true");
        assertThat(pushed(query)).contains("GreaterThanOrEqual(t1,", "LessThanOrEqual(t1,");
    }

    @Test
    void aJoinIsIndexedAndItsPeriodReachesTheScan() {
        Dataset<Row> query = spark.sql(
                "SELECT DISTINCT s.van FROM segments s JOIN zones z ON ST_Point(s.x[0], s.y[0]) <@ z.g WHERE s.t && epochrange '[2026-03-01 06:00:00, 2026-03-01 10:00:00]' ORDER BY s.van");
        assertThat(Spark.shown(query)).containsExactly("4", "5");
        assertThat(plan(query)).contains("BroadcastSpatialJoin");
        assertThat(pushed(query)).contains("Or(LessThanOrEqual(t0,", "Or(GreaterThanOrEqual(t0,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.t && b.t", "a.t <@ b.t", "a.t[0] <@ REXPAND(b.t, tp '1min')"})
    void rangesGiveAJoinItsWindow(String term) {
        Dataset<Row> query = spark.sql(
                "SELECT count(*) FROM segments a JOIN segments b ON ST_DWithin(ST_Point(a.x[0], 9e3), ST_Point(b.x[0], 9e3), 900) AND "
                        + term);
        assertThat(Spark.shown(query)).containsExactly("300");
        assertThat(plan(query)).contains(", window ");
    }

    @ParameterizedTest
    @EnumSource(
            value = JoinTables.World.class,
            names = {"GRID", "ARCS"})
    void aJoinOnBoxesIsIndexed(JoinTables.World world) {
        JoinTables.create(spark, world, 1);
        EveryPair pairs = EveryPair.of(spark, "a.g && b.g");
        pairs.check("BROADCAST(b)", "LEFT");
        pairs.check("MERGE(b)", "FULL");
    }

    @Test
    void columnsAndViewsKeepWhatWasWritten() {
        assertThat(spark.sql("SELECT @t, x && 5, LBOUND(x) FROM segments").columns())
                .containsExactly("(@t)", "(x && 5)", "LBOUND(x)");
        spark.sql(
                "CREATE VIEW spans AS SELECT sum(@RANGE(id, 9)) FILTER (WHERE id <@ ri32 '[1, 2]') AS total FROM range(5)");
        assertThat(Spark.shown(spark.sql("SELECT * FROM spans"))).containsExactly("15");
        spark.sql("DROP VIEW spans");
    }

    /** Random SQL from the pieces that the dialect looks at. Whatever Spark's own parser takes must keep its plan. */
    @Test
    void sqlThatSparkTakesKeepsItsPlan() throws Exception {
        List<String> operands = List.of(
                "a",
                "epoch",
                "track",
                "range(1, 2)",
                "'a <@ b'",
                "`@`",
                "1",
                "t[0]",
                "-b",
                "~c",
                "/* && */ d",
                "date '2026-01-01'",
                "f(x -> x)",
                "array<int>(1)");
        List<String> joints = List.of(
                "<", ">", "-", "&", "^", "<=>", "->", "<-", "& ~", " ", ",", "::", "||", "<<", "@", "&&", " AS ");
        ParserInterface loxos = spark.sessionState().sqlParser();
        ParserInterface sparks = new SparkSqlParser();
        Random random = new Random(1);
        int taken = 0;
        for (int i = 0; i < 1500; i++) {
            String sql = IntStream.range(0, 2 * random.nextInt(1, 3) + 1)
                    .mapToObj(at -> at % 2 == 0 ? operands : joints)
                    .map(words -> words.get(random.nextInt(words.size())))
                    .collect(joining(random.nextBoolean() ? " " : "", "SELECT ", " FROM t"));
            if (catchThrowable(() -> sparks.parsePlan(sql)) == null) {
                assertThat(withoutIds(loxos.parsePlan(sql))).as(sql).isEqualTo(withoutIds(sparks.parsePlan(sql)));
                taken++;
            }
        }
        assertThat(taken).isGreaterThan(300);
    }

    private static String withoutIds(LogicalPlan plan) {
        return plan.toString().replaceAll("#\\d+", "");
    }

    private static String pushed(Dataset<Row> query) {
        return plan(query).replaceAll("(?s).*?PushedFilters: ([^\\n]*)|.+", "$1");
    }

    private static String plan(Dataset<Row> query) {
        return query.queryExecution().executedPlan().toString();
    }
}
