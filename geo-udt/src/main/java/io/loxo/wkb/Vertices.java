package io.loxo.wkb;

/** A view of one point, line or ring inside a value's bytes. */
public sealed class Vertices permits PathCursor {
    byte[] bytes;
    int start;
    int size;

    Vertices(byte[] bytes, int start, int size) {
        this.bytes = bytes;
        this.start = start;
        this.size = size;
    }

    public final int size() {
        return size;
    }

    public final double x(int index) {
        return Layout.getDouble(bytes, start + index * Layout.VERTEX);
    }

    public final double y(int index) {
        return Layout.getDouble(bytes, start + index * Layout.VERTEX + Layout.ORDINATE);
    }

    public final boolean isClosed() {
        return size > 0 && x(0) == x(size - 1) && y(0) == y(size - 1);
    }

    /** Writes through to the bytes, which must be the caller's own copy. */
    public final void setFinite(int index, double x, double y) {
        Wkb.checkFinite(x, y);
        set(index, x, y);
    }

    private void set(int index, double x, double y) {
        Layout.putVertex(bytes, start + index * Layout.VERTEX, x, y);
    }

    /** Writes through to the bytes, which must be the caller's own copy. */
    public final void reverse() {
        for (int low = 0, high = size - 1; low < high; low++, high--) {
            double x = x(low);
            double y = y(low);
            set(low, x(high), y(high));
            set(high, x, y);
        }
    }

    /** A view that stays on this path when a cursor moves on. */
    public final Vertices keep() {
        return new Vertices(bytes, start, size);
    }
}
