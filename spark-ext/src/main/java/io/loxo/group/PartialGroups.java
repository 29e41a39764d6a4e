package io.loxo.group;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.TaskContext;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/** One task's groups before the shuffle. When its memory is used up it passes all of them on, and starts again. */
final class PartialGroups extends MemoryConsumer {
    /** Memory is asked for in steps of this size, and the first is taken without asking. */
    private static final long GRANT = 1 << 20;

    /** The rest is left to the other operators of the task, since a batch cannot spill. */
    private static final long MOST_BYTES =
            Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 16);

    private final GroupBuffers buffers;
    private final int keyFields;
    private final int rowFields;
    private final UnaryOperator<InternalRow> pack;
    private final Iterator<InternalRow> rows;

    private Iterator<InternalRow> pending = Collections.emptyIterator();

    PartialGroups(GroupBuffers buffers, int keyFields, List<Attribute> input, Iterator<InternalRow> rows) {
        super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
        this.buffers = buffers;
        this.keyFields = keyFields;
        this.rowFields = input.size();
        this.pack = BoundColumns.projection(BoundColumns.bind(input, input));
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
                pending = nextBatch().results(buffers);
            }
            return pending.next();
        });
    }

    /** The groups cannot be passed on before the next operator asks for them. */
    @Override
    public long spill(long size, MemoryConsumer trigger) {
        return 0;
    }

    private RowBatch nextBatch() {
        RowBatch batch = new RowBatch(keyFields, rowFields);
        do {
            InternalRow row = rows.next();
            batch.add(buffers.keyOf(row), row instanceof UnsafeRow packed ? packed : (UnsafeRow) pack.apply(row));
        } while (hasRoom(batch.bytes()) && rows.hasNext());
        return batch;
    }

    private boolean hasRoom(long bytes) {
        if (bytes > getUsed() + GRANT && bytes < MOST_BYTES) {
            acquireMemory(bytes - getUsed());
        }
        return bytes <= getUsed() + GRANT;
    }
}
