package io.loxo.sphere.prepared;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import java.util.stream.DoubleStream;

/**
 * Finds where an arc meets the edges of a shape. An edge crosses the arc's great circle if its ends lie on opposite
 * sides of that circle's plane. A miss by no more than rounding counts too.
 */
public final class ArcCrossings {
    /** In radians: less than a micrometre. */
    private static final double ROUNDING = 1e-14;

    private final Vector from;
    private final Vector normal;
    private final Vector middle;
    private final double angle;
    private final ArcTree tree;
    private final DoubleStream.Builder fractions = DoubleStream.builder();

    private ArcCrossings(Vector from, Vector to, ArcTree tree) {
        this.from = from;
        this.tree = tree;
        normal = Arcs.normal(from, to).unit();
        middle = from.plus(to).unit();
        angle = from.angle(to);
    }

    /** As fractions of the arc, in rising order. */
    public static double[] of(Vector from, Vector to, ArcTree tree) {
        if (!mayMeet(tree, ArcTree.ROOT, from, 2 * from.minus(to).length()) || from.equals(to)) {
            return new double[0];
        }
        ArcCrossings search = new ArcCrossings(from, to, tree);
        search.visit(ArcTree.ROOT);
        return search.fractions.build().sorted().toArray();
    }

    private static boolean mayMeet(ArcTree tree, int node, Vector centre, double radius) {
        return tree.gapSquared(node, centre) <= (radius + ROUNDING) * (radius + ROUNDING);
    }

    private void visit(int node) {
        if (!mayMeet(tree, node, middle, angle / 2)) {
            return;
        }
        if (!tree.isLeaf(node)) {
            visit(2 * node);
            visit(2 * node + 1);
            return;
        }
        for (int start = tree.first(node); start < tree.after(node); start++) {
            Vector a = tree.vertex(start);
            Vector b = tree.vertex(tree.end(start));
            double heightA = a.minus(from).dot(normal);
            double heightB = b.minus(from).dot(normal);
            if (Math.abs(heightA) <= ROUNDING) {
                add(a);
            }
            if (heightA * heightB < 0) {
                add(a.times(Math.abs(heightB)).plus(b.times(Math.abs(heightA))).unit());
            }
        }
    }

    /** For a place on the arc's great circle. */
    private void add(Vector place) {
        double along = Math.atan2(place.minus(from).dot(normal.cross(from)), place.dot(from));
        if (along >= -ROUNDING && along <= angle + ROUNDING) {
            fractions.add(Math.max(0, Math.min(1, along / angle)));
        }
    }
}
