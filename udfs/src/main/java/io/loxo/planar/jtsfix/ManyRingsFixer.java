package io.loxo.planar.jtsfix;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.valid.Validity;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** JTS's GeometryFixer. Many rings are mended by its rules, but put together by the {@link Overlayer}. */
public final class ManyRingsFixer {
    private ManyRingsFixer() {}

    public static Geometry valid(Geometry shape) {
        if (Validity.holds(shape)) {
            return shape;
        }
        if (!(shape instanceof Polygonal) || Crowding.lines(shape).size() <= Clusters.MANY) {
            return GeometryFixer.fix(shape);
        }
        List<Geometry> pieces = new ArrayList<>();
        JtsParts.parts(shape, Dimension.A).forEach(part -> addValid((Polygon) part, pieces));
        return Overlayer.union(pieces);
    }

    /** A hole is cut out of its shell. One that misses the shell becomes a part. */
    private static void addValid(Polygon polygon, List<Geometry> pieces) {
        Geometry shell = enclosed(polygon.getExteriorRing());
        if (shell.isEmpty()) {
            return;
        }
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(shell);
        List<Geometry> holes = new ArrayList<>();
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
            Geometry hole = enclosed(polygon.getInteriorRingN(i));
            (prepared.intersects(hole) ? holes : pieces).add(hole);
        }
        pieces.add(holes.isEmpty() ? shell : Overlayer.overlay(shell, Overlayer.union(holes), OverlayNG.DIFFERENCE));
    }

    private static Geometry enclosed(LinearRing ring) {
        return GeometryFixer.fix(Jts.FACTORY.createPolygon(ring));
    }
}
