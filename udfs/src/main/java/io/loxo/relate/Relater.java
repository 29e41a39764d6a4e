package io.loxo.relate;

import io.loxo.index.Shape;
import io.loxo.jts.Jts;
import io.loxo.overlay.Layers;
import io.loxo.overlay.Overlayer;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/** A shape made ready for {@link EdgeRelate}, or for JTS's RelateNG if it or its partner mixes dimensions. */
final class Relater {
    private final byte[] wkb;
    private final @Nullable Topology topology;
    /** A prepared RelateNG is not thread-safe, so each thread borrows one of its own. */
    private final Queue<RelateNG> idle = new ConcurrentLinkedQueue<>();

    private Relater(Shape shape) {
        Shape plain = Wkb.kind(shape.wkb()) == Kind.GEOMETRYCOLLECTION || shape.isEmpty()
                ? new Shape(Jts.write(dissolved(Jts.read(shape.wkb()))))
                : shape;
        this.wkb = plain.wkb();
        this.topology = Wkb.kind(wkb) == Kind.GEOMETRYCOLLECTION ? null : new Topology(plain);
    }

    /** Evaluates a predicate of (a, b), given also as its converse, since the larger shape is the one to prepare. */
    static boolean test(Shape a, Shape b, Supplier<TopologyPredicate> predicate, Supplier<TopologyPredicate> converse) {
        Relater first = of(a);
        Relater second = of(b);
        if (first.topology != null && second.topology != null) {
            return EdgeRelate.holds(first.topology, second.topology, predicate.get());
        }
        return first.wkb.length >= second.wkb.length
                ? first.borrow(prepared -> prepared.evaluate(Jts.read(second.wkb), predicate.get()))
                : second.borrow(prepared -> prepared.evaluate(Jts.read(first.wkb), converse.get()));
    }

    static IntersectionMatrix matrix(Shape a, Shape b) {
        Relater first = of(a);
        Relater second = of(b);
        if (first.topology != null && second.topology != null) {
            return EdgeRelate.matrix(first.topology, second.topology);
        }
        return first.wkb.length >= second.wkb.length
                ? first.borrow(prepared -> prepared.evaluate(Jts.read(second.wkb)))
                : second.borrow(prepared -> prepared.evaluate(Jts.read(first.wkb)))
                        .transpose();
    }

    private static Relater of(Shape shape) {
        return shape.attachment(Relater.class, Relater::new);
    }

    /** RelateNG 1.20 gives an empty polygon an interior, and fails on a collection whose polygons overlap. */
    private static Geometry dissolved(Geometry shape) {
        List<Geometry> polygons = Layers.parts(shape, Dimension.A);
        List<Geometry> parts = new ArrayList<>(Layers.parts(shape, Dimension.P));
        parts.addAll(Layers.parts(shape, Dimension.L));
        parts.addAll(polygons.size() < 2 ? polygons : List.of(Overlayer.union(polygons)));
        return parts.isEmpty() ? Jts.FACTORY.createPoint() : Jts.FACTORY.buildGeometry(parts);
    }

    private <T> T borrow(Function<RelateNG, T> use) {
        RelateNG prepared = idle.poll();
        if (prepared == null) {
            prepared = RelateNG.prepare(Jts.read(wkb));
        }
        T result = use.apply(prepared);
        idle.add(prepared);
        return result;
    }
}
