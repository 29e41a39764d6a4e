package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Structured Streaming, from a folder of files. */
class StreamingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"BROADCAST, BroadcastSpatialJoin", "MERGE, PartitionedSpatialJoin"})
    void aGeofenceJoinWithStateRestartsFromItsCheckpoint(String hint, String operator) throws Exception {
        SparkSession spark = Spark.session();
        Path pings = Files.createDirectory(folder.resolve("pings"));
        spark.readStream()
                .schema(new StructType().add("time", "int").add("position", SpatialTypes.POINT))
                .csv(pings.toString())
                .createOrReplaceTempView("pings");
        spark.sql("SELECT id AS zone, ST_MakeEnvelope(id * 10, 0, id * 10 + 5, 5) AS fence FROM range(3)")
                .createOrReplaceTempView("fences");
        Dataset<Row> tracks = spark.sql("SELECT /*+ " + hint
                + "(fences) */ zone, ST_MakeLine_Agg(position, time), ST_Envelope_Agg(ST_Translate(position, 0, 1))"
                + " FROM pings LEFT JOIN fences ON ST_Contains(fence, position) GROUP BY zone");

        List<String> latest = new CopyOnWriteArrayList<>();
        org.apache.spark.api.java.function.VoidFunction2<Dataset<Row>, Long> keep = (rows, number) -> {
            latest.clear();
            rows.collectAsList().forEach(row -> latest.add(row.mkString(" | ")));
        };
        for (String batch : List.of("1,POINT(1 1)\n4,POINT(7 1)\n3,POINT(3 2)", "2,POINT(2 4)\n5,POINT(8 2)\n6,")) {
            Files.writeString(Files.createTempFile(pings, "batch", ".csv"), batch);
            StreamingQuery query = tracks.writeStream()
                    .outputMode("complete")
                    .foreachBatch(keep)
                    .option("checkpointLocation", folder + "/checkpoint")
                    .start();
            try {
                query.processAllAvailable();
                assertThat(plan(query)).contains(operator);
                assertThat(Arrays.stream(query.recentProgress())
                                .mapToLong(progress -> progress.numInputRows())
                                .sum())
                        .isEqualTo(3);
            } finally {
                query.stop();
            }
        }
        assertThat(latest)
                .containsExactlyInAnyOrder(
                        "null | LINESTRING (7 1, 8 2) | POLYGON ((7 2, 8 2, 8 3, 7 3, 7 2))",
                        "0 | LINESTRING (1 1, 2 4, 3 2) | POLYGON ((1 2, 3 2, 3 5, 1 5, 1 2))");
    }

    /** The checkpoint holds the columns that reach the join, so a filter on a shape must keep running before it. */
    @Test
    void aFilterThatCanFailLeavesTheStateOfAJoinOfStreamsAsItIs() throws Exception {
        SparkSession spark = Spark.session();
        Path zones = Files.createDirectory(folder.resolve("zones"));
        spark.readStream()
                .schema(new StructType().add("id", "int").add("g", SpatialTypes.ANYGEOMETRY))
                .option("sep", ";")
                .csv(zones.toString())
                .createOrReplaceTempView("zones");
        List<String> pairs = new CopyOnWriteArrayList<>();
        org.apache.spark.api.java.function.VoidFunction2<Dataset<Row>, Long> keep =
                (rows, number) -> pairs.addAll(Spark.shown(rows));
        for (String from : List.of(
                "(SELECT id FROM zones WHERE ST_NumInteriorRings(g) = 0) a JOIN zones b USING (id)",
                "zones a JOIN zones b USING (id) WHERE ST_NumInteriorRings(a.g) = 0")) {
            Files.writeString(Files.createTempFile(zones, "batch", ".csv"), "1;POLYGON((0 0, 1 0, 0 1, 0 0))");
            StreamingQuery query = spark.sql("SELECT id FROM " + from)
                    .writeStream()
                    .foreachBatch(keep)
                    .option("checkpointLocation", folder + "/checkpoint")
                    .start();
            try {
                query.processAllAvailable();
            } finally {
                query.stop();
            }
        }
        assertThat(pairs).containsExactly("1", "1", "1", "1");
    }

    /** The class that has this method has moved between Spark's lines. */
    private static String plan(StreamingQuery query) throws ReflectiveOperationException {
        return (String)
                query.getClass().getMethod("explainInternal", boolean.class).invoke(query, false);
    }
}
