package io.loxo.join;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.execution.SQLExecution;
import org.jspecify.annotations.Nullable;

/**
 * The heap that each executor can spare for the indexes of {@link CachedSide}s. It is a part of what Spark leaves to its
 * users' objects, so an index never competes with a sort or an aggregate. The driver keeps the accounts, and all joins
 * that run at one time share the one budget. {@link IndexAdmission} holds tasks to it that run after their loan has
 * ended.
 */
public final class BroadcastBudget {
    /** Spark sets so much of the heap aside before it applies {@code spark.memory.fraction}. */
    private static final long RESERVED_BYTES = 300 << 20;

    /** The rest is for the indexes' caches, and for everything else that a task makes. */
    private static final double SHARE = 0.75;

    /** Beyond this, to build one index would hold up all of an executor's tasks for too long. */
    private static final long MOST_BYTES = 4L << 30;

    private static final List<Loan> LOANS = new ArrayList<>();

    /** A loan ends with its query's execution, or, outside any execution, when its holder is garbage. */
    private record Loan(
            long bytes,
            WeakReference<Object> holder,
            @Nullable Long execution) {
        boolean hasEnded() {
            return holder.get() == null || (execution != null && SQLExecution.getQueryExecution(execution) == null);
        }
    }

    private BroadcastBudget() {}

    /** The whole budget in bytes. */
    public static long of(SparkContext context) {
        long heap = context.isLocal() ? Runtime.getRuntime().maxMemory() : (long) context.executorMemory() << 20;
        double ofUsers = 1 - context.conf().getDouble("spark.memory.fraction", 0.6);
        return Math.min(MOST_BYTES, (long) (SHARE * ofUsers * (double) (heap - RESERVED_BYTES)));
    }

    /** How many executors would each build an index: those that run, or those that the application has asked for. */
    public static int executors(SparkContext context) {
        if (context.isLocal()) {
            return 1;
        }
        SparkConf conf = context.conf();
        int wanted = conf.getBoolean("spark.dynamicAllocation.enabled", false)
                ? conf.getInt("spark.dynamicAllocation.maxExecutors", 1)
                : conf.getInt("spark.executor.instances", 1);
        // The driver is listed among the executors.
        return Math.max(wanted, context.getExecutorMemoryStatus().size() - 1);
    }

    /** The bytes that other joins have left. */
    static synchronized long left(SparkContext context) {
        LOANS.removeIf(Loan::hasEnded);
        return of(context) - LOANS.stream().mapToLong(Loan::bytes).sum();
    }

    /** Takes so many bytes for the current execution, and says whether they were left. */
    static synchronized boolean borrow(SparkContext context, long bytes, Object holder) {
        return bytes <= left(context) && LOANS.add(new Loan(bytes, new WeakReference<>(holder), execution(context)));
    }

    static synchronized void repay(Object holder) {
        LOANS.removeIf(loan -> loan.holder.refersTo(holder));
    }

    /** The id of the query execution that this thread works for. */
    static @Nullable Long execution(SparkContext context) {
        String id = context.getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
        return id == null ? null : Long.valueOf(id);
    }
}
