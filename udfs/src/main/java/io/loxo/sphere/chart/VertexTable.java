package io.loxo.sphere.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A hash table from projected vertices to their original degrees, which the inverse projection would only approximate.
 */
final class VertexTable {
    private static final int ENTRY = 4;

    /** For each vertex its x, y, longitude and latitude. */
    private final double[] entries;

    /** Open addressing, with each entry's position plus one. It is made when the first vertex is looked up. */
    private volatile int @Nullable [] slots;

    private int size;

    VertexTable(int vertices) {
        entries = new double[ENTRY * vertices];
    }

    /** Projects the pair, and notes where it came from. */
    void project(double[] vertex, Projection projection) {
        entries[size + 2] = vertex[0];
        entries[size + 3] = vertex[1];
        projection.toPlane(vertex);
        entries[size] = vertex[0];
        entries[size + 1] = vertex[1];
        size += ENTRY;
    }

    /** Turns the pair back into degrees, if it is one of the vertices. */
    boolean restore(double[] vertex) {
        int[] table = slots();
        int at = table[find(table, vertex[0], vertex[1])] - 1;
        if (at >= 0) {
            vertex[0] = entries[at + 2];
            vertex[1] = entries[at + 3];
        }
        return at >= 0;
    }

    /** Whether a vertex had this very longitude. */
    boolean hasLongitude(double lon) {
        return IntStream.range(0, size / ENTRY).anyMatch(i -> entries[i * ENTRY + 2] == lon);
    }

    /** One table for many, so that a vertex is looked up once. */
    static VertexTable of(List<VertexTable> tables) {
        VertexTable all = new VertexTable(
                tables.stream().mapToInt(table -> table.size / ENTRY).sum());
        for (VertexTable table : tables) {
            System.arraycopy(table.entries, 0, all.entries, all.size, table.size);
            all.size += table.size;
        }
        return all;
    }

    private int[] slots() {
        int[] table = slots;
        if (table == null) {
            table = new int[Integer.highestOneBit(size / ENTRY + 1) << 2];
            for (int at = size - ENTRY; at >= 0; at -= ENTRY) {
                table[find(table, entries[at], entries[at + 1])] = at + 1;
            }
            slots = table;
        }
        return table;
    }

    /** The slot that holds a point, or the free one where it belongs. */
    private int find(int[] table, double x, double y) {
        long mixed =
                (Double.doubleToRawLongBits(x + 0.0) * 31 + Double.doubleToRawLongBits(y + 0.0)) * 0x9E3779B97F4A7C15L;
        int slot = (int) (mixed >>> Long.numberOfLeadingZeros(table.length - 1L));
        while (table[slot] != 0 && (entries[table[slot] - 1] != x || entries[table[slot]] != y)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
