package io.loxo.roads;

import io.loxo.wkb.Vertices;
import java.util.Arrays;

/**
 * The rows of a network as they came, one after another in pages of longs. Pages let the buffer grow without a copy, and a
 * row is known by the position of its first long.
 */
final class RowBuffer {
    private static final int PAGE_BITS = 12;
    private static final int PAGE = 1 << PAGE_BITS;

    // The fields of a row. Its vertices follow them, and then the ids of its banned turns.
    private static final int ID = 0;
    private static final int FROM_NODE = 1;
    private static final int TO_NODE = 2;
    /** The speed is never negative, so its sign bit marks a one-way edge. */
    private static final int SPEED = 3;

    private static final int COUNTS = 4;
    static final int FIELDS = 5;

    private long[][] pages = new long[1][];
    private int size;

    void add(long id, Vertices line, long fromNode, long toNode, boolean oneway, double kmh, long[] noTurnTo) {
        put(id);
        put(fromNode);
        put(toNode);
        put(Double.doubleToLongBits(kmh) | (oneway ? Long.MIN_VALUE : 0));
        put((long) noTurnTo.length << Integer.SIZE | line.size());
        for (int i = 0; i < line.size(); i++) {
            put(Double.doubleToLongBits(line.x(i)));
            put(Double.doubleToLongBits(line.y(i)));
        }
        for (long banned : noTurnTo) {
            put(banned);
        }
    }

    /** The row after this one. The first row is 0. */
    int next(int row) {
        return row + FIELDS + 2 * vertices(row) + bans(row);
    }

    long id(int row) {
        return get(row + ID);
    }

    long fromNode(int row) {
        return get(row + FROM_NODE);
    }

    long toNode(int row) {
        return get(row + TO_NODE);
    }

    boolean isOneway(int row) {
        return get(row + SPEED) < 0;
    }

    double kmh(int row) {
        return Double.longBitsToDouble(get(row + SPEED) & Long.MAX_VALUE);
    }

    int vertices(int row) {
        return (int) get(row + COUNTS);
    }

    double lon(int row, int vertex) {
        return Double.longBitsToDouble(get(row + FIELDS + 2 * vertex));
    }

    double lat(int row, int vertex) {
        return Double.longBitsToDouble(get(row + FIELDS + 2 * vertex + 1));
    }

    int bans(int row) {
        return (int) (get(row + COUNTS) >>> Integer.SIZE);
    }

    long bannedId(int row, int ban) {
        return get(row + FIELDS + 2 * vertices(row) + ban);
    }

    /** Gives the memory back. */
    void clear() {
        pages = new long[1][];
        size = 0;
    }

    private long get(int position) {
        return pages[position >>> PAGE_BITS][position & (PAGE - 1)];
    }

    private void put(long value) {
        int page = size >>> PAGE_BITS;
        if ((size & (PAGE - 1)) == 0) {
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            pages[page] = new long[PAGE];
        }
        pages[page][size++ & (PAGE - 1)] = value;
    }
}
