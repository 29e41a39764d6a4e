package io.loxo.track;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.Spark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How ST_Series_Agg runs. The values of the functions on series are in series.sql. */
class SeriesTest {
    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @Test
    void anyPartitioningGivesTheGreatestReadingOfEachTimeInOrder() {
        String readings = "SELECT id % 200 AS van, timestamp_seconds(hash(id) % 40) AS time, hash(id, 1) / 7 AS value"
                + " FROM range(0, 20000, 1, 5)";
        Dataset<Row> series = spark.sql("SELECT van, ST_Series_Agg(value, time) FROM (" + readings + ") GROUP BY van");
        Dataset<Row> expected = spark.sql("SELECT van, array_sort(collect_list((time, value)))"
                + " FROM (SELECT van, time, max(value) AS value FROM (" + readings
                + ") GROUP BY van, time) GROUP BY van");
        assertThat(series.collectAsList()).hasSize(200).containsExactlyInAnyOrderElementsOf(expected.collectAsList());
        assertThat(series.queryExecution().executedPlan().toString())
                .contains("PartialSpatialAggregate", "FinalSpatialAggregate");
    }

    @Test
    void aSeriesOfOverTenMillionReadingsIsRefused() {
        Throwable thrown = catchThrowable(
                () -> spark.sql("SELECT ST_Series_Agg(id, timestamp_seconds(id)) FROM range(0, 1000000000000, 1, 1)")
                        .collectAsList());
        assertThat(Spark.messages(thrown)).contains("ST_Series_Agg", "at most 10,000,000 readings");
    }

    @Test
    void aStreamKeepsItsReadingsOverARestart() throws Exception {
        assertThat(restartWith("1,5,50", "fuel")).containsExactly("1 | [5.0]");
        assertThat(restartWith("1,7,70\n1,2,20\n1,4,50", "fuel")).containsExactly("1 | [2.0, 5.0, 7.0]");
        assertThat(Spark.messages(catchThrowable(() -> restartWith("1,8,80", "fuel > 3"))))
                .contains("the checkpoint holds numbers");
    }

    private List<String> restartWith(String lines, String value) throws Exception {
        Path readings = Files.createDirectories(folder.resolve("readings"));
        Files.writeString(Files.createTempFile(readings, "batch", ".csv"), lines);
        List<String> seen = new CopyOnWriteArrayList<>();
        VoidFunction2<Dataset<Row>, Long> keep = (rows, number) -> seen.addAll(Spark.shown(rows));
        StreamingQuery query = spark.readStream()
                .schema("van int, fuel double, t int")
                .csv(readings.toString())
                .groupBy("van")
                .agg(expr("ST_Series_Agg(" + value + ", timestamp_seconds(t)).value"))
                .writeStream()
                .outputMode("complete")
                .foreachBatch(keep)
                .option("checkpointLocation", folder + "/checkpoint")
                .start();
        try {
            query.processAllAvailable();
        } finally {
            query.stop();
        }
        return seen;
    }
}
