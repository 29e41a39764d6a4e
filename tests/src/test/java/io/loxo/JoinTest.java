package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.join.PartitionedSpatialJoinExec;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each spatial join against the answer that follows from testing every pair. */
class JoinTest {
    private static final List<String> TYPES = List.of("INNER", "LEFT", "RIGHT", "FULL", "LEFT SEMI", "LEFT ANTI");

    private record Case(World world, String condition) {}

    private static final List<Case> CASES = Stream.concat(
                    Stream.of(
                                    "Intersects",
                                    "Contains",
                                    "ContainsProperly",
                                    "Within",
                                    "Covers",
                                    "CoveredBy",
                                    "Crosses",
                                    "Overlaps",
                                    "Touches",
                                    "Equals")
                            .map(name -> new Case(World.GRID, "ST_" + name + "(a.g, b.g)")),
                    Stream.of(
                            new Case(World.POINTS, "ST_Contains(b.g, a.g) = TRUE AND (a.id + b.id) % 3 > 0"),
                            new Case(World.POINTS, "ST_Touches(a.g, b.g)"),
                            new Case(World.GRID, "ST_Relate(a.g, ST_Translate(b.g, 1, 0), '1********') AND a.id < 40"),
                            new Case(World.GRID, "ST_Distance(a.g, b.g) < a.d"),
                            new Case(World.ARCTIC, "ST_DWithin(b.g, a.g, b.d)"),
                            new Case(World.ARCTIC, "200000 >= ST_Distance(a.g, b.g)"),
                            new Case(World.GLOBE, "ST_DWithin(a.g, b.g, a.d)"),
                            new Case(World.GLOBE, "ST_DistanceSphere(ST_ToGeom(a.g), ST_ToGeom(b.g)) <= 250000")))
            .toList();

    @TestFactory
    Stream<DynamicTest> equalsTheNestedLoop() {
        Random random = new Random(1);
        return CASES.stream()
                .map(test -> dynamicTest(test.toString(), () -> {
                    SparkSession spark = Spark.session();
                    JoinTables.create(spark, test.world, random.nextLong());
                    List<Row> pairs = everyPair(spark, test.condition);
                    assertThat(pairs)
                            .as("some pairs match and some do not")
                            .extracting(pair -> pair.get(4))
                            .contains(true, false);
                    for (String type : TYPES) {
                        for (boolean adaptive : List.of(true, false)) {
                            spark.conf().set("spark.sql.adaptive.enabled", adaptive);
                            spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(4) > 0);
                            spark.conf()
                                    .set(PartitionedSpatialJoinExec.ROWS_PER_PIECE, random.nextBoolean() ? 7 : 1000);
                            spark.conf().set("spark.sql.shuffle.partitions", random.nextInt(2, 6));
                            String side = random.nextInt(3) == 0 ? "a" : "b";
                            check(
                                    spark,
                                    "BROADCAST(" + side + ")",
                                    type,
                                    test.condition,
                                    pairs,
                                    "BroadcastSpatialJoin");
                            check(spark, "MERGE(a)", type, test.condition, pairs, "PartitionedSpatialJoin");
                        }
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> anEmptyTableKeepsTheOtherSidesRows() {
        return Stream.of("a", "b")
                .map(emptied -> dynamicTest(emptied, () -> {
                    SparkSession spark = Spark.session();
                    spark.conf().set("spark.sql.adaptive.enabled", false);
                    JoinTables.create(spark, World.GRID, 2);
                    spark.table(emptied).filter("id < 0").localCheckpoint().createOrReplaceTempView(emptied);
                    long rows = spark.table(emptied.equals("a") ? "b" : "a").count();
                    for (String hint : List.of("BROADCAST(a)", "BROADCAST(b)", "MERGE(a)")) {
                        String join = "SELECT /*+ " + hint + " */ * FROM a %s JOIN b ON ST_Intersects(a.g, b.g)";
                        assertThat(spark.sql(join.formatted("FULL")).count()).isEqualTo(rows);
                        assertThat(spark.sql(join.formatted("LEFT ANTI")).count())
                                .isEqualTo(emptied.equals("a") ? 0 : rows);
                        assertThat(spark.sql(join.formatted("INNER")).count()).isZero();
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> nearestNeighboursAreExact() {
        Random random = new Random(3);
        return Arrays.stream(World.values())
                .map(world -> dynamicTest(world.toString(), () -> {
                    SparkSession spark = Spark.session();
                    JoinTables.create(spark, world, random.nextLong());
                    spark.sql("SELECT monotonically_increasing_id() n, * FROM a")
                            .localCheckpoint()
                            .createOrReplaceTempView("a");
                    List<Row> all = spark.sql("SELECT a.n, a.d, ST_Distance(a.g, b.g) FROM a, b")
                            .collectAsList();
                    for (String hint : List.of("BROADCAST(b)", "MERGE(b)")) {
                        for (int k : List.of(1, 4, 500)) {
                            boolean outer = random.nextBoolean();
                            boolean limited = k == 4;
                            spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
                            spark.conf()
                                    .set(PartitionedSpatialJoinExec.ROWS_PER_PIECE, random.nextBoolean() ? 7 : 1000);
                            Dataset<Row> join = spark.sql("SELECT /*+ " + hint
                                    + " */ a.n, ST_Distance(a.g, b.g) FROM a " + (outer ? "LEFT" : "")
                                    + " JOIN b ON ST_KNN(a.g, b.g, " + k + (limited ? ", a.d)" : ")"));
                            assertThat(sorted(join.collectAsList().stream().map(row -> row.get(0) + " " + row.get(1))))
                                    .as("%s, k = %d", hint, k)
                                    .isEqualTo(nearest(all, k, limited, outer));
                            assertThat(plan(join))
                                    .contains(hint.startsWith("B") ? "BroadcastSpatialJoin" : "PartitionedSpatialJoin");
                        }
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT a.id, b.id FROM a, b WHERE %s AND a.id > b.id",
                "SELECT a.id, b.id FROM a JOIN a b ON %s",
                "SELECT a.id, b.id, c.id FROM a, a c, b WHERE %s AND c.id < 9 AND ST_DWithin(c.g, b.g, (SELECT min(abs(d)) FROM a))",
                "SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE %s AND b.id < 5)",
                "SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE %s AND b.id < 5)",
                "SELECT id FROM a WHERE id < 9 OR EXISTS (SELECT 1 FROM b WHERE %s AND b.id < 5)",
                "SELECT a.id, count(b.id), max(b.g) FROM a LEFT JOIN b ON %s GROUP BY 1",
            })
    void isFoundInOrdinarySql(String query) {
        SparkSession spark = Spark.session();
        JoinTables.create(spark, World.GRID, 4);
        List<String> expected =
                sorted(Spark.shown(spark.sql(query.formatted("hash(ST_Intersects(a.g, b.g)) = hash(true)"))).stream());
        for (String threshold : List.of("-1", String.valueOf(Long.MAX_VALUE))) {
            spark.conf().set("spark.sql.autoBroadcastJoinThreshold", threshold);
            Dataset<Row> join = spark.sql(query.formatted(
                    threshold.equals("-1") ? "NOT ST_Disjoint(b.g, a.g)" : "ST_Intersects(a.g, b.g) = TRUE"));
            assertThat(sorted(Spark.shown(join).stream())).isNotEmpty().isEqualTo(expected);
            assertThat(plan(join)).contains("SpatialJoin").doesNotContain("NestedLoop", "Cartesian");
        }
    }

    private static List<Row> everyPair(SparkSession spark, String condition) {
        String numbered = "(SELECT *, monotonically_increasing_id() n FROM %1$s) %1$s";
        return spark.sql("SELECT a.n, a.id, b.n, b.id, coalesce(" + condition + ", false) FROM "
                        + numbered.formatted("a") + ", " + numbered.formatted("b"))
                .collectAsList();
    }

    private static void check(
            SparkSession spark, String hint, String type, String condition, List<Row> pairs, String operator) {
        boolean leftOnly = type.startsWith("LEFT ");
        Dataset<Row> join = spark.sql("SELECT /*+ " + hint + " */ a.id, " + (leftOnly ? "NULL" : "b.id") + " FROM a "
                + type + " JOIN b ON " + condition);
        List<String> expected = new ArrayList<>();
        if (!leftOnly) {
            pairs.stream()
                    .filter(pair -> pair.getBoolean(4))
                    .forEach(pair -> expected.add(pair.get(1) + " " + pair.get(3)));
        }
        if (type.startsWith("LEFT") || type.equals("FULL")) {
            alone(pairs, 0, type.endsWith("SEMI")).forEach(id -> expected.add(id + " null"));
        }
        if (type.equals("RIGHT") || type.equals("FULL")) {
            alone(pairs, 2, false).forEach(id -> expected.add("null " + id));
        }
        assertThat(sorted(join.collectAsList().stream().map(row -> row.get(0) + " " + row.get(1))))
                .as(plan(join))
                .isEqualTo(sorted(expected.stream()));
        assertThat(plan(join)).contains(operator);
    }

    /** The ids of the rows of one side that have a match, or that have none. */
    private static Stream<Object> alone(List<Row> pairs, int side, boolean matched) {
        return pairs.stream().collect(Collectors.groupingBy(pair -> pair.get(side))).values().stream()
                .filter(own -> own.stream().anyMatch(pair -> pair.getBoolean(4)) == matched)
                .map(own -> own.get(0).get(side + 1));
    }

    private static List<String> nearest(List<Row> all, int k, boolean limited, boolean outer) {
        return sorted(all.stream().collect(Collectors.groupingBy(row -> row.get(0))).entrySet().stream()
                .flatMap(seeker -> {
                    List<String> found = seeker.getValue().stream()
                            .filter(row -> !row.isNullAt(2)
                                    && (!limited || (!row.isNullAt(1) && row.getDouble(2) <= row.getDouble(1))))
                            .map(row -> row.getDouble(2))
                            .sorted()
                            .limit(k)
                            .map(metres -> seeker.getKey() + " " + metres)
                            .toList();
                    return found.isEmpty() && outer ? Stream.of(seeker.getKey() + " null") : found.stream();
                }));
    }

    private static List<String> sorted(Stream<String> rows) {
        return rows.sorted().toList();
    }

    private static String plan(Dataset<Row> join) {
        return join.queryExecution().executedPlan().toString();
    }
}
