package io.loxo.wkb;

import org.jspecify.annotations.Nullable;

/** Makes a copy of a value with more vertices in its lines and rings. They must be given from front to back. */
public final class VertexInserter {
    private final byte[] wkb;

    /** Most values get no new vertex, so the copy is begun only at the first one. */
    private @Nullable WkbBuilder copy;

    private int copiedBytes;
    private int inserted;

    /** The path that got the last vertex: where it starts in the value, and how many vertices the paths before it got. */
    private int pathStart;

    private int insertedBeforePath;

    public VertexInserter(byte[] wkb) {
        this.wkb = wkb;
    }

    /** Puts a vertex before the one at {@code index} of a path of the value, and after those that were put there already. */
    public void insert(Vertices path, int index, double x, double y) {
        if (copy == null) {
            copy = new WkbBuilder(wkb.length / Layout.VERTEX + 16);
        }
        if (path.start != pathStart) {
            pathStart = path.start;
            insertedBeforePath = inserted;
        }
        int place = path.start + index * Layout.VERTEX;
        copy.copy(wkb, copiedBytes, place - copiedBytes).vertex(x, y);
        copiedBytes = place;
        inserted++;
        copy.fillCount(
                path.start - Layout.COUNT + insertedBeforePath * Layout.VERTEX,
                path.size + inserted - insertedBeforePath);
    }

    /** The copy in the stored form, or the very same array if no vertex was inserted. Call it once. */
    public byte[] finish() {
        return copy == null
                ? wkb
                : StoredForm.orient(
                        copy.copy(wkb, copiedBytes, wkb.length - copiedBytes).toBytes());
    }
}
