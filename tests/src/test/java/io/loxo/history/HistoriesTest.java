package io.loxo.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.Loxo;
import io.loxo.LoxoExtensions;
import io.loxo.testing.Effort;
import io.loxo.testing.Spark;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table functions over batches, and their place in a session. histories.sql has the single cases and the errors. */
class HistoriesTest {
    private static final String DRIVE =
            "SELECT 1 AS id, timestamp_seconds(60 * id) AS time, ST_GeogPoint(id / 100, 0) AS point FROM range(3)";

    static LongStream seeds() {
        return LongStream.range(0, Effort.THOROUGH ? 10 : 1);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBatchGivesTheRowsOfTheFunctionsOnTracks(long seed) {
        SparkSession spark = Spark.session();
        Dataset<String> lines = spark.createDataset(Fleet.lines(new Random(seed)), Encoders.STRING());
        Fleet.pings(spark.read().schema(Fleet.SCHEMA).csv(lines)).createOrReplaceTempView("pings");
        Fleet.addZones(spark);
        spark.sql("SELECT id, ST_Track_Agg(point, time) AS t FROM pings WHERE id IS NOT NULL GROUP BY id")
                .createOrReplaceTempView("tracks");

        List<Row> episodes = spark.sql("SELECT id, inline(ST_Episodes(t, 50, tp '3min', tp '8min')) FROM tracks")
                .collectAsList();
        assertThat(episodes).extracting(row -> row.getString(1)).contains("moving", "stopped", "silent");
        assertThat(spark.sql("SELECT * FROM " + Fleet.EPISODES).collectAsList())
                .containsExactlyInAnyOrderElementsOf(episodes);

        List<Row> events = spark.sql("""
                SELECT id, zone_id, inline(array(
                  ('enter' AS event, ST_StartTime(visit) AS time, ST_StartPoint(visit) AS point),
                  ('exit' AS event, ST_EndTime(visit) AS time, ST_EndPoint(visit) AS point)))
                FROM (SELECT tracks.id, zones.id AS zone_id, explode(ST_Visits(t, geometry, tp '8min')) AS visit FROM tracks, zones)""").collectAsList();
        assertThat(events).hasSizeGreaterThan(100);
        assertThat(spark.sql("SELECT * FROM " + Fleet.VISITS).collectAsList())
                .containsExactlyInAnyOrderElementsOf(events);
    }

    @Test
    void aStoredViewFindsItsTablesInItsOwnDatabaseAndAnalysisRunsNoJob() {
        SparkSession spark = Spark.session();
        spark.sql("CREATE DATABASE fleet");
        try {
            spark.sparkContext().setJobGroup("analysis of a history", "", false);
            spark.sql("USE fleet");
            spark.sql("CREATE VIEW pings AS " + DRIVE);
            spark.sql("CREATE VIEW zones AS SELECT id, ST_MakeEnvelope(0.005, -1, 1, 1, 4326) AS geometry"
                    + " FROM range(1)");
            spark.sql("CREATE VIEW events AS SELECT * FROM track_visits('pings', 'fleet.`zones`')");
            spark.sql("CREATE VIEW trips AS WITH p AS (SELECT * FROM pings)"
                    + " SELECT * FROM track_episodes('p', 50, tp '5min')");
            spark.sql("USE default");
            spark.sql("CREATE TEMPORARY VIEW pings AS SELECT 1 AS other");
            assertThat(spark.sql("EXPLAIN SELECT * FROM fleet.events").first().getString(0))
                    .contains("History", "BroadcastExchange");
            assertThat(spark.sparkContext().statusTracker().getJobIdsForGroup("analysis of a history"))
                    .isEmpty();

            assertThat(Spark.shown(spark.sql("SELECT event, unix_seconds(time) FROM fleet.events ORDER BY time")))
                    .containsExactly("enter | 30", "exit | 120");
            Dataset<Row> trips = spark.table("fleet.trips");
            assertThat(Spark.shown(trips.as("a").join(trips.as("b"), "id").select("a.state", "b.track")))
                    .containsExactly("moving | LINESTRING M(0 0 0,0.01 0 60,0.02 0 120)");
        } finally {
            spark.sparkContext().clearJobGroup();
            spark.sql("DROP DATABASE fleet CASCADE");
        }
    }

    @Test
    void theFunctionsAreDescribed() {
        assertThat(Spark.session()
                        .sql("DESCRIBE FUNCTION track_visits")
                        .collectAsList()
                        .toString())
                .contains("track_visits(pings: table, zones: table [, max_gap: timeperiod])");
    }

    @Test
    void prefixOnlyKeepsThePrefixedNames() {
        SparkEnv.get().conf().set("spark.loxo.prefixOnly", "true");
        SparkSession spark;
        try {
            spark = Spark.sessionWith(new LoxoExtensions()::apply);
        } finally {
            SparkEnv.get().conf().remove("spark.loxo.prefixOnly");
        }
        assertThat(spark.catalog().functionExists("loxo_track_episodes")).isTrue();
        // Before Spark 4.2 the other sessions of this JVM have made it a built-in.
        if (Spark.isAtLeast("4.2")) {
            assertThat(spark.catalog().functionExists("track_episodes")).isFalse();
        }
    }

    @Test
    void aSessionThatWasStartedWithoutLoxoSaysWhatToDo() {
        SparkSession spark = Spark.sessionWith(extensions -> {});
        // Spark makes the analyzer for the first query.
        spark.sql("SELECT 1");
        Loxo.enable(spark);
        String query = "SELECT state FROM track_episodes(TABLE(" + DRIVE + "), 50, INTERVAL 5 MINUTES)";
        assertThatThrownBy(() -> spark.sql(query)).hasMessageContaining("spark.newSession()");
        assertThat(Spark.shown(spark.newSession().sql(query))).containsExactly("moving");
    }
}
