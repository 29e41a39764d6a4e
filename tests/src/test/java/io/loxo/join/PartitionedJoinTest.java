package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Effort;
import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which the partitioned join reads and shuffles less. */
class PartitionedJoinTest {
    /** 40,000 points, of which each of 100 squares holds four. */
    private static final String POINTS =
            "(SELECT id, ST_Point(id % 200 + 0.5, id DIV 200 + 0.5) g FROM range(40000)) a";

    private static final String SQUARES =
            "(SELECT id, ST_MakeEnvelope(id * 2, id * 2, id * 2 + 2, id * 2 + 2) g FROM %s) b";

    private static final AtomicLong ROWS_READ = new AtomicLong();

    private record Case(World world, String condition) {}

    private static final List<Case> SELF_JOINS = List.of(
            new Case(World.GRID, "ST_Intersects(a.g, b.g) AND a.id < b.id"),
            new Case(World.GRID, "ST_Contains(b.g, a.g) AND b.id - a.id BETWEEN 5 AND 25"),
            new Case(World.ARCS, "ST_Touches(a.g, b.g)"),
            new Case(World.ARCS, "ST_Intersects(a.g, b.g) AND a.id % 3 = b.id % 3 AND abs(a.id - b.id) < 20"),
            new Case(World.GLOBE, "ST_DWithin(a.g, b.g, 3e5) AND abs(a.d - b.d) < 2e5 AND a.id <> b.id"),
            new Case(World.ARCTIC, "ST_Distance(a.g, b.g) < 2e5 AND a.d < b.id * 5000 AND b.id * 5000 < a.d + 2e5"),
            new Case(World.POINTS, "ST_Equals(a.g, b.g) AND a.id < b.id AND a.id + b.id < 200"),
            new Case(World.FEET, "ST_DWithin(a.g, b.g, 0.5) AND ST_Area(a.g) < ST_Area(b.g)"));

    private final SparkSession spark = Spark.session();

    @TestFactory
    Stream<DynamicTest> aSelfJoinEqualsTheNestedLoop() {
        Random random = new Random(1);
        return SELF_JOINS.stream()
                .map(test -> dynamicTest(test.toString(), () -> {
                    JoinTables.create(spark, test.world, random.nextLong());
                    spark.table("a").where("id < 200").localCheckpoint().createOrReplaceTempView("a");
                    spark.table("a").createOrReplaceTempView("b");
                    EveryPair pairs = EveryPair.of(spark, test.condition);
                    assertThat(pairs.rows()).extracting(pair -> pair.get(4)).contains(true, false);
                    List<String> others = EveryPair.JOIN_TYPES.subList(1, EveryPair.JOIN_TYPES.size());
                    Stream.concat(
                                    Stream.of("INNER", "FULL"),
                                    Effort.share(others, 1, SELF_JOINS.indexOf(test)).stream())
                            .distinct()
                            .forEach(type -> {
                                spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
                                spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(4) > 0);
                                spark.conf().set("spark.sql.shuffle.partitions", random.nextInt(2, 8));
                                pairs.check("MERGE(a)", type);
                            });
                }));
    }

    /** The second table has the same rows, but Spark cannot know that. */
    @ParameterizedTest
    @ValueSource(strings = {"", "AND abs(a.id - b.id) < 9", "AND a.id % 2 = b.id % 2"})
    void aSelfJoinIsShuffledOnce(String rest) {
        String join = "SELECT /*+ MERGE(a) */ a.id, b.id FROM (SELECT id, ST_Point(id * 99, 0) g FROM range(5000)) a"
                + " JOIN (SELECT id, ST_Point(id * 99, 0) g FROM range(%s)) b ON ST_DWithin(a.g, b.g, 1) ";
        Dataset<Row> same = spark.sql(join.formatted("5000") + rest);
        Dataset<Row> other = spark.sql(join.formatted("4999, -1, -1") + rest);
        assertThat(EveryPair.ids(same)).hasSize(5000).isEqualTo(EveryPair.ids(other));
        assertThat(EveryPair.metric(same, "dataSize")).isLessThan(EveryPair.metric(other, "dataSize") * 5 / 6);
    }

    @Test
    void probeRowsFarFromAllIndexedRowsAreNotShuffled() {
        String join =
                "SELECT /*+ MERGE(a) */ a.id FROM " + POINTS + " %s JOIN " + SQUARES + " ON ST_Contains(b.g, a.g)";
        String query = join.replace("id % 200", "id %% 200");
        Dataset<Row> anti = spark.sql(query.formatted("LEFT ANTI", "range(100)"));
        assertThat(anti.collectAsList()).hasSize(39_600);
        assertThat(spark.sql(query.formatted("LEFT", "range(100)")).collectAsList())
                .hasSize(40_000);
        for (String type : List.of("INNER", "RIGHT", "LEFT SEMI")) {
            Dataset<Row> sifted = spark.sql(query.formatted(type, "range(0, 100, 1, 20)"));
            assertThat(sifted.collectAsList()).hasSize(400);
            assertThat(EveryPair.metric(sifted, "dataSize")).isLessThan(EveryPair.metric(anti, "dataSize") / 4);
        }
        // A user's function may give other squares if Spark has to compute them again.
        spark.udf().register("same", (UDF1<Long, Long>) id -> id, DataTypes.LongType);
        Dataset<Row> whole = spark.sql(query.formatted("INNER", "(SELECT same(id) id FROM range(100))"));
        assertThat(whole.collectAsList()).hasSize(400);
        assertThat(EveryPair.metric(whole, "dataSize")).isGreaterThan(EveryPair.metric(anti, "dataSize") / 2);
    }

    /** The points lie along a line of 4,000 units, either in the order of their places or scattered. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSampleReadsOnlyWhatTheBalanceNeeds(boolean isSorted) {
        spark.conf().set("spark.sql.shuffle.partitions", 8);
        spark.udf()
                .register(
                        "counted", (UDF1<Long, Boolean>) id -> ROWS_READ.incrementAndGet() > 0, DataTypes.BooleanType);
        ROWS_READ.set(0);
        List<Row> tasks = spark.sql("""
                        SELECT count(*) FROM (
                          SELECT /*+ MERGE(b) */ spark_partition_id() task
                          FROM (SELECT ST_Point(%s / 100, 0.5) g FROM range(0, 400000, 1, 10) WHERE counted(id)) a
                          JOIN (SELECT ST_MakeEnvelope(id * 100 - 0.005, 0, id * 100 + 99.995, 1) g FROM range(40)) b
                          ON ST_Contains(b.g, a.g))
                        GROUP BY task""".formatted(isSorted ? "id" : "pmod(hash(id), 400000)"))
                .collectAsList();
        assertThat(tasks.stream().mapToLong(task -> task.getLong(0)).sum()).isEqualTo(400_000);
        assertThat(tasks).hasSize(8).allMatch(task -> task.getLong(0) < 60_000);
        long readForSample = ROWS_READ.get() - 400_000;
        assertThat(readForSample >= 400_000).isEqualTo(isSorted);
    }

    @Test
    void aRangeJoinStartsAStageOfGeneratedCode() {
        spark.conf().set("spark.sql.adaptive.enabled", false);
        String sides = POINTS + " JOIN " + SQUARES.formatted("range(100)") + " ON ST_Contains(b.g, a.g)";
        Dataset<Row> join = spark.sql("SELECT /*+ MERGE(a) */ sum(ST_XMax(b.g) - ST_XMin(b.g)) FROM " + sides);
        assertThat(join.queryExecution().executedPlan().toString())
                .containsPattern("\\*\\(1\\) HashAggregate.*partial_sum(.|\\n)*\\*\\(1\\) PartitionedSpatialJoin");
        assertThat(join.collectAsList().get(0).getDouble(0)).isEqualTo(800);
        assertThat(spark.sql("SELECT count(*) FROM (SELECT /*+ MERGE(a) */ a.id FROM " + sides + " LIMIT 7)")
                        .first()
                        .getLong(0))
                .isEqualTo(7);
    }
}
