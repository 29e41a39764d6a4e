package io.loxo.join;

import io.loxo.interop.LazyIterator;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;

/**
 * Rows that lie end to end in pages of bytes, each after its size. The garbage collector moves a page as quickly as one
 * row, and Spark can cache and send pages as they are.
 */
final class PackedRows extends AbstractList<InternalRow> implements RandomAccess {
    /** What a row takes here beyond its own bytes: its size and its position. */
    static final int ROW_OVERHEAD = Integer.BYTES + Long.BYTES;

    /** G1 wastes the rest of a region behind an array of half a megabyte or more. */
    private static final int PAGE_BYTES = 1 << 18;

    private static final int CACHE_LINE = 64;

    private final byte[][] pages;
    private final int fields;

    /** For each row, the number of its page in the high half and its offset in the low half. */
    private final long[] positions;

    PackedRows(Iterator<byte[]> packed, int fields) {
        List<byte[]> all = new ArrayList<>();
        packed.forEachRemaining(all::add);
        this.pages = all.toArray(byte[][]::new);
        this.fields = fields;
        this.positions = new long[all.stream().mapToInt(PackedRows::count).sum()];
        int row = 0;
        for (int page = 0; page < pages.length; page++) {
            for (int at = 0; at < pages[page].length; at = after(pages[page], at)) {
                positions[row++] = (long) page << Integer.SIZE | at;
            }
        }
    }

    /** Copies UnsafeRows into pages, none of which is empty. */
    static Iterator<byte[]> pack(Iterator<InternalRow> rows) {
        byte[][] buffer = {new byte[0]};
        return new LazyIterator<>(() -> {
            int end = 0;
            while (end < PAGE_BYTES && rows.hasNext()) {
                UnsafeRow row = (UnsafeRow) rows.next();
                int start = end + Integer.BYTES;
                if (start + row.getSizeInBytes() > buffer[0].length) {
                    buffer[0] = Arrays.copyOf(buffer[0], 2 * start + row.getSizeInBytes());
                }
                Platform.putInt(buffer[0], Platform.BYTE_ARRAY_OFFSET + (long) end, row.getSizeInBytes());
                row.writeToMemory(buffer[0], Platform.BYTE_ARRAY_OFFSET + (long) start);
                end = start + row.getSizeInBytes();
            }
            return end == 0 ? null : Arrays.copyOf(buffer[0], end);
        });
    }

    @Override
    public UnsafeRow get(int number) {
        return get(number, newRow());
    }

    UnsafeRow newRow() {
        return new UnsafeRow(fields);
    }

    /** Points the caller's own row at one of these, and gives it back. */
    UnsafeRow get(int number, UnsafeRow row) {
        byte[] page = pages[(int) (positions[number] >>> Integer.SIZE)];
        int at = (int) positions[number];
        row.pointTo(page, Platform.BYTE_ARRAY_OFFSET + (long) at + Integer.BYTES, sizeAt(page, at));
        return row;
    }

    /** Reads a byte from each of a row's first lines of the cache, with no branch that waits for them, and sums those. */
    int prefetch(int number) {
        byte[] page = pages[(int) (positions[number] >>> Integer.SIZE)];
        int at = (int) positions[number];
        int last = page.length - 1;
        return page[at] + page[Math.min(last, at + CACHE_LINE)] + page[Math.min(last, at + 2 * CACHE_LINE)];
    }

    @Override
    public int size() {
        return positions.length;
    }

    private static int count(byte[] page) {
        int count = 0;
        for (int at = 0; at < page.length; at = after(page, at)) {
            count++;
        }
        return count;
    }

    private static int after(byte[] page, int at) {
        return at + Integer.BYTES + sizeAt(page, at);
    }

    private static int sizeAt(byte[] page, int at) {
        return Platform.getInt(page, Platform.BYTE_ARRAY_OFFSET + (long) at);
    }
}
