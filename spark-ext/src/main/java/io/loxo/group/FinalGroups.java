package io.loxo.group;

import io.loxo.interop.LazyIterator;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;

/** Merges partial results that are sorted by the hash of their keys. It holds only the groups of one hash at a time. */
final class FinalGroups {
    private final GroupBuffers buffers;
    private final ToLongFunction<InternalRow> hash;
    private final LazyIterator<InternalRow> rows;
    private final InternalRow buffer;

    /** The results of the groups whose hash was that of an earlier group. There are seldom any. */
    private Iterator<InternalRow> collided = Collections.emptyIterator();

    FinalGroups(GroupBuffers buffers, ToLongFunction<InternalRow> hash, Iterator<InternalRow> sorted) {
        this.buffers = buffers;
        this.hash = hash;
        this.rows = new LazyIterator<>(() -> sorted.hasNext() ? sorted.next() : null);
        this.buffer = buffers.newBuffer();
    }

    Iterator<InternalRow> results() {
        return new LazyIterator<>(() -> collided.hasNext() ? collided.next() : nextHash());
    }

    /** Reads all rows of the next hash, and gives the result of its first group. */
    private @Nullable InternalRow nextHash() {
        InternalRow first = rows.peek();
        if (first == null) {
            return null;
        }
        UnsafeRow group = buffers.keyOf(first).copy();
        long shared = hash.applyAsLong(first);
        Map<UnsafeRow, InternalRow> others = new LinkedHashMap<>();
        buffers.clear(buffer);
        for (InternalRow row = first; row != null; row = rows.peek()) {
            UnsafeRow key = buffers.keyOf(row);
            if (key.equals(group)) {
                buffers.add(buffer, rows.next());
            } else if (hash.applyAsLong(row) == shared) {
                buffers.add(others.computeIfAbsent(key.copy(), unused -> buffers.newBuffer()), rows.next());
            } else {
                break;
            }
        }
        if (!others.isEmpty()) {
            collided = LazyIterator.map(
                    others.entrySet().iterator(), other -> buffers.result(other.getKey(), other.getValue()));
        }
        return buffers.result(group, buffer);
    }
}
