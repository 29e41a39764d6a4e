package io.loxo.wkb;

import io.loxo.shape.Kind;
import java.util.Arrays;

/** Reads a stored value front to back, for code that follows its structure. Others use {@link PathCursor}. */
public final class WkbReader {
    private final byte[] bytes;
    private int at;

    public WkbReader(byte[] wkb) {
        this.bytes = wkb;
    }

    /** Reads the header of a shape that lies inside this many collections. */
    public Kind kind(int depth) {
        Wkb.checkDepth(depth);
        Kind kind = Layout.kind(bytes, at);
        at += Layout.HEADER;
        return kind;
    }

    /** Reads the header of a part, which its parent must be able to hold. */
    public Kind partKind(Kind parent, int depth) {
        Kind kind = kind(depth);
        if (!parent.canHold(kind)) {
            throw Layout.notStoredForm(bytes, at - Layout.HEADER);
        }
        return kind;
    }

    /** Reads a count of rings or parts. */
    public int count() {
        return count(Layout.COUNT);
    }

    /** Reads the body of a point: one vertex, or none if it is empty. */
    public Vertices point() {
        if (bytes.length - at < Layout.VERTEX) {
            throw Layout.notStoredForm(bytes, at);
        }
        Vertices point = take(1);
        point.size = Double.isNaN(point.x(0)) ? 0 : 1;
        return point;
    }

    /** Reads the body of a line, or a ring. */
    public Vertices path() {
        return take(count(Layout.VERTEX));
    }

    /** Reads a whole part, as a value of its own. */
    byte[] part() {
        int from = at;
        skip(1);
        return Arrays.copyOfRange(bytes, from, at);
    }

    void skip(int depth) {
        switch (kind(depth)) {
            case POINT -> point();
            case LINESTRING -> path();
            case POLYGON -> {
                for (int rings = count(); rings > 0; rings--) {
                    path();
                }
            }
            default -> {
                for (int parts = count(); parts > 0; parts--) {
                    skip(depth + 1);
                }
            }
        }
    }

    private int count(int itemSize) {
        int count = Layout.count(bytes, at, itemSize);
        at += Layout.COUNT;
        return count;
    }

    private Vertices take(int size) {
        Vertices vertices = new Vertices(bytes, at, size);
        at += size * Layout.VERTEX;
        return vertices;
    }
}
