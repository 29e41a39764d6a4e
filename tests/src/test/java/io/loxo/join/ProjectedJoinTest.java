package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Effort;
import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.debug.package$;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins of projected shapes, against testing every pair. {@link JoinTest} has their nearest neighbours. */
class ProjectedJoinTest {
    private static final List<String> TYPES = EveryPair.JOIN_TYPES;
    private static final List<String> HINTS = List.of("BROADCAST(a)", "BROADCAST(b)", "MERGE(a)");

    private record Case(World world, String condition) {}

    private static final List<Case> PREDICATES = Stream.of(
                    "ST_Intersects(a.g, b.g)",
                    "ST_Contains(a.g, b.g)",
                    "ST_ContainsProperly(a.g, b.g)",
                    "ST_Within(a.g, b.g)",
                    "ST_Covers(a.g, b.g)",
                    "ST_CoveredBy(a.g, b.g)",
                    "ST_Crosses(a.g, b.g)",
                    "ST_Overlaps(a.g, b.g)",
                    "ST_Touches(a.g, b.g)",
                    "ST_Equals(a.g, b.g)",
                    "ST_OrderingEquals(a.g, b.g)",
                    "NOT ST_Disjoint(a.g, b.g)",
                    "ST_Relate(a.g, ST_Translate(b.g, 1, 0), '1********')",
                    "a.g && b.g",
                    "a.g <-> b.g < 0.5")
            .map(condition -> new Case(World.FEET, condition))
            .toList();

    private static final List<Case> OTHERS = List.of(
            new Case(World.PARCELS, "ST_Contains(b.g, a.g) AND ST_Area(b.g) > a.id % 50"),
            new Case(World.FEET, "ST_DWithin(a.g, b.g, b.d) AND a.id % 3 = b.id % 3 AND abs(a.id - b.id) < 30"),
            new Case(World.FEET, "ST_Touches(a.g, b.g) OR ST_Distance(a.g, b.g) < a.d"));

    private final SparkSession spark = Spark.session();
    private final Random random = new Random(1);

    @TestFactory
    Stream<DynamicTest> equalsTheNestedLoop() {
        List<Case> cases = Stream.concat(Effort.share(PREDICATES, 3, 0).stream(), OTHERS.stream())
                .toList();
        return cases.stream()
                .map(test -> dynamicTest(test.toString(), () -> {
                    JoinTables.create(spark, test.world, cases.indexOf(test));
                    checkBothOperators(test.condition, TYPES.get(cases.indexOf(test) % TYPES.size()));
                }));
    }

    /** A point's limit is its very distance from the origin. For some, that divided by the foot is not the distance in feet. */
    @ParameterizedTest
    @ValueSource(strings = {"ST_DWithin(a.g, b.g, a.d)", "ST_Distance(a.g, b.g) < a.d"})
    void aPairAtTheLimitCountsAsItsFunctionSays(String condition) {
        view("a", """
                SELECT id, g, ST_Distance(g, ST_Point(0, 0, 2263)) d
                FROM (SELECT id, ST_Point(id * 1.7d, id % 2 * 3, 2263) g FROM range(300))""");
        view("b", "SELECT 0 id, ST_Point(0, 0, 2263) g");
        for (String hint : HINTS) {
            assertThat(EveryPair.ids(EveryPair.join(spark, hint, "INNER", condition)))
                    .as(hint)
                    .hasSize(condition.contains("<") ? 0 : 300);
        }
    }

    @Test
    void pointsOfTwoColumnsMatchAsTheirShapesDo() {
        view("a", """
                SELECT id, IF(id % 97 = 0, NULL, pmod(hash(id), 64) / 2d) x,
                  IF(id % 89 = 0, double('NaN'), pmod(hash(id, 1), 64) / 2d) y
                FROM range(3000)""");
        view("b", """
                SELECT id, ST_Translate(projected 'SRID=27700;POLYGON((0 0, 12 0, 0 9, 0 0))', id % 3 * 9, id DIV 3 * 8) g
                FROM range(9)""");
        spark.conf().set("spark.sql.adaptive.enabled", false);
        Dataset<Row> join =
                EveryPair.of(spark, "ST_Intersects(b.g, ST_Point(x, y, 27700))").check("BROADCAST(b)", "LEFT");
        assertThat(package$.MODULE$.codegenString(join.queryExecution().executedPlan()))
                .contains(".tryStart(");
        assertThat(failure("BROADCAST(b)", "INNER", "ST_Intersects(b.g, ST_Point(x, y, 2263))"))
                .contains("27700", "2263", "ST_Transform");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ST_Contains(b.g, a.g)", "ST_DWithin(a.g, b.g, 40)"})
    void gpsPointsJoinParcels(String condition) {
        view("a", "SELECT id, ST_GeogPoint(-0.13 + id % 15 / 2e3, 51.503 + id DIV 15 / 2e3) g FROM range(150)");
        view("b", """
                SELECT id, ST_Translate(ST_MakeEnvelope(530000, 180000, 530100, 180100, 27700), id % 3 * 100, id DIV 3 * 100) g
                FROM range(6)""");
        checkBothOperators(condition, "FULL");
    }

    /** The rows of the two grids are far apart, so no index would pair them and no cell holds both. */
    @TestFactory
    Stream<DynamicTest> twoGridsAreRefusedWhereverTheirNumbersLie() {
        List<String> conditions = List.of(
                "ST_Intersects(a.g, b.g)",
                "ST_DWithin(a.g, b.g, 5) AND a.id % 2 = b.id % 2",
                "ST_Intersects(a.g, b.g) AND a.id = b.id");
        return conditions.stream()
                .flatMap(condition -> Effort.share(HINTS.subList(0, 2), 1, conditions.indexOf(condition)).stream()
                        .flatMap(broadcast -> Stream.of(broadcast, "MERGE(a)"))
                        .map(hint -> dynamicTest(hint + " " + condition, () -> {
                            view("a", "SELECT id, ST_Point(id, id, 27700) g FROM range(2000)");
                            view("b", "SELECT id, ST_Point(1e6 + id, id, 2263) g FROM range(2000)");
                            vary();
                            assertThat(failure(hint, TYPES.get(random.nextInt(TYPES.size())), condition))
                                    .contains("27700", "2263", "ST_Transform");
                        })));
    }

    @ParameterizedTest
    @ValueSource(strings = {"BROADCAST(b)", "MERGE(b)"})
    void oneRowOfAnotherGridFailsASelfJoinAndASearchForNeighbours(String hint) {
        view("a", "SELECT id, IF(id = 77, ST_Point(1e6, 0, 2263), ST_Point(id, 0, 27700)) g FROM range(500)");
        spark.table("a").createOrReplaceTempView("b");
        for (String condition : List.of("ST_Intersects(a.g, b.g)", "ST_KNN(a.g, b.g, 1)")) {
            assertThat(failure(hint, "INNER", condition)).as(condition).contains("27700", "2263", "ST_Transform");
        }
    }

    /** Both grids have the points 0 to 49 on one axis. A metre reaches one point to each side, or three in feet. */
    @ParameterizedTest
    @ValueSource(strings = {"BROADCAST(b)", "MERGE(b)"})
    void aKeyKeepsSeveralGridsApart(String hint) {
        view("a", """
                SELECT id, id DIV 50 zone, IF(id < 50, ST_Point(id, 0, 27700), ST_Point(id - 50, 0, 2263)) g
                FROM range(100)""");
        spark.table("a").createOrReplaceTempView("b");
        List<String> expected = EveryPair.of(spark, "a.zone = b.zone AND abs(a.id - b.id) <= IF(a.id < 50, 1, 3)")
                .expected("INNER");
        for (String rule : List.of(
                "ST_DWithin(a.g, b.g, 1) AND a.zone = b.zone",
                "ST_KNN_Among(a.g, b.g, 9, 1) AND a.zone = b.zone",
                "ST_Distance(a.g, b.g) <= 1 + a.id * 0 AND ST_SRID(a.g) = ST_SRID(b.g)")) {
            assertThat(EveryPair.ids(EveryPair.join(spark, hint, "INNER", rule)))
                    .as(rule)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"BROADCAST(b)", "MERGE(b)"})
    void webMercatorIsJoinedOnPredicatesButNotOnDistances(String hint) {
        view("a", "SELECT id, ST_Transform(ST_GeogPoint(id, 60), 3857) g FROM range(3)");
        view("b", "SELECT * FROM a WHERE id > 0");
        assertThat(EveryPair.ids(EveryPair.join(spark, hint, "INNER", "ST_Intersects(a.g, b.g)")))
                .containsExactly("1 1", "2 2");
        for (String condition : List.of("ST_DWithin(a.g, b.g, 5)", "ST_KNN(a.g, b.g, 1)")) {
            assertThat(failure(hint, "INNER", condition)).as(condition).contains("Drop the ST_Transform");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"BROADCAST(b)", "MERGE(b)"})
    void aStreamJoinsATable(String hint, @TempDir Path folder) throws Exception {
        Path pings = Files.createDirectory(folder.resolve("pings"));
        Files.writeString(pings.resolve("batch.csv"), "1,1,1\n2,7,1\n3,22,4\n4,,");
        spark.readStream()
                .schema("id int, x double, y double")
                .csv(pings.toString())
                .createOrReplaceTempView("a");
        view("b", "SELECT id, ST_MakeEnvelope(id * 10, 0, id * 10 + 5, 5, 27700) g FROM range(3)");
        List<String> found = new CopyOnWriteArrayList<>();
        VoidFunction2<Dataset<Row>, Long> keep = (rows, batch) -> found.addAll(EveryPair.ids(rows));
        StreamingQuery query = EveryPair.join(spark, hint, "LEFT", "ST_Contains(b.g, ST_Point(x, y, 27700))")
                .writeStream()
                .foreachBatch(keep)
                .option("checkpointLocation", folder + "/checkpoint")
                .start();
        try {
            query.processAllAvailable();
            assertThat(query.lastProgress().numInputRows()).isEqualTo(4);
        } finally {
            query.stop();
        }
        assertThat(found).containsExactly("1 0", "2 null", "3 2", "4 null");
    }

    private void checkBothOperators(String condition, String everydayType) {
        EveryPair pairs = EveryPair.of(spark, condition);
        assertThat(pairs.rows()).extracting(pair -> pair.get(4)).contains(true, false);
        for (String type : Effort.THOROUGH ? TYPES : List.of(everydayType)) {
            vary();
            pairs.check(HINTS.get(random.nextInt(2)), type);
            pairs.check("MERGE(a)", type);
        }
    }

    private void vary() {
        spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
        spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(4) > 0);
        spark.conf().set("spark.sql.shuffle.partitions", random.nextInt(2, 6));
    }

    private void view(String name, String query) {
        spark.sql(query).localCheckpoint().createOrReplaceTempView(name);
    }

    private String failure(String hint, String type, String condition) {
        return Spark.messages(catchThrowable(
                () -> EveryPair.join(spark, hint, type, condition).collect()));
    }
}
