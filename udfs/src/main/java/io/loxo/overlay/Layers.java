package io.loxo.overlay;

import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;

/** The parts of a JTS geometry, by dimension. */
public final class Layers {
    private Layers() {}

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

    /** The parts of one dimension, as a stored multi shape. */
    public static byte[] multi(Geometry geometry, int dimension) {
        return Wkb.collect(
                Kind.multiOfDimension(dimension),
                parts(geometry, dimension).stream().map(Jts::write).toList());
    }
}
