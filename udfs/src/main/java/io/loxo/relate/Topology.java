package io.loxo.relate;

import io.loxo.index.Shape;
import io.loxo.jts.Jts;
import io.loxo.overlay.Layers;
import io.loxo.overlay.Overlayer;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A shape as its layers, from the highest dimension down. Where they overlap, the higher one counts. */
record Topology(List<Layer> layers, Envelope box) {
    static Topology of(Shape shape) {
        return shape.attachment(Topology.class, whole -> new Topology(layers(whole), whole.box()));
    }

    /** An empty shape counts as points. */
    int dimension() {
        return layers.isEmpty() ? Dimension.P : layers.get(0).dimension();
    }

    private static List<Layer> layers(Shape shape) {
        if (Wkb.kind(shape.wkb()) != Kind.GEOMETRYCOLLECTION) {
            return shape.isEmpty() ? List.of() : List.of(new Layer(shape));
        }
        Geometry all = Jts.read(shape.wkb());
        // A collection's polygons may overlap.
        Geometry area = Overlayer.union(Layers.parts(all, Dimension.A));
        return Stream.of(
                        Layers.multi(area, Dimension.A), Layers.multi(all, Dimension.L), Layers.multi(all, Dimension.P))
                .map(Shape::new)
                .filter(layer -> !layer.isEmpty())
                .map(Layer::new)
                .toList();
    }
}
