package io.loxo.aggregate;

import io.loxo.planar.inspect.Parts;
import io.loxo.planar.process.Hulls;
import io.loxo.shape.Kind;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;

/** The convex hull of a group of geography. */
public final class GroupHull {
    private GroupHull() {}

    /**
     * A chart would take the hull of a few points on longitude 180 for a polygon with a seam, and drop it for having no
     * area. So it is given the rings as lines. Where a ring starts depends on the chart, and so it is normalized.
     */
    public static byte[] ofGeography(byte[][] shapes) {
        List<byte[]> outlines = Arrays.stream(shapes)
                .flatMap(shape -> Wkb.singles(shape).stream())
                .map(single -> Wkb.kind(single) == Kind.POLYGON ? Parts.boundary(single) : single)
                .toList();
        Chart chart = Chart.ofHemisphere(List.of(new GlobeShape(Wkb.collect(Kind.GEOMETRYCOLLECTION, outlines))));
        return FixedOrder.normalized(chart.back(Hulls.convexHull(chart.wkb(0))));
    }
}
