package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.JoinTables.World;
import io.loxo.testing.Spark;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joins on a bound on the Hausdorff or the Fréchet distance. */
class SimilarityJoinTest {
    private final SparkSession spark = Spark.session();

    /** The tables have empty shapes, and distances that are NULL, NaN or negative. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            GRID;   ST_HausdorffDistance(a.g, b.g) < 2 * b.d;  BROADCAST(b); LEFT
            ARCTIC; 2 * a.d >= ST_FrechetDistance(b.g, a.g);   MERGE(b);     INNER
            FEET;   ST_FrechetDistance(a.g, b.g) <= 4 * a.d;   BROADCAST(b); INNER
            ARCS;   5 * b.d > ST_HausdorffDistance(a.g, b.g);  MERGE(b);     FULL
            """)
    void theIndexFindsWhatEveryPairGives(World world, String condition, String hint, String type) {
        JoinTables.create(spark, world, 1);
        EveryPair pairs = EveryPair.of(spark, condition);
        assertThat(pairs.expected("INNER")).hasSizeBetween(20, pairs.rows().size() / 2);
        pairs.check(hint, type);
    }

    /** Six trips take each of ten routes. All leave one depot on longitude 180, so that all their boxes meet. */
    @Test
    void onlyTracksThatAreAlikeAreMeasured() {
        spark.sql("""
                SELECT trip AS id, ST_Track_Agg(ST_GeogPoint(
                  180 + ping * cos(trip % 10 * 0.63) / 100 + hash(trip, ping) % 10 / 2e4, ping * sin(trip % 10 * 0.63) / 100),
                  timestamp_seconds(ping)) AS g
                FROM (SELECT int(id DIV 8) AS trip, id % 8 AS ping FROM range(480)) GROUP BY trip
                """).localCheckpoint().createOrReplaceTempView("a");
        spark.table("a").createOrReplaceTempView("b");
        EveryPair pairs = EveryPair.of(spark, "ST_FrechetDistance(a.g, b.g) < 70");
        assertThat(pairs.expected("INNER")).hasSizeBetween(61, 359);
        Dataset<Row> join = pairs.check("MERGE(b)", "INNER");
        assertThat(EveryPair.metric(join, "matches")).isBetween(61L, 360L);
    }
}
