package io.loxo.sphere.process;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.loxo.declare.Lift;
import io.loxo.shape.Kind;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.chart.Projections;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.prepared.TouchingGroups;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The union of geography.
 *
 * <p>Neighbours that fit together need no chart, as {@link GlobeCoverage} explains. The rest are united on one.
 *
 * <p>Within a hemisphere, a gnomonic chart shows arcs as straight lines. A chart of the whole globe must follow each arc with
 * dozens or hundreds of vertices, so as little as possible is drawn on one. Polygons are sorted into groups that touch, such
 * as the continents, and each is united by itself. A group that is still too wide is united region by region first, which
 * leaves only the regions' outlines for the chart of the globe.
 */
public final class GlobeUnion {
    /** Geography is rounded to degrees, however near it is to its chart's centre. This is 1.5 µm, in a chart's units. */
    public static final double STORAGE_ERROR = 1e-5;

    private final Function<byte[][], byte[]> planar;

    /** Takes the union on the plane, which is run on each chart. */
    public GlobeUnion(Function<byte[][], byte[]> planar) {
        this.planar = planar;
    }

    /** The shapes are single points, lines and polygons, and none is empty. Equal ones stand side by side. */
    public byte[] of(byte[][] singles) {
        if (!Arrays.stream(singles).allMatch(single -> Wkb.kind(single) == Kind.POLYGON)) {
            return Lifted.apply(Lift.UNION, planar, singles);
        }
        byte[] dissolved =
                GlobeCoverage.union(singles, STORAGE_ERROR, invalid -> Lifted.apply(Lift.UNION, planar, invalid));
        if (dissolved != null) {
            return dissolved;
        }
        List<GlobeShape> polygons = Arrays.stream(singles).map(GlobeShape::new).toList();
        if (Projections.keepArcsStraight(polygons)) {
            return Lifted.apply(Lift.UNION, planar, singles);
        }
        List<byte[]> united = new ArrayList<>();
        for (List<GlobeShape> group : TouchingGroups.of(polygons)) {
            if (Projections.keepArcsStraight(group)) {
                united.addAll(unite(group));
            } else {
                TouchingGroups.of(byRegion(group)).forEach(outlines -> united.addAll(unite(outlines)));
            }
        }
        return Wkb.collect(Kind.MULTIPOLYGON, united);
    }

    private List<GlobeShape> byRegion(List<GlobeShape> polygons) {
        return polygons.stream().collect(groupingBy(GlobeUnion::cubeFace, TreeMap::new, toList())).values().stream()
                .flatMap(region -> unite(region).stream())
                .map(GlobeShape::new)
                .toList();
    }

    /** Which face of a cube around the globe lies over the middle of the polygon's box, from 0 to 5. */
    private static int cubeFace(GlobeShape polygon) {
        Vector middle = Vector.of(polygon.box().centre());
        List<Double> towardFaces = List.of(middle.x(), -middle.x(), middle.y(), -middle.y(), middle.z(), -middle.z());
        return towardFaces.indexOf(Collections.max(towardFaces));
    }

    private List<byte[]> unite(List<GlobeShape> polygons) {
        return Wkb.singles(Lifted.apply(
                Lift.UNION, planar, polygons.stream().map(GlobeShape::wkb).toArray(byte[][]::new)));
    }
}
