package io.loxo.bench;

import static java.util.Objects.requireNonNull;

import io.loxo.Loxo;
import io.loxo.PingHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StateOperatorProgress;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.StreamingQueryProgress;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;

/** The table functions on simulated vans: whole histories against Spark's own sort, and the rate and the state of streams. */
public final class Histories {
    private static final int PINGS = 10_000_000;
    private static final int HISTORY_VEHICLES = 2_000;
    private static final int HISTORY_SECONDS_BETWEEN_PINGS = 10;
    private static final int ROUNDS = 2;
    private static final double MOST_RATIO = 1.5;

    private static final int STREAM_VEHICLES = 100_000;
    private static final int STREAM_SECONDS_BETWEEN_PINGS = 30;
    private static final int ZONES = 10_000;

    /** Together the micro-batches last as long as the longest trip, so that the state reaches its lasting size. */
    private static final int BATCHES = 8;

    private static final int BATCH_SECONDS = 300;
    private static final int WARM_UP_BATCHES = 2;

    /** Each write gives so many files, one from each task. */
    private static final int FILES = 2;

    private static final double STOP_METRES = 50;
    private static final String STOP_PERIOD = "5min";

    private final SparkSession spark;
    private final Path folder;

    private Histories(SparkSession spark, Path folder) {
        this.spark = spark;
        this.folder = folder;
    }

    /** A folder for the files, which are deleted again. A number may follow, which divides the pings, the stream's vehicles and the zones. */
    public static void main(String[] args) throws IOException, StreamingQueryException, TimeoutException {
        int divisor = args.length > 1 ? Integer.parseInt(args[1]) : 1;
        Path folder = Files.createTempDirectory(Path.of(args[0]), "histories");
        double ratio;
        try (SparkSession spark = Engine.LOXO.session().getOrCreate()) {
            Histories histories = new Histories(spark, folder);
            ratio = histories.batches(PINGS / divisor);
            histories.streams(STREAM_VEHICLES / divisor, ZONES / divisor);
        } finally {
            FileUtil.fullyDelete(folder.toFile());
        }
        System.exit(ratio <= MOST_RATIO * (1 + Result.DRIFT) ? 0 : 1);
    }

    /** Gives the worst ratio to ORDER BY. */
    private double batches(int pings) {
        print(
                "| %,d pings, in a heap of %d MB | Episodes | `track_episodes` | `ORDER BY` | Ratio | `DISTRIBUTE BY` and `SORT BY` | Ratio |",
                pings, Runtime.getRuntime().maxMemory() >> 20);
        print("|---|--:|--:|--:|--:|--:|--:|");
        double worst = 0;
        for (int vehicles : new int[] {HISTORY_VEHICLES, 1}) {
            String path = folder.resolve("history-" + vehicles).toString();
            int tasks = Math.min(FILES, vehicles);
            write(path, tasks, task -> inTurns(task * vehicles / tasks, vehicles / tasks, pings / tasks));
            Dataset<Row> table = spark.read().parquet(path);
            Dataset<Row> episodes = history(table).trackEpisodes(STOP_METRES, STOP_PERIOD);
            // Counting also warms the code up.
            long count = episodes.count();
            double[] seconds = leastSeconds(List.of(
                    episodes,
                    table.orderBy("id", "time"),
                    table.repartition(table.col("id")).sortWithinPartitions("id", "time")));
            print(
                    "| %,d %s | %,d | %.1f s | %.1f s | %.2f | %.1f s | %.2f |",
                    vehicles,
                    vehicles == 1 ? "vehicle" : "vehicles",
                    count,
                    seconds[0],
                    seconds[1],
                    seconds[0] / seconds[1],
                    seconds[2],
                    seconds[0] / seconds[2]);
            worst = Math.max(worst, seconds[0] / seconds[1]);
        }
        return worst;
    }

    /** The queries take turns. Each computes all columns of all its rows, and writes them nowhere. */
    private static double[] leastSeconds(List<Dataset<Row>> queries) {
        double[] least = new double[queries.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < least.length; i++) {
                long start = System.nanoTime();
                queries.get(i).write().format("noop").mode("append").save();
                least[i] = Math.min(least[i], (System.nanoTime() - start) / 1e9);
            }
        }
        return least;
    }

    private void streams(int vehicles, int zones) throws StreamingQueryException, TimeoutException {
        String path = folder.resolve("stream").toString();
        for (int batch = 0; batch < BATCHES; batch++) {
            long start = SimulatedVan.FIRST_SECOND + (long) batch * BATCH_SECONDS;
            write(path, FILES, task -> during(task * vehicles / FILES, vehicles / FILES, start));
        }
        PingHistory live = history(spark.readStream()
                .schema(spark.read().parquet(path).schema())
                .option("maxFilesPerTrigger", FILES)
                .parquet(path)
                .withWatermark("time", "1 minute"));
        print(
                "%n| A stream of %,d vehicles | Pings a second | Pings in a micro-batch | Rows | Bytes of state for each vehicle |",
                vehicles);
        print("|---|--:|--:|--:|--:|");
        run(
                String.format(Locale.ROOT, "`track_visits`, %,d zones", zones),
                live.trackVisits(zones(zones), "id", "geometry"));
        run("`track_episodes`", live.trackEpisodes(STOP_METRES, STOP_PERIOD));
    }

    /** The state's size is that of its last version in the heap of Spark's default store, with the keys and the map. */
    private void run(String name, Dataset<Row> found) throws StreamingQueryException, TimeoutException {
        StreamingQuery query = found.writeStream()
                .format("noop")
                .option("checkpointLocation", folder + "/checkpoint-" + System.nanoTime())
                .trigger(Trigger.AvailableNow())
                .start();
        query.awaitTermination();
        List<StreamingQueryProgress> timed = Arrays.stream(query.recentProgress())
                .filter(batch -> batch.batchId() >= WARM_UP_BATCHES && batch.batchId() < BATCHES)
                .toList();
        long pings =
                timed.stream().mapToLong(StreamingQueryProgress::numInputRows).sum();
        long millis =
                timed.stream().mapToLong(StreamingQueryProgress::batchDuration).sum();
        StateOperatorProgress state = timed.get(timed.size() - 1).stateOperators()[0];
        print(
                "| %s | %,d | %,d | %,d | %,d |",
                name,
                1000 * pings / millis,
                pings / timed.size(),
                timed.stream().mapToLong(batch -> batch.sink().numOutputRows()).sum(),
                requireNonNull(state.customMetrics().get("stateOnCurrentVersionSizeBytes")) / state.numRowsTotal());
    }

    /** Circles with a radius of 100 to 300 m, all over the vans' square. */
    private Dataset<Row> zones(int count) {
        String path = folder.resolve("zones").toString();
        String centre = "ST_GeogPoint(%s + %s * rand(1), %s + %s * rand(2))"
                .formatted(SimulatedVan.WEST, SimulatedVan.WIDTH, SimulatedVan.SOUTH, SimulatedVan.HEIGHT);
        spark.range(0, count, 1, 1)
                .selectExpr("id", "ST_Buffer(" + centre + ", 100 + 200 * rand(3)) AS geometry")
                .write()
                .parquet(path);
        return spark.read().parquet(path);
    }

    private static PingHistory history(Dataset<Row> pings) {
        return Loxo.history(pings, pings.col("id"), pings.col("time"), functions.expr("ST_GeogPoint(lon, lat)"));
    }

    private void write(String path, int tasks, FlatMapFunction<Long, Row> pingsOfTask) {
        spark.range(0, tasks, 1, tasks)
                .flatMap(pingsOfTask, Encoders.row(StructType.fromDDL(SimulatedVan.COLUMNS)))
                .selectExpr("id", "timestamp_seconds(second) AS time", "lon", "lat")
                .write()
                .mode("append")
                .parquet(path);
    }

    /** The vans report in turns, as they do in a log. */
    private static Iterator<Row> inTurns(long firstId, int vehicles, int pings) {
        List<SimulatedVan> vans = LongStream.range(firstId, firstId + vehicles)
                .mapToObj(id -> new SimulatedVan(id, HISTORY_SECONDS_BETWEEN_PINGS))
                .toList();
        return IntStream.range(0, pings)
                .mapToObj(ping -> vans.get(ping % vehicles).next())
                .iterator();
    }

    /** The pings of the micro-batch that starts at a second. */
    private static Iterator<Row> during(long firstId, int vehicles, long start) {
        return LongStream.range(firstId, firstId + vehicles)
                .mapToObj(id -> new SimulatedVan(id, STREAM_SECONDS_BETWEEN_PINGS))
                .flatMap(van -> {
                    while (van.second() < start) {
                        van.next();
                    }
                    Stream.Builder<Row> pings = Stream.builder();
                    while (van.second() < start + BATCH_SECONDS) {
                        pings.add(van.next());
                    }
                    return pings.build();
                })
                .iterator();
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not on the class path
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
