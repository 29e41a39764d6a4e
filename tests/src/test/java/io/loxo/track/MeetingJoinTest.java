package io.loxo.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.EveryPair;
import io.loxo.testing.Spark;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joins on ST_CPAWithin of tracks that have gaps. */
class MeetingJoinTest {
    private static SparkSession spark;

    /** Each track has 30 pings on both sides of longitude 180, and falls silent for 20 minutes after every tenth. */
    @BeforeAll
    static void createTracks() {
        spark = Spark.session();
        spark.sql("""
                SELECT van AS id, make_dt_interval(0, 0, 5 + van % 2 * 25) AS max_gap, ST_Track_Agg(
                  ST_GeogPoint(180 + hash(van, ping DIV 10) % 20 / 1e3 + ping % 10 / 2e3, 60 + hash(ping DIV 10, van) % 10 / 1e3),
                  timestamp_seconds(hash(van) % 2000 + ping * 30 + ping DIV 10 * 1200)) AS g
                FROM (SELECT int(id DIV 30) AS van, id % 30 AS ping FROM range(1200)) GROUP BY van
                """).localCheckpoint().createOrReplaceTempView("a");
        spark.table("a").createOrReplaceTempView("b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ST_CPAWithin(a.g, b.g, 250);                                 MERGE(b);     INNER
            ST_CPAWithin(b.g, a.g, 250, INTERVAL 30 MINUTES);            BROADCAST(b); LEFT
            ST_CPAWithin(a.g, b.g, 250, INTERVAL 20 SECONDS);            MERGE(b);     FULL
            ST_CPAWithin(a.g, b.g, 10 * b.id, a.max_gap) AND a.id < b.id; BROADCAST(b); INNER
            """)
    void theIndexFindsWhatEveryPairGives(String condition, String hint, String type) {
        EveryPair pairs = EveryPair.of(spark, condition);
        assertThat(pairs.expected("INNER")).hasSizeBetween(20, 800);
        assertThat(pairs.check(hint, type).queryExecution().executedPlan().toString())
                .contains(", window ");
    }

    @Test
    void aMaxGapThatIsNotPositiveIsRefused() {
        String condition = "ST_CPAWithin(a.g, b.g, 250, INTERVAL 0 SECONDS)";
        Throwable thrown = catchThrowable(
                () -> EveryPair.join(spark, "BROADCAST(b)", "INNER", condition).collectAsList());
        assertThat(Spark.messages(thrown)).contains("ST_CPAWithin", "max_gap", "must be positive");
    }
}
