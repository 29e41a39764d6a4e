package io.loxo.overlay;

import io.loxo.index.Shape;
import io.loxo.jts.Jts;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** A shape made ready for OverlayNG, which takes one dimension at a time and trusts polygons to be valid. */
record Operand(List<Geometry> layers) {
    /** Kept with the shape, so that a repeated argument is read and checked once. */
    static Operand of(Shape shape) {
        return shape.attachment(Operand.class, unused -> of(Jts.read(shape.wkb())));
    }

    static Operand of(Geometry geometry) {
        if (geometry.getClass() != GeometryCollection.class) {
            Operand whole = new Operand(geometry.isEmpty() ? List.of() : List.of(checked(geometry)));
            // JTS fills in envelopes on first use, which threads that share this operand must not race on.
            geometry.apply((GeometryComponentFilter) Geometry::getEnvelopeInternal);
            return whole;
        }
        List<Geometry> layers = new ArrayList<>();
        for (int dimension = Dimension.P; dimension <= Dimension.A; dimension++) {
            List<Geometry> parts = Layers.parts(geometry, dimension);
            parts.forEach(Operand::checked);
            if (!parts.isEmpty()) {
                layers.addAll(of(OverlayNGRobust.union(parts)).layers());
            }
        }
        return new Operand(layers);
    }

    /** OverlayNG does not always notice an invalid polygon, and then its answer is wrong. */
    static Geometry checked(Geometry geometry) {
        TopologyValidationError error =
                geometry instanceof Polygonal ? new IsValidOp(geometry).getValidationError() : null;
        if (error != null) {
            String place = WktWriter.lossless(Wkb.point(error.getCoordinate().x, error.getCoordinate().y));
            throw new LoxoException(
                    "Invalid geometry", error.getMessage() + " at " + place + ". Repair the shape with ST_MakeValid");
        }
        return geometry;
    }
}
