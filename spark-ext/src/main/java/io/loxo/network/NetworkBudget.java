package io.loxo.network;

import io.loxo.shape.LoxoException;
import java.util.Locale;
import org.apache.spark.SparkContext;

/**
 * The memory that there is for a network, which is checked before any of its rows reaches the driver.
 *
 * @param resultBytes the most that the driver may collect
 */
record NetworkBudget(long executorHeap, long driverHeap, long resultBytes) {
    /** The rest of a heap is for Spark and for the rows of the query. */
    private static final double SHARE_OF_HEAP = 0.8;

    /** Spark keeps a broadcast both as its value and as the pieces that it sends. */
    private static final int COPIES = 2;

    private static final String BY_REGION = ", or filter the network in a view and go on one region at a time";

    static NetworkBudget of(SparkContext context) {
        long own = Runtime.getRuntime().maxMemory();
        long results = context.conf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return new NetworkBudget(
                context.isLocal() ? own : (long) context.executorMemory() << 20,
                own,
                results > 0 ? results : Long.MAX_VALUE);
    }

    /** Whether a network needs so much that those of earlier queries should make room for it. */
    boolean isTight(Tally size) {
        return onExecutor(size) > executorHeap / 4 || COPIES * size.packedBytes() > driverHeap / 8;
    }

    void check(Tally size) {
        check(
                size,
                onExecutor(size),
                (long) (SHARE_OF_HEAP * (double) executorHeap),
                "on each executor",
                "spark.executor.memory (in local mode, spark.driver.memory)");
        check(size, COPIES * size.packedBytes(), driverHeap / 2, "on the driver", "spark.driver.memory");
        check(size, size.packedBytes(), resultBytes, "to be collected", "spark.driver.maxResultSize");
    }

    private static long onExecutor(Tally size) {
        return size.bytesToBuild() + COPIES * size.packedBytes();
    }

    private static void check(Tally size, long needed, long allowed, String where, String setting) {
        if (needed > allowed) {
            throw new LoxoException(
                    "Network too large",
                    String.format(
                            Locale.ROOT,
                            "its %,d edges need %,d MB %s, and may have %,d MB. Raise %s%s",
                            size.edges(),
                            needed >> 20,
                            where,
                            allowed >> 20,
                            setting,
                            BY_REGION));
        }
    }
}
