package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One engine's JVM. For each line of SQL that it reads, it writes a line with the seconds and the answer. */
public final class Contestant {
    /** A query that takes longer is given up, and has no answer. */
    static final int MOST_SECONDS = 150;

    private Contestant() {}

    /** The engine, and the folder of the tables. */
    public static void main(String[] args) throws IOException {
        Engine engine = Engine.valueOf(args[0]);
        SparkSession spark = start(engine, Path.of(args[1]));
        Timer clock = new Timer(true);
        BufferedReader queries = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Layouts layouts = null;
        for (String sql = queries.readLine(); sql != null; sql = queries.readLine()) {
            boolean skips = sql.contains(Layouts.TABLE);
            if (skips && layouts == null) {
                layouts = new Layouts(spark, engine, Path.of(args[1]));
            }
            // A nested loop cannot be cancelled, so the JVM ends, and the race starts another.
            TimerTask giveUp = new TimerTask() {
                @Override
                public void run() {
                    System.out.println(MOST_SECONDS + " NaN NaN");
                    System.exit(0);
                }
            };
            clock.schedule(giveUp, MOST_SECONDS * 1000L);
            Lane.Timing timing = skips ? requireNonNull(layouts).run(spark, sql) : run(spark, sql);
            giveUp.cancel();
            System.out.println(timing.seconds() + " " + timing.answer() + " " + timing.shareRead());
        }
        spark.stop();
    }

    static SparkSession start(Engine engine, Path data) throws IOException {
        SparkSession spark = engine.session().getOrCreate();
        try (Stream<Path> tables = Files.list(data)) {
            tables.forEach(table -> spark.read()
                    .parquet(table.toString())
                    .createOrReplaceTempView(table.getFileName().toString().replace(".parquet", "")));
        }
        return spark;
    }

    /** The answer is the sum of the last column. */
    static Lane.Timing run(SparkSession spark, String sql) {
        long start = System.nanoTime();
        Dataset<Row> result = spark.sql(sql);
        double answer = result.collectAsList().stream()
                .mapToDouble(row -> row.get(row.size() - 1) instanceof Number number ? number.doubleValue() : 0)
                .sum();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (spark.conf().get("spark.sql.extensions").contains("loxo")
                && result.queryExecution().executedPlan().toString().matches("(?s).*(NestedLoop|Cartesian).*")) {
            throw new IllegalStateException("Loxo ran a nested loop for " + sql);
        }
        return new Lane.Timing(seconds, answer, Double.NaN);
    }
}
