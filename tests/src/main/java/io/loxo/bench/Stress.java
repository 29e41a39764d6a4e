package io.loxo.bench;

import static java.util.Objects.requireNonNull;

import io.loxo.shape.LoxoException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** Loxo alone, in a small heap: the partitioned joins, a join with most points in one spot, and huge shapes. */
public final class Stress {
    private static final double MOST_IMBALANCE = 3;
    /** A square kilometre of central Zagreb. */
    private static final String CROWDED =
            "SELECT /*+ MERGE(l) */ count(*) FROM lots l JOIN (SELECT IF(id % 10 = 0, ST_GeogPoint(lon, lat),"
                    + " ST_GeogPoint(15.971 + pmod(lon, 0.013), 45.805 + pmod(lat, 0.009))) AS g FROM pings) p ON ST_Contains(ST_GeogFromWKB(l.wkb), p.g)";

    /** Two shapes of half a million vertices: the largest country, and a copy of it beyond its east coast. */
    private static final String HUGE =
            "SELECT %s FROM (SELECT a, ST_Translate(a, 7e7, 0) AS b FROM (SELECT ST_Segmentize(ST_GeomFromWKB(units), 255) AS a"
                    + " FROM (SELECT units FROM countries ORDER BY length(units) DESC LIMIT 1)))";

    private static final String TENFOLD =
            "SELECT sum(l.id) FROM (SELECT ST_GeogPoint(lon, lat + copy * 1e-6) AS g FROM pings LATERAL VIEW explode(sequence(0, 9)) AS copy) p JOIN lots l ON ST_Contains(ST_GeogFromWKB(l.wkb), g)";
    /** A million pings in a yard of 40 by 55 m are one cluster. The answer is its size. */
    private static final String DEPOT =
            "SELECT count(*) FROM (SELECT ST_ClusterDBSCAN(ST_GeogPoint(15 + rand(1) / 2000, 45 + rand(2) / 2000), 20, 5) OVER () AS cluster"
                    + " FROM range(1000000)) WHERE cluster = 0";

    private static final List<String> BEYOND_LIMITS =
            List.of("ST_Segmentize(line '(0 0, 1e6 0)', 1e-9)", "ST_Buffer(point '(0 0)', 1, 1000000000)");

    private static final int JOINS = 200;
    /** One join's rows and index take about 15 MB, so this is what a few that are not yet collected would hold. */
    private static final double MOST_GROWTH_MB = 60;

    private Stress() {}

    /** The folder of the tables. */
    public static void main(String[] args) throws IOException {
        try (SparkSession spark = Contestant.start(Engine.LOXO, Path.of(args[0]))) {
            System.out.println("| In a heap of " + Runtime.getRuntime().maxMemory() / (1 << 20)
                    + " MB | Time | Answer |\n|---|--:|--:|");
            for (Workload join : Workload.named(List.of(
                    "fleet-in-lots",
                    "fleet-in-lots-partitioned",
                    "lots-with-lots",
                    "lots-with-lots-partitioned",
                    "met"))) {
                time(spark, join.name(), requireNonNull(join.sql(Engine.LOXO)));
            }
            for (String measure : List.of(
                    "ST_NPoints(b)", "ST_Distance(a, b)", "ST_MaxDistance(a, b)", "ST_Length(ST_LongestLine(a, b))")) {
                time(spark, measure, HUGE.formatted(measure));
            }
            time(spark, "100 million pings in the lots", TENFOLD);
            time(spark, "DBSCAN of a million pings in one depot", DEPOT);
            for (String beyond : BEYOND_LIMITS) {
                timeRefusal(spark, beyond);
            }
            time(
                    spark,
                    "ST_Segmentize, just within its limit",
                    "SELECT ST_NPoints(ST_Segmentize(ST_Line(id, 0, 1e6, 0), 0.015)) FROM range(1)");
            double imbalance = imbalance(spark);
            double heapGrowth = heapGrowth(spark);
            System.out.printf(Locale.ROOT, "%nOver %d broadcast joins the heap grew by %.0f MB.", JOINS, heapGrowth);
            System.out.printf(
                    Locale.ROOT, "%nThe slowest cell of the crowded join took %.1f times the median one.%n", imbalance);
            System.exit(imbalance <= MOST_IMBALANCE && heapGrowth <= MOST_GROWTH_MB ? 0 : 1);
        }
    }

    private static double imbalance(SparkSession spark) {
        Map<Integer, List<Long>> millisByStage = new ConcurrentHashMap<>();
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                if (task.taskMetrics().shuffleReadMetrics().recordsRead() > 0) {
                    millisByStage
                            .computeIfAbsent(task.stageId(), stage -> new CopyOnWriteArrayList<>())
                            .add(task.taskMetrics().executorRunTime());
                }
            }
        });
        time(spark, "The pings in the lots, 90% of them in 1 km²", CROWDED);
        try {
            spark.sparkContext().listenerBus().waitUntilEmpty();
        } catch (Exception late) {
            throw new IllegalStateException("The tasks' times did not arrive", late);
        }
        List<Long> cells = Collections.max(millisByStage.values(), Comparator.comparingInt(List::size)).stream()
                .sorted()
                .toList();
        return (double) cells.get(cells.size() - 1) / cells.get(cells.size() / 2);
    }

    private static double heapGrowth(SparkSession spark) {
        String join =
                "SELECT /*+ BROADCAST(c) */ count(*) FROM range(0, 60000, 1, 1) p JOIN counties c ON ST_Contains(ST_GeomFromWKB(units), ST_Point(-7e7 + p.id, 3e7))";
        Contestant.run(spark, join);
        double before = liveMegabytes();
        IntStream.range(0, JOINS).forEach(i -> Contestant.run(spark, join));
        return liveMegabytes() - before;
    }

    /** Spark drops a broadcast some time after a collection has found it unused. */
    private static double liveMegabytes() {
        for (int i = 0; i < 3; i++) {
            System.gc();
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
    }

    private static void timeRefusal(SparkSession spark, String call) {
        long start = System.nanoTime();
        try {
            Contestant.run(spark, "SELECT " + call);
        } catch (LoxoException refused) {
            System.out.printf(Locale.ROOT, "| `%s` | %.1f s | refused |%n", call, (System.nanoTime() - start) / 1e9);
            return;
        }
        throw new IllegalStateException(call + " was not refused");
    }

    private static void time(SparkSession spark, String name, String sql) {
        Lane.Timing timing = Contestant.run(spark, sql);
        System.out.printf(Locale.ROOT, "| %s | %.1f s | %,.0f |%n", name, timing.seconds(), timing.answer());
    }
}
