package io.loxo.wkb;

import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/** Moves every vertex of a value, and keeps the result in the stored form. */
public final class VertexMap {
    private VertexMap() {}

    /** For a map that computes both ordinates at once: it changes the pair that it is given. */
    public static byte[] apply(byte[] wkb, Consumer<double[]> move) {
        return StoredForm.orient(inSameOrder(wkb, move));
    }

    /** As {@link #apply(byte[], Consumer)}, but no ring is turned, so the result is not in the stored form yet. */
    public static byte[] inSameOrder(byte[] wkb, Consumer<double[]> move) {
        double[] vertex = new double[2];
        DoubleBinaryOperator newX = (x, y) -> {
            vertex[0] = x;
            vertex[1] = y;
            move.accept(vertex);
            return vertex[0];
        };
        return inSameOrder(wkb, newX, (x, y) -> vertex[1]);
    }

    /** For each vertex, {@code newX} is called first. */
    public static byte[] apply(byte[] wkb, DoubleBinaryOperator newX, DoubleBinaryOperator newY) {
        return StoredForm.orient(inSameOrder(wkb, newX, newY));
    }

    private static byte[] inSameOrder(byte[] wkb, DoubleBinaryOperator newX, DoubleBinaryOperator newY) {
        byte[] mapped = wkb.clone();
        for (PathCursor path = new PathCursor(mapped); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                double x = path.x(i);
                double y = path.y(i);
                path.setFinite(i, newX.applyAsDouble(x, y), newY.applyAsDouble(x, y));
            }
        }
        return mapped;
    }
}
