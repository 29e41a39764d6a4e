package io.loxo.join;

import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryManager;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/** The memory that Spark grants a task for the rows of a cell that it holds on the heap. */
final class MemoryGrant extends MemoryConsumer {
    private static final long STEP = 1 << 20;

    MemoryGrant() {
        super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
        Rdds.atTaskEnd(this::release);
    }

    /** Copies as many rows as fit, given the heap that each will take. The rows that were held before no longer count. */
    List<InternalRow> hold(Iterator<InternalRow> rows, ToLongFunction<UnsafeRow> bytes) {
        List<InternalRow> held = new ArrayList<>();
        admit(rows, bytes).forEachRemaining(row -> held.add(row.copy()));
        return held;
    }

    /** The same as {@link #hold}, for a caller that copies each row itself. */
    Iterator<InternalRow> admit(Iterator<InternalRow> rows, ToLongFunction<UnsafeRow> bytes) {
        release();
        long[] needed = {0};
        long share = fairShare();
        return new LazyIterator<>(() -> {
            // Twice the need is asked for, and half given back: a spool and the operators downstream need room too.
            if (rows.hasNext() && (needed[0] < STEP || (2 * needed[0] < share && reserve(2 * needed[0])))) {
                UnsafeRow row = (UnsafeRow) rows.next();
                needed[0] += bytes.applyAsLong(row);
                return row;
            }
            freeMemory(Math.max(0, getUsed() - needed[0]));
            return null;
        });
    }

    void release() {
        freeMemory(getUsed());
    }

    /** The rows are in use until they are released, so there is nothing to give up. */
    @Override
    public long spill(long size, MemoryConsumer trigger) {
        return 0;
    }

    /** A task that starts alone is granted more, and would have no room left for its spool once the others have started. */
    private static long fairShare() {
        SparkConf conf = SparkEnv.get().conf();
        MemoryManager memory = SparkEnv.get().memoryManager();
        long pool = memory.maxOnHeapStorageMemory() + memory.onHeapExecutionMemoryUsed();
        Matcher local = Pattern.compile("local\\[(\\d+)").matcher(conf.get("spark.master", ""));
        int tasks = local.lookingAt()
                ? Integer.parseInt(local.group(1))
                : conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
        return (pool - Math.min(pool / 2, memory.onHeapStorageMemoryUsed())) / tasks;
    }

    private boolean reserve(long bytes) {
        if (getUsed() < bytes) {
            acquireMemory(bytes - getUsed() + STEP);
        }
        return getUsed() >= bytes;
    }
}
