package io.loxo.group;

import io.loxo.interop.LazyIterator;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/**
 * Takes rows in any order, and aggregates them one group after another.
 *
 * <p>The obvious way keeps a buffer for each group, and updates it as each row comes. Where groups are interleaved, as
 * pings are in order of arrival, each row then misses the processor's cache once for each object of its buffer. Here a
 * row is only appended to a page, with the number that a hash table gives its key. A counting sort by those numbers
 * then brings each group together, in the order of its rows, and one buffer serves all groups in turn.
 */
final class RowBatch implements Batch {
    private static final int FIRST_CAPACITY = 1 << 10;

    /** So many rows are fetched from memory at once. */
    private static final int PREFETCH = 64;

    private final GroupBuffers buffers;
    private final UnaryOperator<InternalRow> pack;
    private final KeyNumbers keys;
    private final RowPages rows = new RowPages();
    private final UnsafeRow storedRow;

    private int[] rowAddresses = new int[FIRST_CAPACITY];
    private int[] rowGroups = new int[FIRST_CAPACITY];
    private int rowCount;

    /** {@code pack} makes an {@link UnsafeRow} of any other row. */
    RowBatch(GroupBuffers buffers, int keyFields, int rowFields, UnaryOperator<InternalRow> pack) {
        this.buffers = buffers;
        this.pack = pack;
        keys = new KeyNumbers(keyFields);
        storedRow = new UnsafeRow(rowFields);
    }

    @Override
    public void add(InternalRow row) {
        if (rowCount == rowGroups.length) {
            rowAddresses = Arrays.copyOf(rowAddresses, 2 * rowCount);
            rowGroups = Arrays.copyOf(rowGroups, 2 * rowCount);
        }
        keys.enqueue(buffers.keyOf(row));
        rowAddresses[rowCount++] = rows.add(row instanceof UnsafeRow packed ? packed : (UnsafeRow) pack.apply(row), 0);
        if (rowCount % KeyNumbers.MOST_WAITING == 0) {
            keys.lookUp(rowGroups, rowCount);
        }
    }

    @Override
    public long bytes() {
        long numbers = 2L * rowGroups.length + rowCount + keys.count();
        return keys.bytes() + rows.bytes() + Integer.BYTES * numbers;
    }

    @Override
    public Iterator<InternalRow> results() {
        keys.lookUp(rowGroups, rowCount);
        int[] ends = new int[keys.count()];
        int[] sorted = sortByGroup(ends);
        int[] sizes = new int[PREFETCH];
        InternalRow buffer = buffers.newBuffer();
        return LazyIterator.map(IntStream.range(0, ends.length).iterator(), group -> {
            buffers.clear(buffer);
            for (int at = group == 0 ? 0 : ends[group - 1]; at < ends[group]; at++) {
                if (at % PREFETCH == 0) {
                    readSizes(sorted, at, sizes);
                }
                buffers.add(buffer, rows.point(storedRow, sorted[at], sizes[at % PREFETCH]));
            }
            return buffers.result(keys.key(group), buffer);
        });
    }

    /** In a loop this short, the processor waits for many rows at once, and they are in its cache when their turn comes. */
    private void readSizes(int[] addresses, int from, int[] sizes) {
        int count = Math.min(PREFETCH, addresses.length - from);
        for (int i = 0; i < count; i++) {
            sizes[i] = rows.size(addresses[from + i]);
        }
        for (int i = 0; i < count; i++) {
            rows.prefetchEnd(addresses[from + i], sizes[i]);
        }
    }

    /** Gives the rows' addresses by group, and notes where each group ends. */
    private int[] sortByGroup(int[] ends) {
        for (int row = 0; row < rowCount; row++) {
            ends[rowGroups[row]]++;
        }
        for (int group = 0, start = 0; group < ends.length; group++) {
            int size = ends[group];
            ends[group] = start;
            start += size;
        }
        int[] sorted = new int[rowCount];
        for (int row = 0; row < rowCount; row++) {
            sorted[ends[rowGroups[row]]++] = rowAddresses[row];
        }
        return sorted;
    }
}
