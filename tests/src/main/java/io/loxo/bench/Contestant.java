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

/** One engine's JVM. For each line with a limit in seconds and SQL, it writes a line with the seconds and the answer. */
public final class Contestant {

    private Contestant() {}

    /** The engine, and the folder of the tables. */
    public static void main(String[] args) throws IOException {
        Engine engine = Engine.valueOf(args[0]);
        SparkSession spark = start(engine, Path.of(args[1]));
        Timer clock = new Timer(true);
        BufferedReader queries = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Layouts layouts = null;
        for (String line = queries.readLine(); line != null; line = queries.readLine()) {
            double limit = Double.parseDouble(line.substring(0, line.indexOf(' ')));
            String sql = line.substring(line.indexOf(' ') + 1);
            boolean skips = sql.contains(Layouts.TABLE);
            if (skips && layouts == null) {
                layouts = new Layouts(spark, engine, Path.of(args[1]));
            }
            TypedTables.register(spark, Path.of(args[1]), sql);

            TimerTask giveUp = new TimerTask() {
                @Override
                public void run() {
                    System.out.println(limit + " NaN NaN");
                    System.exit(0);
                }
            };
            clock.schedule(giveUp, (long) (limit * 1000));
            try {
                Lane.Timing timing = skips ? requireNonNull(layouts).run(spark, sql) : run(spark, sql);
                System.out.println(timing.seconds() + " " + timing.answer() + " " + timing.shareRead());
            } catch (Exception failure) {
                System.err.println(engine.title() + " fails: "
                        + failure.toString().lines().findFirst().orElse(""));
                System.out.println("NaN NaN NaN");
            }
            giveUp.cancel();
        }
        spark.stop();
    }

    static SparkSession start(Engine engine, Path data) throws IOException {
        return withTables(engine.session(), data);
    }

    static SparkSession withTables(SparkSession.Builder session, Path data) throws IOException {
        SparkSession spark = session.getOrCreate();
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
