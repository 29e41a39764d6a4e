package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.testing.Spark;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries beside each other, and queries that are cancelled. */
class ConcurrencyTest {
    private final SparkSession spark = Spark.session();

    /** There is a point in each square of a grid, and 30 boxes of 5 by 150 squares. */
    @Test
    void manyJobsShareOneBroadcastAndItsIndex() throws Exception {
        org.apache.spark.rdd.RDD<InternalRow> joined =
                spark.sql("""
                SELECT /*+ BROADCAST(z) */ p.id FROM range(0, 90000, 1, 4) p
                JOIN (SELECT ST_Segmentize(ST_MakeEnvelope(id * 10, 0, id * 10 + 5, 150), 1) AS g FROM range(30)) z
                ON ST_Contains(z.g, ST_Point(p.id % 300 + 0.5, (p.id div 300) + 0.5))""").queryExecution().toRdd();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Callable<Long>> jobs = IntStream.range(0, 16)
                    .<Callable<Long>>mapToObj(i -> i % 2 == 0
                            ? joined::count
                            : () -> spark.sql(
                                            "SELECT * FROM range(90000) p JOIN range(30) z ON ST_Contains(ST_MakeEnvelope(z.id * 10, 0, z.id * 10 + 5, 150), ST_Point(p.id % 300 + 0.5, (p.id div 300) + 0.5))")
                                    .count())
                    .toList();
            for (Future<Long> count : threads.invokeAll(jobs)) {
                assertThat(count.get()).isEqualTo(30L * 5 * 150);
            }
        } finally {
            threads.shutdown();
        }
    }

    /** Left alone, each query would spend minutes on its first batch of rows. The timeout only ends a hang. */
    @ParameterizedTest
    @Timeout(60)
    @ValueSource(
            strings = {
                "SELECT /*+ BROADCAST(b) */ sum(ST_Length(ST_Buffer(ST_Point(a.id, b.id), 9))) FROM range(0, 999, 1, 1) a JOIN range(50000) b ON ST_DWithin(ST_Point(a.id, 0), ST_Point(0, b.id), 1e6)",
                "SELECT /*+ MERGE(b) */ sum(ST_Length(ST_Buffer(ST_Point(a.id, b.id), 9))) FROM range(0, 9999, 1, 1) a JOIN range(50000) b ON ST_DWithin(ST_Point(a.id, 0), ST_Point(0, b.id), 1e6)",
                "SELECT sum(ST_Area(ST_ConcaveHull(ST_Buffer(ST_Point(id, 0), 1e4, 5000), 0.5))) FROM range(0, 999, 1, 1)"
            })
    void aCancelledQueryLetsGoOfItsTasks(String sql) throws Exception {
        awaitIdleExecutor();
        CompletableFuture<?> query =
                CompletableFuture.runAsync(() -> spark.sql(sql).collect());
        // Only the query's last job calls these. Cancelling between two earlier jobs would find nothing to cancel.
        while (!isAnyThreadIn("io\\.loxo\\.functions\\..*\\.(buffer|concaveHull)")) {
            assertThat(query).isNotDone();
            Thread.sleep(20);
        }
        spark.sparkContext().cancelAllJobs();
        assertThatThrownBy(query::get).hasMessageContaining("cancel");
        awaitIdleExecutor();
    }

    private static void awaitIdleExecutor() throws InterruptedException {
        while (isAnyThreadIn(".*Executor\\$TaskRunner\\.run")) {
            Thread.sleep(20);
        }
    }

    private static boolean isAnyThreadIn(String methodPattern) {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> (frame.getClassName() + "." + frame.getMethodName()).matches(methodPattern));
    }
}
