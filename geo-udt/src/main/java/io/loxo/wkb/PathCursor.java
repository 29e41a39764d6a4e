package io.loxo.wkb;

import io.loxo.shape.Kind;

/**
 * Walks the points, lines and rings of a stored value in order, whatever its nesting, and skips the empty ones. WKB
 * lists parts depth first, so a count of the shapes still to come takes the place of a stack.
 */
public final class PathCursor extends Vertices {
    /** What a path is to its shape. A polygon's holes follow its shell. */
    public enum Role {
        POINT,
        LINE,
        SHELL,
        HOLE
    }

    private int at;
    private long shapesLeft = 1;
    private int holesLeft;
    private Role role = Role.POINT;
    private boolean passedEmptyPoint;

    public PathCursor(byte[] wkb) {
        super(wkb, 0, 0);
    }

    public Role role() {
        return role;
    }

    public boolean isRing() {
        return role == Role.SHELL || role == Role.HOLE;
    }

    public int dimension() {
        return isRing() ? 2 : role == Role.LINE ? 1 : 0;
    }

    boolean passedEmptyPoint() {
        return passedEmptyPoint;
    }

    public boolean next() {
        do {
            if (holesLeft > 0) {
                holesLeft--;
                enter(Role.HOLE);
            } else if (shapesLeft > 0) {
                shapesLeft--;
                enterShape();
            } else {
                return false;
            }
        } while (size == 0);
        return true;
    }

    private void enterShape() {
        Kind kind = Layout.kind(bytes, at);
        at += Layout.HEADER;
        size = 0;
        if (kind == Kind.POINT) {
            enterPoint();
        } else if (kind == Kind.LINESTRING) {
            enter(Role.LINE);
        } else if (kind == Kind.POLYGON) {
            int rings = count(Layout.COUNT);
            if (rings > 0) {
                holesLeft = rings - 1;
                enter(Role.SHELL);
            }
        } else {
            shapesLeft += count(Layout.SHORTEST_PART);
        }
    }

    private void enterPoint() {
        if (bytes.length - at < Layout.VERTEX) {
            throw Layout.notStoredForm(bytes, at);
        }
        role = Role.POINT;
        start = at;
        at += Layout.VERTEX;
        if (Double.isNaN(x(0)) && Double.isNaN(y(0))) {
            passedEmptyPoint = true;
        } else {
            size = 1;
        }
    }

    private void enter(Role next) {
        role = next;
        size = count(Layout.VERTEX);
        start = at;
        at += size * Layout.VERTEX;
    }

    private int count(int itemSize) {
        int count = Layout.count(bytes, at, itemSize);
        at += Layout.COUNT;
        return count;
    }
}
