package io.loxo.wkb;

import io.loxo.shape.Kind;
import java.util.Arrays;

/** Writes WKB front to back. Rings are left as they are given: {@link StoredForm} checks and turns them. */
public final class WkbBuilder {
    private byte[] bytes;
    private int size;

    /** Starts with the exact room for one line of this many vertices, and grows as needed. */
    public WkbBuilder(int vertices) {
        this.bytes = new byte[Layout.HEADER + Layout.COUNT + vertices * Layout.VERTEX];
    }

    public WkbBuilder header(Kind kind) {
        int at = take(Layout.HEADER);
        Layout.putHeader(bytes, at, kind);
        return this;
    }

    public WkbBuilder count(int count) {
        int at = take(Layout.COUNT);
        Layout.putInt(bytes, at, count);
        return this;
    }

    /** Leaves room for a count that is not known yet, and returns the slot to give to {@link #fillCount}. */
    public int reserveCount() {
        return take(Layout.COUNT);
    }

    public void fillCount(int slot, int count) {
        Layout.putInt(bytes, slot, count);
    }

    public WkbBuilder vertex(double x, double y) {
        int at = take(Layout.VERTEX);
        Layout.putVertex(bytes, at, x, y);
        return this;
    }

    /** The body of an empty point. */
    public WkbBuilder noVertex() {
        return vertex(Double.NaN, Double.NaN);
    }

    /** A count and its vertices: the body of a line, or a ring. */
    public WkbBuilder path(Vertices path) {
        count(path.size);
        return copy(path.bytes, path.start, path.size * Layout.VERTEX);
    }

    public WkbBuilder part(byte[] wkb) {
        return copy(wkb, 0, wkb.length);
    }

    public byte[] toBytes() {
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    WkbBuilder copy(byte[] source, int from, int length) {
        int at = take(length);
        System.arraycopy(source, from, bytes, at, length);
        return this;
    }

    private int take(int length) {
        int at = size;
        size = Math.addExact(at, length);
        if (size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size, 2 * bytes.length));
        }
        return at;
    }
}
