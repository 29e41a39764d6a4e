package io.loxo.planar.jts;

import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.valid.Validity;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktWriter;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** The parts of a JTS geometry, by dimension. */
public final class JtsParts {
    private JtsParts() {}

    /** The points, lines or polygons that are not empty. */
    public static List<Geometry> parts(Geometry geometry, int dimension) {
        List<Geometry> parts = new ArrayList<>();
        geometry.apply((GeometryFilter) part -> {
            if (!(part instanceof GeometryCollection) && !part.isEmpty() && part.getDimension() == dimension) {
                parts.add(part);
            }
        });
        return parts;
    }

    /** Refuses an invalid polygon: OverlayNG does not always notice one, and then its answer is wrong. */
    public static Geometry checked(Geometry geometry) {
        if (geometry.getClass() == GeometryCollection.class) {
            parts(geometry, Dimension.A).forEach(JtsParts::checked);
        }
        TopologyValidationError error =
                geometry instanceof Polygonal ? Validity.fault(geometry).orElse(null) : null;
        if (error != null) {
            String place = WktWriter.lossless(Wkb.point(error.getCoordinate().x, error.getCoordinate().y));
            throw new LoxoException(
                    "Invalid geometry",
                    error.getMessage() + " at " + place + " " + Failure.place(error.getCoordinate())
                            + ". Repair the shape with ST_MakeValid");
        }
        return geometry;
    }

    /** The parts of one dimension, as a stored multi shape. */
    public static byte[] multi(Geometry geometry, int dimension) {
        return Wkb.collect(
                Kind.multiOfDimension(dimension),
                parts(geometry, dimension).stream().map(Jts::write).toList());
    }
}
