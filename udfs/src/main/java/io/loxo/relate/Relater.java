package io.loxo.relate;

import io.loxo.index.Shape;
import io.loxo.jts.Jts;
import io.loxo.overlay.Layers;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/** A shape as RelateNG has prepared it. That is not thread-safe, so each thread borrows a copy of its own. */
final class Relater {
    private final byte[] wkb;
    private final Queue<RelateNG> idle = new ConcurrentLinkedQueue<>();

    private Relater(Shape shape) {
        this.wkb = shape.wkb();
    }

    /** Evaluates a predicate of (a, b), given also as its converse. The larger shape is the one that is prepared. */
    static boolean test(Shape a, Shape b, Supplier<TopologyPredicate> predicate, Supplier<TopologyPredicate> converse) {
        return a.wkb().length >= b.wkb().length
                ? borrow(a, prepared -> prepared.evaluate(read(b.wkb()), predicate.get()))
                : borrow(b, prepared -> prepared.evaluate(read(a.wkb()), converse.get()));
    }

    static IntersectionMatrix matrix(Shape a, Shape b) {
        return a.wkb().length >= b.wkb().length
                ? borrow(a, prepared -> prepared.evaluate(read(b.wkb())))
                : borrow(b, prepared -> prepared.evaluate(read(a.wkb()))).transpose();
    }

    /** RelateNG 1.20 gives an empty polygon an interior, and fails on a collection whose polygons overlap. */
    private static Geometry read(byte[] wkb) {
        Geometry shape = Jts.read(wkb);
        if (Wkb.kind(wkb) != Kind.GEOMETRYCOLLECTION && !shape.isEmpty()) {
            return shape;
        }
        List<Geometry> polygons = Layers.parts(shape, Dimension.A);
        List<Geometry> parts = new ArrayList<>(Layers.parts(shape, Dimension.P));
        parts.addAll(Layers.parts(shape, Dimension.L));
        parts.addAll(polygons.size() < 2 ? polygons : List.of(OverlayNGRobust.union(polygons)));
        return parts.isEmpty() ? Jts.FACTORY.createPoint() : Jts.FACTORY.buildGeometry(parts);
    }

    private static <T> T borrow(Shape shape, Function<RelateNG, T> use) {
        Relater relater = shape.attachment(Relater.class, Relater::new);
        RelateNG prepared = relater.idle.poll();
        if (prepared == null) {
            prepared = RelateNG.prepare(read(relater.wkb));
        }
        T result = use.apply(prepared);
        relater.idle.add(prepared);
        return result;
    }
}
