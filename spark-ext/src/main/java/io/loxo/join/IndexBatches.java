package io.loxo.join;

import io.loxo.exchange.InputSample;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Spools;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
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
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;
import org.jspecify.annotations.Nullable;

/**
 * The indexed side of one cell, in batches that fit the memory that Spark grants. Mostly there is one batch. Otherwise
 * this is a block nested loop: the probe side is spooled, to disk where needed, and is read once for each batch.
 */
final class IndexBatches extends MemoryConsumer implements Iterator<IndexedRows> {
    private static final long GRANT = 1 << 20;

    private final Iterator<InternalRow> indexedRows;
    private final Iterator<InternalRow> probeRows;
    private final JoinRows join;

    private @Nullable ExternalAppendOnlyUnsafeRowArray spool;
    private boolean started;

    IndexBatches(Iterator<InternalRow> indexedRows, Iterator<InternalRow> probeRows, JoinRows join) {
        super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
        this.indexedRows = indexedRows;
        this.probeRows = probeRows;
        this.join = join;
        Rdds.atTaskEnd(this::close);
    }

    /** There is always a first batch, if only an empty one: an outer join must still see its probe rows. */
    @Override
    public boolean hasNext() {
        return !started || indexedRows.hasNext();
    }

    @Override
    public IndexedRows next() {
        started = true;
        freeMemory(getUsed());
        List<InternalRow> rows = new ArrayList<>();
        long needed = 0;
        long share = fairShare();
        // Twice the need is asked for, and half given back: the spool and the operators downstream need room too.
        while (indexedRows.hasNext() && (needed < GRANT || (2 * needed < share && reserve(2 * needed)))) {
            UnsafeRow row = ((UnsafeRow) indexedRows.next()).copy();
            rows.add(row);
            needed += InputSample.indexedBytes(row, join.spec().keys().shape(row));
        }
        freeMemory(Math.max(0, getUsed() - needed));
        return IndexedRows.of(rows, UnaryOperator.identity(), join);
    }

    /** The probe rows for the current batch, in the same order each time. */
    Iterator<InternalRow> probeRows() {
        if (spool == null && !hasNext()) {
            return probeRows;
        }
        if (spool == null) {
            spool = Spools.create();
            while (probeRows.hasNext()) {
                spool.add((UnsafeRow) probeRows.next());
            }
        }
        return LazyIterator.map(Scala.iterator(spool.generateIterator()), row -> row);
    }

    /** Gives everything back. */
    void close() {
        freeMemory(getUsed());
        if (spool != null) {
            join.metrics().spilled().add(spool.spillSize());
            spool.clear();
            spool = null;
        }
    }

    /** A batch is in use until its last probe row, so it has nothing to give up. */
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
            acquireMemory(bytes - getUsed() + GRANT);
        }
        return getUsed() >= bytes;
    }
}
