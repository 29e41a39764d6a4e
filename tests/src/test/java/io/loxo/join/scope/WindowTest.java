package io.loxo.join.scope;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Scala;
import io.loxo.search.Scope;
import io.loxo.testing.Spark;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The periods of each way to write a window, against Spark's own evaluation of the condition on every pair. No job runs. */
class WindowTest {
    private static final String COLUMNS =
            "ms bigint, i int, f float, d decimal(15, 3), t timestamp, e timestamp, open boolean";
    private static final int ROWS = 70;
    private static final long START = 1_761_000_000_000L;
    private static final long TEN_MINUTES = 600_000;
    private static final List<String> WINDOWS = List.of(
            "a.t >= b.t AND (b.e IS NULL OR a.t < b.e)",
            "(a.t < b.e OR b.open) AND (b.t IS NULL OR b.t <= a.t)",
            "a.t BETWEEN b.t AND b.e OR (a.t >= b.t AND b.e IS NULL)",
            "a.t >= b.t AND (a.open OR b.e IS NULL OR a.t < b.e)",
            "a.t >= b.t AND NOT (b.e IS NOT NULL AND a.t >= b.e)",
            "a.t >= b.t AND coalesce(a.t < b.e, true)",
            "a.t >= b.t AND (a.t < b.e) IS NOT FALSE",
            "a.t >= b.t AND (a.t >= b.e) IS NOT TRUE",
            "a.t >= b.t AND IF(b.e IS NULL, true, a.t < b.e)",
            "a.t >= b.t AND CASE WHEN b.open THEN true WHEN b.e IS NULL THEN false ELSE a.t < b.e END",
            "a.t BETWEEN b.t AND nvl(b.e, a.t)",
            "a.t >= b.t AND a.t <= IF(b.open, a.t, b.e)",
            "(a.e IS NULL OR b.t < a.e) AND (b.e IS NULL OR a.t < b.e)",
            "greatest(a.t, b.t) <= least(a.e, b.e)",
            "abs(a.ms - b.ms) / 1000 <= 900",
            "abs((a.ms - b.ms) / 60000.0) < 15",
            "900 >= 0.001 * abs(b.ms - a.ms)",
            "abs(a.ms - b.ms) DIV 600000 <= 1",
            "(a.ms - b.ms) / -1000 BETWEEN 36000 AND 39000",
            "abs(a.ms - b.ms - 7200000) <= 900000",
            "floor(abs(a.ms - b.ms) / 6e5) < 2",
            "round(abs(a.ms - b.ms) / 3.6e6, 1) <= 0.3",
            "CAST(abs(a.ms - b.ms) / 600000 AS int) <= 1",
            "abs(a.i - b.i) <= 900",
            "abs(a.f - b.f) * 2 < 3.5",
            "abs(a.d - b.d) / 7 <= 128.5",
            "a.ms >= b.ms AND a.ms / 1000 - b.ms / 1000 <= 900",
            "abs(CAST(a.t - b.t AS bigint)) <= 900",
            "abs(a.t - b.t) / 2 <= INTERVAL 10 MINUTES",
            "greatest(a.d, b.d) - least(a.d, b.d) <= 900",
            "a.t >= b.t AND timestampdiff(MINUTE, b.t, a.t) <= 30",
            "a.t >= b.t AND (unix_timestamp(a.t) - unix_timestamp(b.t)) / 60 <= 30");

    /** Rows of a day and a half, with NULLs, open ends and a few numbers that overflow. */
    private static List<InternalRow> rows(Random random, boolean withExtremes) {
        List<InternalRow> rows = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            long ms = START + TEN_MINUTES * random.nextInt(200) + (random.nextBoolean() ? 0 : random.nextInt(1000));
            Object[] values = {
                ms,
                (int) (ms / 1000),
                (float) (ms - START) / TEN_MINUTES,
                Decimal.apply(ms, 15, 3),
                ms * 1000,
                (ms + TEN_MINUTES * random.nextInt(6)) * 1000,
                random.nextInt(20) == 0
            };
            if (withExtremes && row < 3) {
                values[0] = List.of(Long.MAX_VALUE, Long.MIN_VALUE, 0L).get(row);
                values[1] = List.of(Integer.MAX_VALUE, Integer.MIN_VALUE, 0).get(row);
                values[2] = List.of(Float.NaN, Float.POSITIVE_INFINITY, 0f).get(row);
            } else if (row < 3 + values.length) {
                values[row % values.length] = null;
            }
            rows.add(new GenericInternalRow(values));
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void periodsMeetForEveryPairThatMatchesAndForFewOthers(boolean ansi) {
        SparkSession spark = Spark.session();
        spark.conf().set("spark.sql.ansi.enabled", ansi);
        spark.conf().set("spark.sql.session.timeZone", "UTC");
        for (String side : List.of("a", "b")) {
            spark.createDataFrame(
                            JavaSparkContext.fromSparkContext(spark.sparkContext())
                                    .emptyRDD(),
                            StructType.fromDDL(COLUMNS))
                    .createOrReplaceTempView(side);
        }
        SoftAssertions softly = new SoftAssertions();
        for (String sql : WINDOWS) {
            // A full join keeps the whole condition in its ON.
            Join join = (Join) spark.sql("SELECT * FROM a FULL JOIN b ON " + sql)
                    .queryExecution()
                    .optimizedPlan()
                    .find(Join.class::isInstance)
                    .get();
            Window window = Window.among(
                    Conjuncts.of(join.condition().get()),
                    join.left().outputSet(),
                    join.right().outputSet());
            softly.assertThat(window)
                    .as("%s, optimized as %s", sql, join.condition())
                    .isNotNull();
            if (window != null) {
                check(softly, sql, join, window, !ansi);
            }
        }
        softly.assertAll();
    }

    private static void check(SoftAssertions softly, String sql, Join join, Window window, boolean withExtremes) {
        Random random = new Random(1);
        Expression condition = BoundColumns.bind(join.condition().get(), Scala.list(join.output()));
        List<Expression> left =
                BoundColumns.bind(window.period(true), Scala.list(join.left().output()));
        List<Expression> right =
                BoundColumns.bind(window.period(false), Scala.list(join.right().output()));
        List<InternalRow> others = rows(random, withExtremes);
        int matches = 0;
        int lost = 0;
        int needless = 0;
        for (InternalRow a : rows(random, withExtremes)) {
            for (InternalRow b : others) {
                boolean holds = Boolean.TRUE.equals(condition.eval(new JoinedRow(a, b)));
                boolean meets = meet(period(left, a), period(right, b));
                matches += holds ? 1 : 0;
                lost += holds && !meets ? 1 : 0;
                needless += meets && !holds ? 1 : 0;
            }
        }
        softly.assertThat(matches).as("matches of %s", sql).isPositive();
        softly.assertThat(lost).as("pairs that %s loses", sql).isZero();
        softly.assertThat(needless).as("needless pairs of %s", sql).isLessThan(ROWS * ROWS / 8);
    }

    private static Scope period(List<Expression> ends, InternalRow row) {
        return Scope.of(0, (Double) ends.get(0).eval(row), (Double) ends.get(1).eval(row));
    }

    private static boolean meet(Scope a, Scope b) {
        return a.from() <= b.to() && b.from() <= a.to();
    }
}
