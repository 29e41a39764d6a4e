package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Effort;
import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each spatial join against the answer that follows from testing every pair. An everyday run has every condition and
 * every join type, and a thorough run has each condition with each type.
 */
class JoinTest {
    private static final List<String> TYPES = EveryPair.JOIN_TYPES;

    private static final Map<Integer, Integer> READINGS = new ConcurrentHashMap<>();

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
                            new Case(World.ARCS, "ST_Intersects(a.g, b.g)"),
                            new Case(World.ARCS, "ST_Covers(a.g, b.g)"),
                            new Case(World.ARCS, "ST_Touches(b.g, a.g)"),
                            new Case(World.ARCS, "ST_DWithin(a.g, b.g, b.d)"),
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
                    EveryPair pairs = EveryPair.of(spark, test.condition);
                    assertThat(pairs.rows())
                            .as("some pairs match and some do not")
                            .extracting(pair -> pair.get(4))
                            .contains(true, false);
                    for (String type : Effort.share(TYPES, 1, CASES.indexOf(test))) {
                        spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
                        spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(4) > 0);
                        spark.conf().set("spark.sql.shuffle.partitions", random.nextInt(2, 6));
                        String side = random.nextInt(3) == 0 ? "a" : "b";
                        pairs.check("BROADCAST(" + side + ")", type);
                        pairs.check("MERGE(a)", type);
                    }
                }));
    }

    /** A side gives its even rows at one reading and its odd rows at the next. The result must be that of either. */
    @TestFactory
    Stream<DynamicTest> aSideThatVariesIsReadAsOneVersion() {
        Random random = new Random(5);
        return TYPES.stream()
                .flatMap(type -> Effort.share(List.of("a", "b"), 1, TYPES.indexOf(type)).stream()
                        .map(side -> dynamicTest(type + " " + side, () -> {
                            SparkSession spark = Spark.session();
                            Case test = CASES.get(random.nextInt(CASES.size()));
                            JoinTables.create(spark, test.world, random.nextLong());
                            Dataset<Row> whole =
                                    spark.table(side).dropDuplicates("id").localCheckpoint();
                            List<List<String>> versions = Stream.of(0, 1)
                                    .map(parity -> {
                                        whole.where("id % 2 = " + parity)
                                                .localCheckpoint()
                                                .createOrReplaceTempView(side);
                                        return EveryPair.of(spark, test.condition)
                                                .expected(type);
                                    })
                                    .toList();
                            for (String hint : List.of("BROADCAST(a)", "BROADCAST(b)", "MERGE(a)")) {
                                READINGS.clear();
                                UserDefinedFunction alternates = functions.udf(
                                        (UDF1<Integer, Boolean>)
                                                id -> (id + READINGS.merge(id, 1, Integer::sum)) % 2 == 0,
                                        DataTypes.BooleanType);
                                whole.where((random.nextBoolean() ? alternates : alternates.asNondeterministic())
                                                .apply(whole.col("id")))
                                        .createOrReplaceTempView(side);
                                spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
                                assertThat(EveryPair.ids(EveryPair.join(spark, hint, type, test.condition)))
                                        .as(hint)
                                        .isIn(versions);
                            }
                        })));
    }

    /** Every seventh row of each side has a latitude that ST_ToGeom refuses, and a term of ON excludes it. */
    @TestFactory
    Stream<DynamicTest> aGuardProtectsACallThatWouldFail() {
        Random random = new Random(6);
        List<String> rules = List.of(
                "ST_DWithin(a.g, b.g, a.d)",
                "ST_DWithin(ST_ToGeom(a.g), ST_ToGeom(b.g), 3e5) AND ST_XMin(ST_ToGeom(ST_Multi(b.g))) > 0");
        return TYPES.stream()
                .map(type -> dynamicTest(type, () -> {
                    SparkSession spark = Spark.session();
                    JoinTables.create(spark, World.GLOBE, random.nextLong());
                    for (String side : List.of("a", "b")) {
                        spark.table(side)
                                .selectExpr("id", "IF(id % 7 = 0, gpoint '(0 95)', g) g", "d")
                                .localCheckpoint()
                                .createOrReplaceTempView(side);
                    }
                    for (String rule : Effort.share(rules, 1, TYPES.indexOf(type))) {
                        EveryPair pairs = EveryPair.of(spark, "abs(ST_Y(a.g)) <= 90 AND b.id % 7 > 0 AND " + rule);
                        for (String hint : List.of("BROADCAST(a)", "BROADCAST(b)", "MERGE(a)")) {
                            spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
                            spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(4) > 0);
                            pairs.check(hint, type);
                        }
                    }
                }));
    }

    /** Two rows of 16 MB cover all 200 cells, and a copy for each cell would not fit the heap. */
    @TestFactory
    Stream<DynamicTest> rowsOfManyMegabytesAreNotCopiedToEveryCell() {
        Random random = new Random(7);
        return Effort.share(List.of("INNER", "FULL", "LEFT ANTI"), 1, 1).stream()
                .map(type -> dynamicTest(type, () -> {
                    SparkSession spark = Spark.session();
                    JoinTables.create(spark, World.POINTS, random.nextLong());
                    String box = "ST_MakeEnvelope(id, 1, 29, 28 + id)";
                    spark.table("b")
                            .union(spark.range(2).selectExpr("int(100 + id)", box, "1d"))
                            .localCheckpoint()
                            .createOrReplaceTempView("b");
                    EveryPair pairs = EveryPair.of(spark, "ST_Intersects(b.g, a.g)");
                    spark.table("b")
                            .selectExpr("id", "IF(id < 100, g, ST_Segmentize(g, ST_Perimeter(g) / 1e6)) g")
                            .createOrReplaceTempView("b");
                    spark.conf().set("spark.sql.shuffle.partitions", 200);
                    assertThat(EveryPair.metric(pairs.check("MERGE(a)", type), "dataSize"))
                            .isBetween(32L << 20, 300L << 20);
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
                "SELECT a.id, b.id FROM a CROSS JOIN b LEFT JOIN a c ON c.id = b.id WHERE %s",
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
        // Spark itself moves no term that can fail, such as one that parses its shapes.
        Dataset<Row> parsing = spark.sql(
                query.formatted(
                        "ST_Intersects(ST_GeomFromWKB(a.g::binary), ST_GeomFromWKB(b.g::binary)) AND ST_NPoints(ST_GeomFromWKB(b.g::binary)) >= 0"));
        assertThat(sorted(Spark.shown(parsing).stream())).isEqualTo(expected);
        assertThat(plan(parsing)).contains("SpatialJoin").doesNotContain("NestedLoop", "Cartesian");
    }

    /** Some points lie on edges, at longitude 180 or beyond it, and some have no place. The triangles are two deep in parts. */
    @ParameterizedTest
    @ValueSource(strings = {"ST_GeogPoint(%s, %s)", "ST_Point(%s * 1e6, %s * 1e6)"})
    void pointsOfTwoColumnsMatchAsTheirShapesDo(String point) {
        SparkSession spark = Spark.session();
        String function = point.substring(0, point.indexOf('('));
        String unit = function.equals("ST_Point") ? " * 1e6" : "";
        spark.range(6000)
                .selectExpr(
                        "id",
                        "IF(id % 97 = 0, NULL, 176 + pmod(hash(id), 64) / 8d)" + unit + " x",
                        "IF(id % 89 = 0, double('NaN'), pmod(hash(id, 1), 40) / 8d)" + unit + " y")
                .localCheckpoint()
                .createOrReplaceTempView("a");
        String ring = Stream.of("x, y", "(x + 2.5), y", "x, (y + 1)", "x, y")
                .map(corner -> point.formatted((Object[]) corner.split(", ", -1)))
                .collect(Collectors.joining(", "));
        spark.range(12)
                .selectExpr("id", "177d + id % 3 * 2 x", "double(id div 3) y")
                .selectExpr("id", "ST_MakePolygon(ST_MakeLine(array(" + ring + "))) g")
                .localCheckpoint()
                .createOrReplaceTempView("b");
        String query = "SELECT /*+ BROADCAST(b) */ a.id, b.id FROM a LEFT JOIN b ON ";
        String condition = "ST_Intersects(b.g, " + function + "(x, y))";
        Dataset<Row> join = spark.sql(query + condition);
        assertThat(sorted(Spark.shown(join).stream()))
                .hasSizeGreaterThan(6000)
                .isEqualTo(sorted(Spark.shown(spark.sql(query + "hash(" + condition + ") = hash(true)")).stream()));
        assertThat(plan(join)).contains("BroadcastSpatialJoin");
    }

    private static List<String> nearest(List<Row> all, int k, boolean limited, boolean outer) {
        return sorted(all.stream().collect(Collectors.groupingBy(row -> row.get(0))).entrySet().stream()
                .flatMap(query -> {
                    List<String> found = query.getValue().stream()
                            .filter(row -> !row.isNullAt(2)
                                    && (!limited || (!row.isNullAt(1) && row.getDouble(2) <= row.getDouble(1))))
                            .map(row -> row.getDouble(2))
                            .sorted()
                            .limit(k)
                            .map(metres -> query.getKey() + " " + metres)
                            .toList();
                    return found.isEmpty() && outer ? Stream.of(query.getKey() + " null") : found.stream();
                }));
    }

    private static List<String> sorted(Stream<String> rows) {
        return rows.sorted().toList();
    }

    private static String plan(Dataset<Row> join) {
        return join.queryExecution().executedPlan().toString();
    }
}
