package io.loxo.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** Loxo alone, in a small heap: the partitioned joins, a join with most points in one spot, and huge shapes. */
public final class Stress {
    private static final double MOST_IMBALANCE = 3;
    /** A square kilometre of central Zagreb, in World-Point units. */
    private static final String CROWDED =
            "SELECT /*+ MERGE(l) */ count(*) FROM lots l JOIN (SELECT IF(id % 10 = 0, ST_Point(x, y),"
                    + " ST_Point(11909000 + pmod(x, 9600), 38515000 + pmod(y, 9600))) AS g FROM pings) p ON ST_Contains(ST_GeomFromWKB(l.wkb), p.g)";

    /** Two shapes of half a million vertices: the largest country, and a copy of it beyond its east coast. */
    private static final String HUGE =
            "SELECT %s FROM (SELECT a, ST_Translate(a, 7e7, 0) AS b FROM (SELECT ST_Segmentize(ST_GeomFromWKB(wkb), 255) AS a"
                    + " FROM (SELECT wkb FROM countries ORDER BY length(wkb) DESC LIMIT 1)))";

    private Stress() {}

    /** The folder of the tables. */
    public static void main(String[] args) throws IOException {
        try (SparkSession spark = Contestant.start(Engine.LOXO, Path.of(args[0]))) {
            System.out.println("| In a heap of " + Runtime.getRuntime().maxMemory() / (1 << 20)
                    + " MB | Time | Answer |\n|---|--:|--:|");
            for (Workload join : Workload.named(List.of("join-lots", "join-self"))) {
                time(spark, join.name(), join.sql(Engine.LOXO));
            }
            for (String measure : List.of(
                    "ST_NPoints(b)", "ST_Distance(a, b)", "ST_MaxDistance(a, b)", "ST_Length(ST_LongestLine(a, b))")) {
                time(spark, measure, HUGE.formatted(measure));
            }
            double imbalance = imbalance(spark);
            System.out.printf(
                    Locale.ROOT, "%nThe slowest cell of the crowded join took %.1f times the median one.%n", imbalance);
            System.exit(imbalance <= MOST_IMBALANCE ? 0 : 1);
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
        time(spark, "join-lots, 90% of the points in 1 km²", CROWDED);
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

    private static void time(SparkSession spark, String name, String sql) {
        Lane.Timing timing = Contestant.run(spark, sql);
        System.out.printf(Locale.ROOT, "| %s | %.1f s | %,.0f |%n", name, timing.seconds(), timing.answer());
    }
}
