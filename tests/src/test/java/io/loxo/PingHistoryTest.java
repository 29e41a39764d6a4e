package io.loxo;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.testing.Spark;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table functions on Datasets. */
class PingHistoryTest {
    private static final List<String> VISITS = List.of("van | yard | enter | 90.0", "van | yard | exit | 150.0");

    private final SparkSession spark = Spark.session();

    /** Along the equator: two minutes of driving, ten parked, one more of driving, and a silent hour. */
    private final Dataset<Row> pings = spark.sql(
            "SELECT 'van' AS `van's`, timestamp_seconds(t) AS seen, ST_GeogPoint(lon, 0) AS place, 7 AS id"
                    + " FROM VALUES (0, 60), (0.01, 120), (0.02, 180), (0.02, 780), (0.03, 840), (1, 4440) AS v(lon, t)");

    private final Dataset<Row> zones =
            spark.sql("SELECT 'yard' AS name, ST_MakeEnvelope(0.005, -1, 0.015, 1, 4326) AS outline");

    @Test
    void aBatchTakesAnyColumnsAndLeavesNoView() {
        PingHistory history = Loxo.history(pings, "van's", "seen", "place");
        assertThat(episodes(history.trackEpisodes(50, Duration.ofMinutes(5))))
                .containsExactly("moving | 180", "stopped | 780", "moving | 840", "silent | 4440");
        assertThat(episodes(history.withMaxGap("2h").trackEpisodes(50, "5min")))
                .containsExactly("moving | 180", "stopped | 780", "moving | 4440");
        assertThat(visits(history.trackVisits(zones, "name", "outline"))).isEqualTo(VISITS);
        assertThat(visits(history.withMaxGap(Duration.ofSeconds(30)).trackVisits(zones, "name", "outline")))
                .isEmpty();
        assertThatThrownBy(() -> history.trackEpisodes(50, "5min'), 1")).hasMessageContaining("5min'), 1");
        assertThatThrownBy(() -> history.trackVisits(spark.newSession().range(1), "id", "id"))
                .hasMessageContaining("one SparkSession");
        assertThat(spark.sql("SHOW VIEWS").where("isTemporary").collectAsList()).isEmpty();
    }

    @Test
    void aStreamKeepsItsWatermark(@TempDir Path folder) throws Exception {
        pings.write().parquet(folder + "/pings");
        Dataset<Row> stream = spark.readStream()
                .schema(pings.schema())
                .parquet(folder + "/pings")
                .withWatermark("seen", "1 minute");
        List<String> seen = new CopyOnWriteArrayList<>();
        VoidFunction2<Dataset<Row>, Long> keep = (rows, number) -> seen.addAll(visits(rows));
        Loxo.history(stream, col("van's"), col("seen"), col("place"))
                .trackVisits(zones, col("name"), col("outline"))
                .writeStream()
                .foreachBatch(keep)
                .option("checkpointLocation", folder + "/checkpoint")
                .trigger(Trigger.AvailableNow())
                .start()
                .awaitTermination();
        assertThat(seen).isEqualTo(VISITS);
    }

    private static List<String> episodes(Dataset<Row> found) {
        return Spark.shown(found.orderBy("end_time").selectExpr("state", "unix_seconds(end_time)"));
    }

    private static List<String> visits(Dataset<Row> found) {
        return Spark.shown(found.orderBy("time").selectExpr("id", "zone_id", "event", "round(double(time))"));
    }
}
