package io.loxo.wkb;

import java.util.function.DoubleBinaryOperator;

/** Moves every vertex of a value, and keeps the result in the stored form. */
public final class VertexMap {
    private VertexMap() {}

    public static byte[] apply(byte[] wkb, DoubleBinaryOperator newX, DoubleBinaryOperator newY) {
        byte[] mapped = wkb.clone();
        for (PathCursor path = new PathCursor(mapped); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                double x = path.x(i);
                double y = path.y(i);
                path.setFinite(i, newX.applyAsDouble(x, y), newY.applyAsDouble(x, y));
            }
        }
        return StoredForm.orient(mapped);
    }
}
