package io.loxo.sphere.measure;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.Lift;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.process.Hulls;
import io.loxo.sphere.Cap;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.prepared.GlobeShape;
import net.sf.geographiclib.Geodesic;

/**
 * ST_Area(ST_ConvexHull(g)) of a geography. The hull of a shape that fits no hemisphere is the whole globe, as in S2. No
 * ring encloses that, but it has an area.
 */
public final class HullArea {
    /** A box of so many degrees needs no closer look. */
    private static final double WITHIN_A_HEMISPHERE = 90;

    private HullArea() {}

    public static double of(byte[] wkb) {
        GlobeShape shape = new GlobeShape(wkb);
        if (shape.box().maxExtent() > WITHIN_A_HEMISPHERE && Cap.around(shape.vectors()) == null) {
            return Geodesic.WGS84.EllipsoidArea();
        }
        Lifted lifted = Lifted.of(Lift.HULL, (Object) wkb);
        return Sizes.geodesicArea(requireNonNull(lifted.back(Hulls.convexHull((byte[]) lifted.shape(0)))));
    }
}
