package io.loxo.sphere.chart;

import io.loxo.planar.inspect.Traits;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.List;

/**
 * Polygons that are valid in flat degrees, but whose edges cross once they are arcs. An overlay repairs such a polygon
 * first. A measure must repair it in the same way, or a part of the polygon could measure more than the whole.
 *
 * <p>Checking a polygon costs more than measuring it. But all that the bending can change lies between the flat edges and
 * their arcs, and that area has a cheap bound. Where it is negligible, as for parcels and for detailed borders, no check
 * is made. Nor is one made where {@link LensSearch} shows that the bending changes nothing, or where {@link Fan}
 * shows that the polygon is valid on the globe.
 */
public final class BentEdges {
    /** As a share of the polygons' area. A square reaches it at about a kilometre. */
    private static final double NEGLIGIBLE = 1e-4;

    private BentEdges() {}

    /** The shape with what the bending of its edges broke repaired. Nearly always it is the very same value. */
    public static byte[] repaired(byte[] wkb) {
        return repair(wkb, false);
    }

    /** As {@link #repaired}, but polygons that are invalid in flat degrees too are repaired as well. */
    public static byte[] valid(byte[] wkb) {
        return repair(wkb, true);
    }

    private static byte[] repair(byte[] wkb, boolean everyFault) {
        Kind kind = Wkb.kind(wkb);
        if (kind == Kind.GEOMETRYCOLLECTION) {
            return Wkb.collect(
                    kind,
                    Wkb.parts(wkb).stream()
                            .map(part -> repair(part, everyFault))
                            .toList());
        }
        if (kind.single() != Kind.POLYGON
                || ((bendsLittle(wkb) || LensSearch.findsNoVertex(wkb)) && (!everyFault || Traits.isValid(wkb)))
                || Fan.isSimple(wkb)) {
            return wkb;
        }
        GlobeShape shape = new GlobeShape(wkb);
        Chart chart;
        try {
            if (GlobeValidity.faultOnGlobe(wkb).isEmpty() || !(everyFault || Traits.isValid(wkb))) {
                return wkb;
            }
            chart = Chart.of(List.of(shape));
        } catch (LoxoException coversTheGlobe) {
            return wkb;
        }
        Chart repaired = chart.repaired(0);
        return GlobeValidity.back(repaired, repaired.wkb(0));
    }

    /** An edge of length L that spans w radians of longitude has at most L² w / 6 between it and its arc. */
    private static boolean bendsLittle(byte[] wkb) {
        double between = 0;
        double area = 0;
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            double cosine = SmallAngles.cosDegrees(ring.y(0));
            double twiceFlatArea = 0;
            for (int i = 1; i < ring.size(); i++) {
                double east = ring.x(i) - ring.x(i - 1);
                double north = ring.y(i) - ring.y(i - 1);
                between += (east * east * cosine * cosine + north * north) * Math.abs(east);
                twiceFlatArea += east * (ring.y(i) + ring.y(i - 1) - 2 * ring.y(0));
            }
            area += (ring.role() == PathCursor.Role.SHELL ? 1 : -1) * cosine * Math.abs(twiceFlatArea) / 2;
        }
        return Math.toRadians(between) / 6 <= NEGLIGIBLE * area;
    }
}
