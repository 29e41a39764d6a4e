package io.loxo.group;

import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * One task's groups before the shuffle. When its memory is used up it passes all of them on, and starts again.
 *
 * <p>A batch cannot spill, and must not starve the operator that takes its results. So it grows only while Spark grants
 * twice what it needs, and it gives the spare half back when it is full, or when another operator asks.
 */
final class PartialGroups extends MemoryConsumer {
    /** Memory is asked for in steps of this size, and the first is taken without asking. */
    private static final long GRANT = 1 << 20;

    private static final long MOST_BYTES =
            Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 16);

    private final Supplier<Batch> newBatch;
    private final Iterator<InternalRow> rows;

    private Iterator<InternalRow> pending = Collections.emptyIterator();
    private long batchBytes;

    PartialGroups(Supplier<Batch> newBatch, Iterator<InternalRow> rows) {
        super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
        this.newBatch = newBatch;
        this.rows = rows;
        Rdds.atTaskEnd(() -> freeMemory(getUsed()));
    }

    /** A group may come several times. */
    Iterator<InternalRow> results() {
        return new LazyIterator<>(() -> {
            if (!pending.hasNext()) {
                // The old batch must be free to be collected while the next is filled.
                pending = Collections.emptyIterator();
                freeMemory(getUsed());
                if (!rows.hasNext()) {
                    return null;
                }
                pending = nextBatch().results();
            }
            return pending.next();
        });
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public long spill(long size, MemoryConsumer trigger) {
        return trigger == this ? 0 : freeSpare();
    }

    private Batch nextBatch() {
        Batch batch = newBatch.get();
        do {
            batch.add(rows.next());
        } while (hasRoom(batch.bytes()) && rows.hasNext());
        freeSpare();
        return batch;
    }

    private boolean hasRoom(long bytes) {
        batchBytes = bytes;
        if (2 * (bytes - GRANT) > getUsed() && bytes < MOST_BYTES) {
            acquireMemory(2 * bytes - getUsed());
        }
        return 2 * (bytes - GRANT) <= getUsed();
    }

    private long freeSpare() {
        long spare = Math.max(0, getUsed() - batchBytes);
        freeMemory(spare);
        return spare;
    }
}
