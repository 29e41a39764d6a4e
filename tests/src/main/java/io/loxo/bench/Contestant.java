package io.loxo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Times the workloads on one engine. It prints a line for each: name, seconds, answer. */
public final class Contestant {
    private static final int WARM_UPS = 3;
    private static final int RUNS = 7;
    /** Slow queries get fewer runs: a warm-up ends, and so do the timed runs, once this many seconds have gone. */
    private static final double PATIENCE = 20;

    private Contestant() {}

    /** The engine, the folder of the tables, then any names of workloads. */
    public static void main(String[] args) throws IOException {
        Engine engine = Engine.valueOf(args[0]);
        try (SparkSession spark = engine.session().getOrCreate();
                Stream<Path> tables = Files.list(Path.of(args[1]))) {
            tables.forEach(table -> spark.read()
                    .parquet(table.toString())
                    .createOrReplaceTempView(table.getFileName().toString()));
            for (Workload workload : Workload.named(List.of(args).subList(2, args.length))) {
                String sql = workload.sql(engine);
                run(spark, sql, WARM_UPS);
                List<Timing> runs = run(spark, sql, RUNS);
                runs.sort(Comparator.comparingDouble(Timing::seconds));
                Timing median = runs.get((runs.size() - 1) / 2);
                System.out.println(workload.name() + "\t" + median.seconds() + "\t" + median.answer());
            }
        }
    }

    private static List<Timing> run(SparkSession spark, String sql, int times) {
        List<Timing> runs = new ArrayList<>();
        for (double spent = 0; runs.size() < times && spent < PATIENCE; ) {
            long start = System.nanoTime();
            Number answer = spark.sql(sql).collectAsList().get(0).getAs(0);
            double seconds = (System.nanoTime() - start) / 1e9;
            runs.add(new Timing(seconds, answer.doubleValue()));
            spent += seconds;
        }
        return runs;
    }
}
