package io.loxo.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.Effort;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table functions over streams. */
class LiveHistoriesTest {
    private static final Path STORED = Spark.ROOT.resolve("tests/src/test/resources/stored/0.3.0");

    /** Both functions in one query. Each row is text, with its van and the time at which it ends. */
    private static final String BOTH = """
            SELECT to_json(struct(id, state, unix_micros(start_time), metres, hex(point::binary), hex(track::binary))) AS row,
              id, end_time AS time FROM %s
            UNION ALL
            SELECT to_json(struct(id, zone_id, event, unix_micros(time), hex(point::binary))), id, time FROM %s
            """.formatted(Fleet.EPISODES, Fleet.VISITS);

    private final SparkSession spark = Spark.session();
    private final List<String> emitted = new CopyOnWriteArrayList<>();

    @TempDir
    private Path folder;

    private Path files;
    private int fileCount;

    static LongStream seeds() {
        return LongStream.range(0, Effort.THOROUGH ? 10 : 1);
    }

    @BeforeEach
    void prepare() throws IOException {
        files = Files.createDirectory(folder.resolve("files"));
        spark.conf().set("spark.sql.shuffle.partitions", 1);
    }

    @AfterEach
    void stopStreams() throws TimeoutException {
        for (StreamingQuery query : spark.streams().active()) {
            query.stop();
        }
    }

    /** Even seeds keep the state in RocksDB. The other tests use the default store. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aStreamGivesTheClosedRowsOfTheBatch(long seed) throws Exception {
        if (seed % 2 == 0) {
            spark.conf()
                    .set(
                            "spark.sql.streaming.stateStore.providerClass",
                            "org.apache.spark.sql.execution.streaming.state.RocksDBStateStoreProvider");
        }
        spark.conf().set("spark.sql.shuffle.partitions", 1 + seed % 3);
        Random random = new Random(seed);
        List<String> lines = Fleet.lines(random);
        Fleet.addZones(spark);
        watchFiles(Fleet.DELAY);
        String rows = "SELECT row FROM (" + BOTH + ")";
        StreamingQuery query = start(rows);
        int[] cuts =
                random.ints(Effort.THOROUGH ? 8 : 2, 0, lines.size()).sorted().toArray();
        int certainRestart = random.nextInt(cuts.length);
        for (int cut = 0; cut < cuts.length; cut++) {
            send(query, lines.subList(cut == 0 ? 0 : cuts[cut - 1], cuts[cut]));
            if (cut == certainRestart || random.nextInt(3) == 0) {
                query.stop();
                query = start(rows);
            }
        }
        List<String> rest = new ArrayList<>(lines.subList(cuts[cuts.length - 1], lines.size()));
        rest.add(Fleet.muchLater());
        send(query, rest);

        Fleet.pings(spark.read().schema(Fleet.SCHEMA).csv(files.toString())).createOrReplaceTempView("pings");
        List<Row> batch = spark.sql("SELECT row, time < last FROM (" + BOTH + ")"
                        + " JOIN (SELECT id, max(time) AS last FROM pings GROUP BY id) USING (id)")
                .collectAsList();
        List<String> closed = batch.stream()
                .filter(row -> row.getBoolean(1))
                .map(row -> row.getString(0))
                .toList();
        assertThat(closed).hasSizeGreaterThan(100);
        assertThat(emitted)
                .doesNotHaveDuplicates()
                .containsAll(closed)
                .isSubsetOf(batch.stream().map(row -> row.getString(0)).toList());
        // At a van's last ping a silence can end, and so can a trip after a long wait. A stop or a visit stays open.
        assertThat(emitted)
                .filteredOn(row -> !closed.contains(row))
                .allMatch(row -> row.matches(".*(moving|silent).*"));
    }

    /** The van's last ping is at 60.0005 s, and its trip is certain 600 s later. Only the other van moves the watermark. */
    @Test
    void aRowComesAsSoonAsItIsCertainAndLatePingsAreCounted() throws Exception {
        watchFiles(0);
        StreamingQuery query = start(
                "SELECT concat_ws(' ', id.van, state, track::string) FROM track_episodes('pings', 50, tp '5min')");
        send(query, List.of("a,60000500,0.01,0", "a,1000000,0,0", "b,660000999,5,5"));
        assertThat(emitted).isEmpty();

        send(query, List.of("a,30000000,0.5,0", "a,660000000,0.5,0", "b,660001000,5,5"));
        assertThat(emitted).containsExactly("a moving LINESTRING M(0 0 1,0.01 0 60.0005)");
        assertThat(Arrays.stream(query.recentProgress())
                        .flatMap(progress -> Arrays.stream(progress.stateOperators()))
                        .mapToLong(state -> state.numRowsDroppedByWatermark())
                        .sum())
                .isEqualTo(2);
    }

    @Test
    void theZonesAreReadForEachMicroBatch() throws Exception {
        Path zones = folder.resolve("zones.csv");
        // Spark keeps the length of a file that it has listed, so both versions are equally long.
        Files.writeString(zones, "old,0.00\n");
        spark.read()
                .schema("id STRING, west DOUBLE")
                .csv(zones.toString())
                .selectExpr("id", "ST_MakeEnvelope(west, -1, 1, 1, 4326) AS geometry")
                .createOrReplaceTempView("zones");
        watchFiles(0);
        StreamingQuery query =
                start("SELECT concat_ws(' ', event, zone_id, unix_seconds(time)) FROM track_visits('pings', 'zones')");
        send(query, List.of("a,10000000,0.01,0", "a,20000000,0.02,0"));
        assertThat(emitted).containsExactly("enter old 10");

        Files.writeString(zones, "new,0.03\n");
        send(query, List.of("a,40000000,0.04,0"));
        assertThat(emitted).containsExactly("enter old 10", "exit old 20", "enter new 30");
    }

    @Test
    void aStreamNeedsAWatermarkOnItsTimeAndZonesThatAreNoStream() {
        Dataset<Row> pings = Fleet.pings(spark.readStream().schema(Fleet.SCHEMA).csv(files.toString()));
        pings.withColumn("received", pings.col("time"))
                .withWatermark("received", "1 minute")
                .createOrReplaceTempView("pings");
        assertThatThrownBy(() -> spark.sql("SELECT * FROM " + Fleet.EPISODES))
                .hasMessageContaining("their column time needs a watermark");
        watchFiles(0);
        assertThatThrownBy(() -> spark.sql("SELECT * FROM track_visits('pings', 'pings')"))
                .hasMessageContaining("The zones of track_visits cannot be a stream");
    }

    /** The check must sample the pings through a watermark, and through a node that only a stream can plan. */
    @Test
    void degreesThatAreTakenForUnitsFailAStream() throws TimeoutException {
        spark.readStream()
                .schema(Fleet.SCHEMA)
                .csv(files.toString())
                .withColumn("time", functions.expr("timestamp_micros(micros)"))
                .withWatermark("time", "1 minute")
                .dropDuplicatesWithinWatermark("van", "time")
                .selectExpr("van AS id", "time", "ST_Point(lon, lat) AS point")
                .createOrReplaceTempView("pings");
        StreamingQuery query = start("SELECT state FROM " + Fleet.EPISODES);
        assertThat(Spark.messages(catchThrowable(() -> send(query, List.of("a,1000000,15.98,45.81")))))
                .contains("seems to hold longitudes and latitudes, and reaches track_episodes");
    }

    /** The checkpoint holds a trip of which the watermark has passed six pings. The van stops at the eighth. */
    @Test
    void aStreamOfEpisodesGoesOnFromAStoredCheckpoint() throws Exception {
        resume("episodes", storedQuery("episodes"));
        assertThat(emitted)
                .containsExactly(
                        "van moving LINESTRING M(0 0 60,0.01 0 120,0.02 0 180,0.03 0 240,0.04 0 300,0.05 0 360,"
                                + "0.06 0 420,0.07 0 480)");
    }

    /** The checkpoint holds a van that is inside the zone. */
    @Test
    void aStreamOfVisitsGoesOnFromAStoredCheckpoint() throws Exception {
        resume("visits", storedQuery("visits"));
        assertThat(emitted).containsExactly("van exit depot 450");
    }

    @Test
    void aCheckpointWhoseZonesHadIdsOfAnotherTypeIsRefused() throws IOException {
        String changed = storedQuery("visits").replace("'depot'", "7");
        assertThat(Spark.messages(catchThrowable(() -> resume("visits", changed))))
                .contains("the zones' id is now int");
    }

    private void watchFiles(int delaySeconds) {
        Fleet.pings(spark.readStream().schema(Fleet.SCHEMA).csv(files.toString()))
                .withWatermark("time", delaySeconds + " seconds")
                .createOrReplaceTempView("pings");
    }

    private StreamingQuery start(String query) throws TimeoutException {
        return writer(query).start();
    }

    private DataStreamWriter<Row> writer(String query) {
        return spark.sql(query)
                .writeStream()
                .foreachBatch((Dataset<Row> batch, Long number) -> {
                    batch.collectAsList().forEach(row -> emitted.add(row.getString(0)));
                })
                .option("checkpointLocation", folder.resolve("checkpoint").toString());
    }

    private void send(StreamingQuery query, List<String> lines) throws IOException {
        Files.move(Files.write(folder.resolve("next.csv"), lines), files.resolve(fileCount++ + ".csv"));
        query.processAllAvailable();
    }

    private static String storedQuery(String name) throws IOException {
        return Files.readString(STORED.resolve(name).resolve("query.sql"));
    }

    /** Release 0.3.0 ran two micro-batches of eight pings, and left the checkpoint. This runs the third. */
    private void resume(String name, String query) throws Exception {
        FileUtils.copyDirectory(
                STORED.resolve(name).resolve("checkpoint").toFile(),
                folder.resolve("checkpoint").toFile());
        spark.conf().set("spark.sql.streaming.noDataMicroBatches.enabled", false);
        spark.readStream()
                .format("rate-micro-batch")
                .option("rowsPerBatch", 8)
                .option("numPartitions", 1)
                .load()
                .selectExpr(
                        "'van' AS id",
                        "timestamp_seconds(60 + 60 * value) AS time",
                        "ST_GeogPoint(least(value, 7) / 100, 0) AS point")
                .withWatermark("time", "2 minutes")
                .createOrReplaceTempView("pings");
        writer(query).trigger(Trigger.AvailableNow()).start().awaitTermination();
    }
}
