package io.loxo.planar.overlay;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryComponentFilter;

/** A shape made ready for OverlayNG, which takes one dimension at a time and trusts polygons to be valid. */
record Operand(List<Geometry> layers) {
    /** About 128 vertices. JTS clips a smaller polygon as quickly as its neighbourhood is found. */
    private static final int LARGE_BYTES = 2048;

    /** Kept with the shape, so that a repeated argument is read and checked once. */
    static Operand of(PreparedShape shape) {
        return shape.attachment(
                Operand.class,
                unused -> Wkb.kind(shape.wkb()).single() == Kind.POLYGON && SimplePaths.hold(shape.wkb())
                        ? ofValid(Jts.read(shape.wkb()))
                        : of(Jts.read(shape.wkb())));
    }

    /** The layers as far as they matter within a box. Of a large polygon, that is only its neighbourhood. */
    static List<Geometry> layersAround(PreparedShape shape, Envelope box) {
        List<Geometry> whole = of(shape).layers;
        Geometry near =
                Wkb.kind(shape.wkb()).single() == Kind.POLYGON && shape.wkb().length >= LARGE_BYTES && !box.isNull()
                        ? Neighbourhood.of(shape, box)
                        : null;
        return near == null ? whole : List.of(near);
    }

    private static Operand ofValid(Geometry geometry) {
        // JTS fills in envelopes on first use, which threads that share this operand must not race on.
        geometry.apply((GeometryComponentFilter) Geometry::getEnvelopeInternal);
        return new Operand(geometry.isEmpty() ? List.of() : List.of(geometry));
    }

    static Operand of(Geometry geometry) {
        if (geometry.getClass() != GeometryCollection.class) {
            return ofValid(JtsParts.checked(geometry));
        }
        List<Geometry> layers = new ArrayList<>();
        for (int dimension = Dimension.P; dimension <= Dimension.A; dimension++) {
            List<Geometry> parts = JtsParts.parts(geometry, dimension);
            parts.forEach(JtsParts::checked);
            if (!parts.isEmpty()) {
                layers.addAll(of(Overlayer.union(parts)).layers());
            }
        }
        return new Operand(layers);
    }
}
