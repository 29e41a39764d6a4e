package io.loxo.group;

import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;

/** One task's groups before the shuffle. When its memory is used up it passes all of them on, and starts again. */
final class PartialGroups extends MemoryConsumer {
    /** The objects behind one group. */
    private static final int GROUP_OVERHEAD = 320;
    /** A buffer doubles as it grows, so it may take twice the bytes of its rows. */
    private static final int ROW_FACTOR = 2;

    private static final long GRANT = 1 << 20;
    private static final long MOST_BYTES = 64 << 20;
    private static final double HARDLY_FEWER = 0.8;

    private final GroupBuffers buffers;
    private final Iterator<InternalRow> rows;

    private long mostBytes = MOST_BYTES;

    PartialGroups(GroupBuffers buffers, Iterator<InternalRow> rows) {
        super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
        this.buffers = buffers;
        this.rows = rows;
        Rdds.atTaskEnd(() -> freeMemory(getUsed()));
    }

    /** A group may come several times. */
    Iterator<InternalRow> results() {
        return LazyIterator.flatMap(new LazyIterator<>(this::nextBatch), batch -> batch);
    }

    /** The groups cannot be passed on before the next operator asks for them. */
    @Override
    public long spill(long size, MemoryConsumer trigger) {
        return 0;
    }

    private @Nullable Iterator<InternalRow> nextBatch() {
        freeMemory(getUsed());
        Map<UnsafeRow, InternalRow> groups = new LinkedHashMap<>();
        UnsafeRow lastKey = null;
        InternalRow buffer = null;
        long bytes = 0;
        long count = 0;
        for (; hasRoom(bytes) && rows.hasNext(); count++) {
            InternalRow row = rows.next();
            UnsafeRow key = buffers.keyOf(row);
            // Rows of one group often come together, and then need no look-up.
            if (buffer == null || !key.equals(lastKey)) {
                lastKey = key.copy();
                int before = groups.size();
                buffer = groups.computeIfAbsent(lastKey, unused -> buffers.newBuffer());
                bytes += groups.size() > before ? GROUP_OVERHEAD + key.getSizeInBytes() : 0;
            }
            buffers.update(buffer, row);
            bytes += row instanceof UnsafeRow packed ? (long) ROW_FACTOR * packed.getSizeInBytes() : GROUP_OVERHEAD;
        }
        // Where most rows are groups of their own, a large table saves little, and a small one stays in the cache.
        mostBytes = groups.size() > HARDLY_FEWER * count ? GRANT : MOST_BYTES;
        return groups.isEmpty()
                ? null
                : LazyIterator.map(
                        groups.entrySet().iterator(), group -> buffers.partialResult(group.getKey(), group.getValue()));
    }

    private boolean hasRoom(long bytes) {
        if (bytes > getUsed() + GRANT && bytes < mostBytes) {
            acquireMemory(bytes - getUsed());
        }
        return bytes <= getUsed() + GRANT;
    }
}
