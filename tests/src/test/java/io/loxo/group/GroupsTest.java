package io.loxo.group;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Spark;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps before and after the shuffle, against Spark's own way of collecting each group. */
class GroupsTest {
    private static final String ROWS =
            "(SELECT id, %s AS k, ST_Point(hash(id) %% 1000, hash(id, 1) %% 1000) AS g, repeat('x', %d) || id AS note FROM range(0, %d, 1, 2))";

    /** The last case has more bytes than a task may hold, so its groups are passed on several times. */
    @ParameterizedTest
    @CsvSource({"id % 700, 1, 5000", "id DIV 9, 1, 5000", "'nullif(id % 3, 0)', 1, 5000", "id % 200, 40000, 8000"})
    void aggregatesOfAllSortsShareBothSteps(String key, int padding, int count) {
        SparkSession spark = Spark.session();
        String from = " FROM " + ROWS.formatted(key, padding, count) + " GROUP BY k";
        String sparks =
                "k, count(*), avg(id) FILTER (WHERE id % 2 = 0), right(max(note), 5), sort_array(collect_set(id % 5)), approx_count_distinct(id % 4), sum(id::decimal(30, 2)), ";
        Dataset<Row> found = spark.sql("SELECT " + sparks
                + "ST_ConvexHull_Agg(g), ST_NumGeometries(ST_Collect_Agg(g) FILTER (WHERE id > 99)), ST_MakeLine_Agg(g, id)"
                + from);
        Dataset<Row> expected = spark.sql("SELECT " + sparks
                + "ST_ConvexHull(ST_Collect(collect_list(g))), nullif(count_if(id > 99), 0), ST_MakeLine(transform(array_sort(collect_list(struct(id, g)), (a, b) -> int(a.id - b.id)), r -> r.g))"
                + from);

        assertThat(found.collectAsList()).containsExactlyInAnyOrderElementsOf(expected.collectAsList());
        assertThat(found.queryExecution().executedPlan().toString())
                .contains("PartialSpatialAggregate", "FinalSpatialAggregate");
    }

    /** The keys of the last case have more bytes than a task may hold. */
    @ParameterizedTest
    @CsvSource({
        "id % 700, 5000",
        "id DIV 9, 5000",
        "'nullif(id % 3, 0)', 100",
        "'repeat(string(id % 4000), 12000)', 8001"
    })
    void extentsAgreeWithSparksMinAndMax(String key, int count) {
        SparkSession spark = Spark.session();
        String from = " FROM (SELECT id, k, IF(id % 11 = 0, NULL, g) AS g FROM " + ROWS.formatted(key, 1, count)
                + ") GROUP BY k";
        Dataset<Row> found = spark.sql(
                "SELECT xxhash64(k), ST_Envelope_Agg(g), ST_YMax(ST_Envelope_Agg(g) FILTER (WHERE id > 50))" + from);
        Dataset<Row> expected = spark.sql(
                "SELECT xxhash64(k), ST_MakeEnvelope(min(ST_X(g)), min(ST_Y(g)), max(ST_X(g)), max(ST_Y(g))), max(ST_Y(g)) FILTER (WHERE id > 50)"
                        + from);

        assertThat(found.collectAsList()).containsExactlyInAnyOrderElementsOf(expected.collectAsList());
        assertThat(found.queryExecution().executedPlan().toString()).contains("PartialExtents");
        assertThat(expected.queryExecution().executedPlan().toString()).doesNotContain("PartialExtents");
    }

    @Test
    void severalKeysAreSortedByTheirHash() {
        SparkSession spark = Spark.session();
        String query =
                "SELECT k, array(IF(id %% 4 = 0, -0d, id %% 2)), nullif(string(id %% 3), '0'), avg(id), %s FROM %s GROUP BY 1, 2, 3";
        String rows = ROWS.formatted("id % 700", 1, 9000);
        Dataset<Row> found = spark.sql(query.formatted("ST_ConvexHull_Agg(g)", rows));
        assertThat(found.collectAsList())
                .containsExactlyInAnyOrderElementsOf(
                        spark.sql(query.formatted("ST_ConvexHull(ST_Collect(collect_list(g)))", rows))
                                .collectAsList());
        assertThat(found.queryExecution().executedPlan().toString()).contains("xxhash64");
    }

    /** Spark's hash passes over NULLs, so the keys (1, NULL) and (NULL, 1) have the same one. */
    @Test
    void groupsWithOneHashStayApart() {
        assertThat(Spark.shown(Spark.session()
                        .sql(
                                "SELECT IF(k = 0, 1, NULL), IF(k = 1, 1, NULL), ST_NumGeometries(ST_Collect_Agg(g)), sum(id) FROM "
                                        + ROWS.formatted("id % 2", 1, 7) + " GROUP BY 1, 2")))
                .containsExactlyInAnyOrder("1 | NULL | 4 | 12", "NULL | 1 | 3 | 9");
    }

    @Test
    void keysThatDifferOnlyInCaseShareAGroupIfTheirCollationSaysSo() {
        assertThat(Spark.shown(Spark.session()
                        .sql("SELECT ST_NumGeometries(ST_Collect_Agg(g)) FROM "
                                + ROWS.formatted("IF(id % 2 = 0, 'a', 'A') COLLATE UTF8_LCASE", 1, 6) + " GROUP BY k")))
                .containsExactly("6");
    }

    @Test
    void aMapCanBeOneOfTheKeys() {
        assertThat(Spark.shown(Spark.session()
                        .sql("SELECT map('odd', id % 2), k, ST_NumGeometries(ST_Collect_Agg(g)) FROM "
                                + ROWS.formatted("id DIV 4", 1, 6) + " GROUP BY 1, 2")))
                .containsExactlyInAnyOrder(
                        "{odd -> 0} | 0 | 2", "{odd -> 1} | 0 | 2", "{odd -> 0} | 1 | 1", "{odd -> 1} | 1 | 1");
    }

    @Test
    void distinctAndRollupStillHold() {
        assertThat(Spark.shown(Spark.session()
                        .sql("SELECT k, count(DISTINCT id % 10), ST_NumGeometries(ST_Collect_Agg(g)) FROM "
                                + ROWS.formatted("id % 2", 1, 1000) + " GROUP BY ROLLUP (k) ORDER BY k")))
                .containsExactly("NULL | 10 | 1000", "0 | 5 | 500", "1 | 5 | 500");
    }
}
