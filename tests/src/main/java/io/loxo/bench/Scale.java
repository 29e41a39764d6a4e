package io.loxo.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** How the joins grow with ten times the rows, and shrink with a second executor. Each executor is a JVM with one core. */
public final class Scale {
    private static final int HEAP_MB = 2048;
    /** The width of the map. Each copy of the world lies beside the last, so that no place gets denser. */
    private static final String SHIFTED =
            "(SELECT id, ST_Translate(ST_GeomFromWKB(units), copy * 268435456.0, 0) AS g FROM %s LATERAL VIEW explode(sequence(0, %d)) AS copy)";

    private record Join(String name, IntFunction<String> sql) {}

    private static final List<Join> JOINS = List.of(
            new Join(
                    "fleet in counties",
                    copies -> "SELECT /*+ BROADCAST(c) */ count(*) FROM " + table("fleet", copies) + " p JOIN "
                            + table("counties", copies) + " c ON ST_Contains(c.g, p.g)"),
            new Join(
                    "pings in lots",
                    copies -> "SELECT /*+ MERGE(l) */ count(*) FROM " + table("pings", copies) + " p JOIN "
                            + table("lots", copies) + " l ON ST_Contains(l.g, p.g)"),
            new Join(
                    "lots with lots",
                    copies -> "SELECT /*+ MERGE(b) */ count(*) FROM " + table("lots", copies) + " a JOIN "
                            + table("lots", copies) + " b ON ST_Intersects(a.g, b.g) AND a.id < b.id"));

    /** Sums up the tasks of a query. */
    private static final class Usage extends SparkListener {
        private final AtomicLong peak = new AtomicLong();
        private final AtomicLong shuffled = new AtomicLong();
        private final AtomicLong spilled = new AtomicLong();

        @Override
        public void onTaskEnd(SparkListenerTaskEnd task) {
            peak.accumulateAndGet(task.taskMetrics().peakOnHeapExecutionMemory(), Math::max);
            shuffled.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
            spilled.addAndGet(task.taskMetrics().diskBytesSpilled());
        }
    }

    private Scale() {}

    /** The folder of the tables. SPARK_HOME must hold Spark's jars and Loxo's. */
    public static void main(String[] args) throws Exception {
        System.out.println(
                "| Join | Rows | Executors | Time | Most memory of a task | Shuffled | Spilled | Pairs |\n|---|--:|--:|--:|--:|--:|--:|--:|");
        for (int executors = 1; executors <= 2; executors++) {
            try (SparkSession spark = Contestant.withTables(
                    Engine.LOXO
                            .session()
                            .master("local-cluster[" + executors + ",1," + HEAP_MB + "]")
                            .config("spark.executor.memory", HEAP_MB + "m"),
                    Path.of(args[0]))) {
                for (Join join : JOINS) {
                    Contestant.run(spark, join.sql.apply(1));
                    measure(spark, join, 1, executors);
                    if (executors == 2) {
                        measure(spark, join, 10, executors);
                    }
                }
            }
        }
    }

    private static void measure(SparkSession spark, Join join, int copies, int executors) throws Exception {
        Usage usage = new Usage();
        spark.sparkContext().addSparkListener(usage);
        Lane.Timing timing = Contestant.run(spark, join.sql.apply(copies));
        spark.sparkContext().listenerBus().waitUntilEmpty();
        spark.sparkContext().removeSparkListener(usage);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d× | %d | %.1f s | %,d MB | %,d MB | %,d MB | %,.0f |%n",
                join.name,
                copies,
                executors,
                timing.seconds(),
                usage.peak.get() >> 20,
                usage.shuffled.get() >> 20,
                usage.spilled.get() >> 20,
                timing.answer());
    }

    private static String table(String name, int copies) {
        return SHIFTED.formatted(name, copies - 1);
    }
}
