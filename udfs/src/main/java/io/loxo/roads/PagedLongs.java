package io.loxo.roads;

import java.util.Arrays;

/** A list of longs in small pages, so that it grows without a copy and never needs one large block of the heap. */
final class PagedLongs {
    private static final int PAGE_BITS = 12;
    private static final int PAGE = 1 << PAGE_BITS;

    private long[][] pages = new long[1][];
    private int size;

    int size() {
        return size;
    }

    long get(int position) {
        return pages[position >>> PAGE_BITS][position & (PAGE - 1)];
    }

    void add(long value) {
        int page = size >>> PAGE_BITS;
        if ((size & (PAGE - 1)) == 0) {
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            pages[page] = new long[PAGE];
        }
        pages[page][size++ & (PAGE - 1)] = value;
    }

    /** The doubles whose bits the list holds. It is left empty. */
    double[] takeDoubles() {
        double[] doubles = new double[size];
        Arrays.setAll(doubles, i -> Double.longBitsToDouble(get(i)));
        clear();
        return doubles;
    }

    /** Gives the memory back. */
    void clear() {
        pages = new long[1][];
        size = 0;
    }
}
