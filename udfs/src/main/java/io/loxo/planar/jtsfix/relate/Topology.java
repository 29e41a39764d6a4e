package io.loxo.planar.jtsfix.relate;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A shape as its layers, from the highest dimension down. Where they overlap, the higher one counts. */
record Topology(List<DimensionLayer> layers, Envelope box) {
    static Topology of(PreparedShape shape) {
        return shape.attachment(Topology.class, whole -> new Topology(layers(whole), whole.box()));
    }

    /** An empty shape counts as points. */
    int dimension() {
        return layers.isEmpty() ? Dimension.P : layers.get(0).dimension();
    }

    private static List<DimensionLayer> layers(PreparedShape shape) {
        if (Wkb.kind(shape.wkb()) != Kind.GEOMETRYCOLLECTION) {
            return shape.isEmpty() ? List.of() : List.of(new DimensionLayer(shape));
        }
        Geometry all = Jts.read(shape.wkb());
        // A collection's polygons may overlap, and their union needs each of them to be valid.
        Geometry area = Overlayer.union(JtsParts.parts(all, Dimension.A).stream()
                .map(ManyRingsFixer::valid)
                .toList());
        return Stream.of(
                        JtsParts.multi(area, Dimension.A),
                        JtsParts.multi(all, Dimension.L),
                        JtsParts.multi(all, Dimension.P))
                .map(PreparedShape::new)
                .filter(layer -> !layer.isEmpty())
                .map(DimensionLayer::new)
                .toList();
    }
}
