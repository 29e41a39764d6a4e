package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Effort;
import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins with keys and windows, against testing every pair. */
class ScopedJoinTest {
    private record Rule(World world, String sql) {}

    private static final List<Rule> RULES = List.of(
            new Rule(World.GRID, "ST_Intersects(a.g, b.g)"),
            new Rule(World.POINTS, "ST_Covers(b.g, a.g)"),
            new Rule(World.ARCS, "ST_DWithin(a.g, b.g, b.d)"),
            new Rule(
                    World.GRID,
                    "(ST_Touches(a.g, b.g) OR (ST_Distance(b.g, a.g) < a.d AND a.id < 30) OR ST_Within(a.g, b.g))"),
            new Rule(World.ARCS, "ST_Intersects(a.g, b.g)"));

    private static final List<String> KEYS = List.of(
            "a.id % 2 = b.id % 2",
            "a.k = b.k",
            "a.k <=> b.k AND b.id % 2 = a.id % 2",
            "a.f = b.f",
            "struct(a.f) = struct(b.f)",
            "a.s = b.s",
            "array(a.s) = array(b.s) AND a.k = b.k",
            "a.id % 20 = b.id % 20");

    private static final List<String> WINDOWS = List.of(
            "b.t BETWEEN a.t - INTERVAL 20 MINUTES AND a.t + INTERVAL 40 MINUTES",
            "abs(a.t - b.t) <= INTERVAL 30 MINUTES",
            "abs(unix_timestamp(a.t) - unix_timestamp(b.t)) < 1800.5 AND a.id <> b.id",
            "abs(timestampdiff(HOUR, a.t, b.t)) < 1",
            "a.t >= b.t AND a.t < b.until",
            "a.t <= b.until AND b.t <= a.until AND a.id < b.id + 20",
            "datediff(date_add(date(a.t), a.id % 9), date_add(date(b.t), b.id % 9)) BETWEEN -1 AND 2",
            "a.until >= b.until AND (b.t IS NULL OR a.until < b.t)",
            "abs(unix_millis(a.t) - unix_millis(b.t)) / 1000 <= 900",
            "a.f - b.f <= a.k AND b.f < a.f + 2",
            "abs(a.id / 3.0 - b.id::decimal(9, 2)) < b.k * 4");

    /** The times lie around the hour that the clocks of the session's zone repeat. */
    private static SparkSession tables(World world, Random random) {
        SparkSession spark = Spark.session();
        spark.conf().set("spark.sql.session.timeZone", "Europe/Zagreb");
        JoinTables.create(spark, world, random.nextLong());
        for (String side : List.of("a", "b")) {
            spark.table(side)
                    .selectExpr(
                            "*",
                            "nullif(pmod(hash(id), 4), 3) AS k",
                            "array(0d, -0d, double('NaN'), 1.5, double('inf'), NULL, 2)[pmod(hash(id, 1), 7)] AS f",
                            "collate(array('a', 'A', 'b')[id % 3], 'UTF8_LCASE') AS s",
                            "IF(id % 11 = 0, NULL, timestamp_seconds(1761440400 + 600 * (hash(id, 2) % 9))) AS t",
                            "timestamp_seconds(1761442400 + 600 * (hash(id, 3) % 9)) AS until")
                    .localCheckpoint()
                    .createOrReplaceTempView(side);
        }
        return spark;
    }

    @TestFactory
    Stream<DynamicTest> equalsTheNestedLoop() {
        Random random = new Random(1);
        return IntStream.range(0, 20).mapToObj(i -> {
            Rule rule = RULES.get(i % RULES.size());
            String key = i < 2 * KEYS.size() - 4 ? KEYS.get(i % KEYS.size()) : null;
            String window = i >= 4 ? WINDOWS.get(i % WINDOWS.size()) : null;
            String condition =
                    Stream.of(key, rule.sql, window).filter(Objects::nonNull).collect(Collectors.joining(" AND "));
            return dynamicTest(condition, () -> {
                SparkSession spark = tables(rule.world, random);
                EveryPair pairs = EveryPair.of(spark, condition);
                assertThat(pairs.rows()).extracting(pair -> pair.get(4)).contains(true, false);
                for (int turn = 0; turn < (Effort.THOROUGH ? 3 : 1); turn++) {
                    vary(spark, random);
                    pairs.check(
                            random.nextBoolean() ? "BROADCAST(a)" : "BROADCAST(b)",
                            EveryPair.JOIN_TYPES.get((i + turn) % 6));
                    String plan = pairs.check("MERGE(a)", EveryPair.JOIN_TYPES.get((i + turn + 3) % 6))
                            .queryExecution()
                            .executedPlan()
                            .toString();
                    assertThat(List.of(plan.contains(", key "), plan.contains(", window ")))
                            .as(plan)
                            .containsExactly(key != null, window != null);
                }
            });
        });
    }

    @TestFactory
    Stream<DynamicTest> theNearestAreChosenAmongTheRowsThatTheRestLetsThrough() {
        Random random = new Random(2);
        List<String> rests = List.of(
                KEYS.get(0),
                KEYS.get(7) + " AND b.id > 3",
                WINDOWS.get(0),
                KEYS.get(5) + " AND " + WINDOWS.get(5),
                "a.id <> b.id AND a.k > 0",
                "b.k = 1 AND a.k < 2");
        return IntStream.range(0, rests.size())
                .mapToObj(i -> dynamicTest(rests.get(i), () -> {
                    SparkSession spark =
                            tables(List.of(World.POINTS, World.ARCS, World.GRID).get(i % 3), random);
                    spark.sql("SELECT monotonically_increasing_id() n, * FROM a")
                            .localCheckpoint()
                            .createOrReplaceTempView("a");
                    String metres = i % 2 == 0 ? "double('inf')" : "abs(nanvl(a.d, 0)) * 9";
                    List<String> expected = EveryPair.ids(spark.sql("""
    SELECT a.n, away FROM a LEFT JOIN (
      SELECT *, row_number() OVER (PARTITION BY n ORDER BY away) AS rank
      FROM (SELECT n, ST_Distance(a.g, b.g) AS away FROM a, b WHERE hash(%s AND ST_Distance(a.g, b.g) <= %s) = hash(true))
    ) pairs ON a.n = pairs.n AND rank <= 2""".formatted(rests.get(i), metres)));
                    assertThat(expected).anyMatch(pair -> !pair.endsWith("null"));
                    for (String hint : List.of("BROADCAST(b)", "MERGE(b)")) {
                        vary(spark, random);
                        assertThat(EveryPair.ids(spark.sql(
                                        "SELECT /*+ %s */ a.n, ST_Distance(a.g, b.g) FROM a LEFT JOIN b ON ST_KNN_Among(a.g, b.g, 2, %s) AND %s"
                                                .formatted(hint, metres, rests.get(i)))))
                                .as(hint)
                                .isEqualTo(expected);
                    }
                }));
    }

    /** Each of 3,000 pings at one spot has 5 others within two seconds, and two fewer at each end. */
    @ParameterizedTest
    @ValueSource(strings = {"BROADCAST(b)", "MERGE(a)"})
    void theWorkFollowsThePairsThatAreNearInTimeAndShareTheKey(String hint) {
        SparkSession spark = Spark.session();
        String pings = "(SELECT id, ST_GeogPoint(16 + id % 3 / 1e5, 45) g FROM range(3000))";
        String join = "SELECT /*+ " + hint + " */ a.id FROM " + pings + " a JOIN " + pings
                + " b ON ST_DWithin(a.g, b.g, 50) AND ";
        Map.of(
                        "abs(a.id - b.id) <= 2",
                        3000L * 5 - 6,
                        "a.id DIV 20 = b.id DIV 20",
                        3000L * 20,
                        "a.id = b.id + 1",
                        2999L)
                .forEach((rest, pairs) -> {
                    Dataset<Row> query = spark.sql(join + rest);
                    assertThat(query.collectAsList()).hasSize(pairs.intValue());
                    assertThat(EveryPair.metric(query, "candidates")).isEqualTo(pairs);
                });
    }

    /** Spark's hash join reads a shape only for a pair with equal keys, and queries rely on that. */
    @TestFactory
    Stream<DynamicTest> aBadShapeFailsOnlyIfItsRowHasAPartner() {
        Random random = new Random(3);
        return Stream.of("BROADCAST(a)", "BROADCAST(b)", "MERGE(a)")
                .flatMap(hint -> Stream.of("oops", "POINT(1 95)")
                        .map(bad -> dynamicTest(hint + bad, () -> {
                            SparkSession spark = Spark.session();
                            spark.sql("SELECT id, id % 2 k, IF(id = 7, '" + bad
                                            + "', 'POINT(' || id || ' 0)') wkt FROM range(60)")
                                    .localCheckpoint()
                                    .createOrReplaceTempView("a");
                            spark.sql("SELECT id, id % 2 k, ST_GeogPoint(id, 0) g FROM range(60)")
                                    .localCheckpoint()
                                    .createOrReplaceTempView("b");
                            String on =
                                    "a.k = b.k AND a.id + b.id %s 14 AND ST_Intersects(ST_GeogFromText(a.wkt)::gpoint, b.g)";
                            vary(spark, random);
                            List<String> spared = EveryPair.ids(EveryPair.join(
                                    spark, hint, "LEFT", "(a.id <> 7 OR b.id < 0) AND " + on.formatted("<>")));
                            assertThat(spared).hasSize(60).contains("7 null", "8 8");
                            assertThat(Spark.messages(
                                            catchThrowable(() -> EveryPair.join(spark, hint, "INNER", on.formatted("="))
                                                    .collect())))
                                    .containsAnyOf("Malformed WKT", "95");
                        })));
    }

    private static void vary(SparkSession spark, Random random) {
        spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
        spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(4) > 0);
        spark.conf().set("spark.sql.shuffle.partitions", random.nextInt(2, 8));
    }
}
