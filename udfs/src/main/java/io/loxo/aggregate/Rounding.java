package io.loxo.aggregate;

import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Clusters;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.overlay.ValidPolygons;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.process.Repairs;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/**
 * Undoes the harm of rounding between the steps of an overlay of many shapes.
 *
 * @param units how far a computed vertex may be from where it belongs, on the plane of these shapes
 */
record Rounding(double units) {
    /** Some hundreds of units in the last place, as a share of the largest coordinate. */
    private static final double SHARE = 1e-13;

    /** For shapes that the surface has laid on a plane. Each step stores its result, which may round it further. */
    static Rounding of(Surface surface, byte[]... shapes) {
        double largest = 0;
        for (byte[] shape : shapes) {
            Envelope box = Wkb.envelope(shape);
            if (!box.isNull()) {
                largest = Math.max(largest, Math.max(-box.getMinX(), box.getMaxX()));
                largest = Math.max(largest, Math.max(-box.getMinY(), box.getMaxY()));
            }
        }
        return new Rounding(Math.max(SHARE * largest, surface.storageError()));
    }

    /** Whether snapping could change either of two shapes. It costs far less than to try. */
    boolean mayKeepApart(byte[] a, byte[] b) {
        Geometry both = Jts.FACTORY.createGeometryCollection(new Geometry[] {Jts.read(a), Jts.read(b)});
        return both.hasDimension(Dimension.P) || NearMisses.occurIn(both, units);
    }

    /** The shape, with its edges led through those vertices of another that only rounding keeps off them. */
    byte[] snap(byte[] shape, byte[] other) {
        if (Wkb.isEmpty(shape) || Wkb.isEmpty(other)) {
            return shape;
        }
        byte[] snapped = Repairs.snap(shape, new PreparedShape(other), Tolerance.ofUnits(units));
        // Parts that all but touched each other may touch or cross now.
        return Arrays.equals(snapped, shape) ? shape : ValidPolygons.of(snapped);
    }

    /** Those of the points that are farther from a shape than rounding can account for. */
    List<byte[]> pointsOff(byte[] points, byte[] shape) {
        PreparedShape indexed = new PreparedShape(shape);
        return Wkb.singles(points).stream()
                .filter(point -> {
                    Span gap = ClosestPoints.of(new PreparedShape(point), indexed);
                    return gap == null || gap.length() > units;
                })
                .toList();
    }

    /**
     * United polygons without their cracks. A crack opens between two neighbours if the edge that they share was first
     * cut by a third polygon on one side only. It has no area to speak of, but adds its length to the outline.
     */
    byte[] withoutCracks(byte[] area) {
        Geometry whole = Jts.read(area);
        if (!NearMisses.occurIn(whole, units)) {
            return area;
        }
        // Snapping is slow, so only the polygons around a crack go through it.
        List<Geometry> polygons = JtsParts.parts(whole, Dimension.A);
        List<Geometry> closed = new ArrayList<>();
        for (List<Integer> cluster : Clusters.of(polygons, 2 * units)) {
            closed.add(snappedTogether(Jts.FACTORY.buildGeometry(
                    cluster.stream().map(polygons::get).toList())));
        }
        byte[] mended = JtsParts.multi(Jts.FACTORY.buildGeometry(closed), Dimension.A);
        return Wkb.isEmpty(mended) ? area : mended;
    }

    /** United lines, in which two that only rounding keeps apart are one. */
    byte[] withoutDoubles(byte[] lines) {
        byte[] mended = JtsParts.multi(snappedTogether(Jts.read(lines)), Dimension.L);
        return Wkb.isEmpty(mended) ? lines : mended;
    }

    private Geometry snappedTogether(Geometry shape) {
        try {
            return NearMisses.occurIn(shape, units) ? Overlayer.snapTogether(shape, units) : shape;
        } catch (TopologyException cannotBeSnapped) {
            return shape;
        }
    }
}
