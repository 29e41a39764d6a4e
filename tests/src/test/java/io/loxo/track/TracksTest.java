package io.loxo.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.EveryPair;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import io.loxo.types.Track;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.CoordinateXYM;

/** Tracks through files, joins, user code and streams. */
class TracksTest {
    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "geoparquet", "orc", "csv", "json"})
    void aTrackComesBackFromAFile(String format) {
        Dataset<Row> written = Spark.tracks(spark);
        written.write().format(format).save(folder + "/out");
        DataFrameReader reader = spark.read().format(format);
        Dataset<Row> read =
                (format.endsWith("parquet") ? reader : reader.schema(written.schema())).load(folder + "/out");
        assertThat(read.schema().simpleString()).isEqualTo(written.schema().simpleString());
        assertThat(read.count()).isEqualTo(written.count());
        assertThat(written.exceptAll(read).count()).isZero();
    }

    @Test
    void geoJsonKeepsTheTimes() {
        Spark.tracks(spark).write().format("geojson").save(folder + "/out");
        Dataset<Row> read = spark.read().format("geojson").load(folder + "/out").selectExpr("id", "geometry");
        assertThat(Spark.tracks(spark).exceptAll(read).count()).isZero();
    }

    @Test
    void aFilterOnTracksSkipsAndStaysRight() {
        spark.sql(
                        "SELECT ST_Track_Agg(ST_GeogPoint(id / 100, 9), timestamp_seconds(id)) AS t FROM range(2000) GROUP BY id DIV 10")
                .write()
                .format("geoparquet")
                .option("hilbert", "t")
                .option("maxRecordsPerFile", 20)
                .save(folder + "/out");
        for (String filter : List.of(
                "ST_DWithin(t, gpoint '(5.05 9)', 10)", "ST_CPAWithin(t, track '(5.05 9 0, 5.05 9 9000)', 10)")) {
            Dataset<Row> query = spark.read()
                    .format("geoparquet")
                    .load(folder + "/out")
                    .where(filter)
                    .selectExpr("unix_seconds(ST_StartTime(t))");
            assertThat(Spark.shown(query)).containsExactly("500");
            assertThat(query.queryExecution().executedPlan().toString()).contains("GeoParquet where t meets");
        }
    }

    @Test
    void userCodeSeesALineWithM() {
        Track track = new Track(new CoordinateXYM(1, 2, 3), new CoordinateXYM(4, 5, 6.5));
        Dataset<Row> table =
                spark.createDataFrame(List.of(RowFactory.create(track)), new StructType().add("t", SpatialTypes.TRACK));
        assertThat(Spark.shown(table)).containsExactly("LINESTRING M(1 2 3,4 5 6.5)");
        assertThat(table.toJavaRDD()
                        .repartition(2)
                        .map(row -> row.<Track>getAs(0))
                        .first()
                        .getCoordinateN(1)
                        .getM())
                .isEqualTo(6.5);
        assertThat(table.as(SpatialTypes.TRACK.encoder())
                        .first()
                        .getCoordinateN(0)
                        .getM())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"BROADCAST(b), LEFT", "MERGE(b), FULL", "MERGE(b), INNER"})
    void aJoinOnClosestApproachIsIndexedByPlaceAndTime(String hint, String type) {
        for (String name : List.of("a", "b")) {
            spark.sql(
                            "SELECT int(id DIV 4) AS id, ST_Track_Agg(ST_GeogPoint(180 + hash(id DIV 4, '%1$s') %% 50 / 1e3 + hash(id) %% 20 / 1e3, 60 + hash(id, '%1$s') %% 20 / 1e3),"
                                            .formatted(name)
                                    + " timestamp_seconds(hash(id DIV 4, '%s', 1) %% 500 + id %% 4 * 60)) AS g FROM range(321) GROUP BY 1"
                                            .formatted(name))
                    .localCheckpoint()
                    .createOrReplaceTempView(name);
        }
        EveryPair pairs = EveryPair.of(spark, "ST_CPAWithin(a.g, b.g, 700)");
        assertThat(pairs.expected("INNER")).hasSizeBetween(30, 1000);
        assertThat(pairs.check(hint, type).queryExecution().executedPlan().toString())
                .contains(", window ");
    }

    @Test
    void aTrackOfOverTenMillionPingsIsRefused() {
        Throwable thrown = catchThrowable(() -> spark.sql(
                        "SELECT ST_Track_Agg(gpoint '(0 0)', timestamp_seconds(id)) FROM range(0, 1000000000000, 1, 1)")
                .collectAsList());
        assertThat(Spark.messages(thrown)).contains("ST_Track_Agg", "at most 10,000,000 pings", "track_episodes");
    }

    @Test
    void aStreamKeepsItsPingsOverARestart() throws Exception {
        Path pings = Files.createDirectory(folder.resolve("pings"));
        Dataset<Row> tracks = spark.readStream()
                .schema("van int, lon double, t int")
                .csv(pings.toString())
                .groupBy("van")
                .agg(org.apache.spark.sql.functions.expr("ST_Track_Agg(ST_GeogPoint(lon, 0), timestamp_seconds(t))"));
        List<String> seen = new CopyOnWriteArrayList<>();
        org.apache.spark.api.java.function.VoidFunction2<Dataset<Row>, Long> keep =
                (rows, number) -> seen.addAll(Spark.shown(rows));
        for (String batch : List.of("1,5,50", "1,7,70\n1,2,20")) {
            Files.writeString(Files.createTempFile(pings, "batch", ".csv"), batch);
            StreamingQuery query = tracks.writeStream()
                    .outputMode("complete")
                    .foreachBatch(keep)
                    .option("checkpointLocation", folder + "/checkpoint")
                    .start();
            try {
                query.processAllAvailable();
            } finally {
                query.stop();
            }
        }
        assertThat(seen).containsExactly("1 | NULL", "1 | LINESTRING M(2 0 20,5 0 50,7 0 70)");
    }
}
