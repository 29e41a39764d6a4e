package io.loxo.sphere.chart;

import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import java.util.List;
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
    private boolean hasWestSeam;

    VertexTable(int vertices) {
        entries = new double[ENTRY * vertices];
    }

    /** Projects a shape, and notes where each vertex came from. */
    byte[] project(byte[] wkb, Projection projection) {
        byte[] planar = wkb.clone();
        double[] vertex = new double[2];
        for (PathCursor path = new PathCursor(planar); path.next(); ) {
            for (int i = 0; i < path.size(); i++, size += ENTRY) {
                vertex[0] = path.x(i);
                vertex[1] = path.y(i);
                entries[size + 2] = vertex[0];
                entries[size + 3] = vertex[1];
                projection.toPlane(vertex);
                entries[size] = vertex[0];
                entries[size + 1] = vertex[1];
                path.setFinite(i, vertex[0], vertex[1]);
                hasWestSeam |= entries[size + 2] == -180;
            }
        }
        return StoredForm.orient(planar);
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

    /** Whether a vertex had the longitude -180. */
    boolean hasWestSeam() {
        return hasWestSeam;
    }

    /** One table for many, so that a vertex is looked up once. */
    static VertexTable of(List<VertexTable> tables) {
        VertexTable all = new VertexTable(
                tables.stream().mapToInt(table -> table.size / ENTRY).sum());
        for (VertexTable table : tables) {
            System.arraycopy(table.entries, 0, all.entries, all.size, table.size);
            all.size += table.size;
            all.hasWestSeam |= table.hasWestSeam;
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
