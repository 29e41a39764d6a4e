package io.loxo.planar.jts;

import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The polygons that noded lines enclose. JTS's Polygonizer walks a hash set of objects, so the order of its polygons, and
 * the vertex at which each ring starts, change from call to call. Here they are normalized and sorted, which puts the
 * polygons in order from west to east. Shells run clockwise, as the Polygonizer's do.
 */
public final class Faces {
    private Faces() {}

    /** A ring that is not valid is left out. */
    public static List<Geometry> of(Collection<Geometry> lines) {
        return sorted(new Polygonizer(), lines);
    }

    /** For lines whose rings are known to be valid. It saves the check of each ring. */
    public static List<Geometry> ofValidRings(Collection<Geometry> lines) {
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.setCheckRingsValid(false);
        return sorted(polygonizer, lines);
    }

    private static List<Geometry> sorted(Polygonizer polygonizer, Collection<Geometry> lines) {
        polygonizer.add(lines);
        List<Geometry> faces = JtsParts.parts(polygonizer.getGeometry(), Dimension.A);
        return faces.stream().map(Geometry::norm).sorted().toList();
    }
}
