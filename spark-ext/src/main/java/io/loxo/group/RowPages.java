package io.loxo.group;

import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;

/**
 * Copies of rows, one after another in a few large arrays, so that the garbage collector has no objects to trace. Each
 * row follows a header of one word, which holds its size and a number of the caller's. A row's address is the number
 * of its page and the position of its header there.
 */
final class RowPages {
    private static final int PAGE_BITS = 15;
    private static final int PAGE_WORDS = 1 << PAGE_BITS;

    private long[][] pages = new long[1][];
    private int pageCount;
    private long[] page = {};
    private int used;
    private long bytes;

    /** Java has no instruction to prefetch, and the compiler drops a read whose value goes nowhere. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** Copies a row, and gives its address. */
    int add(UnsafeRow row, int tag) {
        int size = row.getSizeInBytes();
        int words = 1 + (size + Long.BYTES - 1) / Long.BYTES;
        if (words > page.length - used) {
            page = new long[Math.max(PAGE_WORDS, words)];
            pages = pageCount < pages.length ? pages : Arrays.copyOf(pages, 2 * pageCount);
            pages[pageCount++] = page;
            used = 0;
            bytes += (long) page.length * Long.BYTES;
        }
        int address = (pageCount - 1) << PAGE_BITS | used;
        page[used] = (long) tag << Integer.SIZE | size;
        row.writeToMemory(page, offset(address));
        used += words;
        return address;
    }

    long bytes() {
        return bytes;
    }

    int size(int address) {
        return (int) header(address);
    }

    /** Brings the end of a row into the cache, as reading its size does with its start. Even a short row may span two lines. */
    void prefetchEnd(int address, int size) {
        prefetched ^= pages[address >>> PAGE_BITS][(address & (PAGE_WORDS - 1)) + size / Long.BYTES];
    }

    int tag(int address) {
        return (int) (header(address) >> Integer.SIZE);
    }

    /** Makes a row show the copy at an address, whose size is known. */
    UnsafeRow point(UnsafeRow row, int address, int size) {
        row.pointTo(pages[address >>> PAGE_BITS], offset(address), size);
        return row;
    }

    private long header(int address) {
        return pages[address >>> PAGE_BITS][address & (PAGE_WORDS - 1)];
    }

    private static long offset(int address) {
        return Platform.LONG_ARRAY_OFFSET + ((address & (PAGE_WORDS - 1)) + 1L) * Long.BYTES;
    }
}
