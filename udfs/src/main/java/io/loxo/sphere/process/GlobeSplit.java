package io.loxo.sphere.process;

import io.loxo.declare.Lift;
import io.loxo.errors.Interruption;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.process.Splitting;
import io.loxo.shape.Kind;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.chart.Projections;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;

/** Splits geography. A point that was computed to lie on an arc misses it by the rounding of its degrees, and still cuts. */
public final class GlobeSplit {
    /** The same rounding as a chart's, in radians. */
    private static final double ROUNDING = GlobeUnion.STORAGE_ERROR / WorldPoint.RHO;

    private GlobeSplit() {}

    public static byte[] split(byte[] wkb, byte[] blade) {
        return Lifted.apply(
                Lift.OVERLAY,
                drawn -> Splitting.split(drawn[0], drawn[1], GlobeUnion.STORAGE_ERROR),
                throughPoints(wkb, blade),
                blade);
    }

    /** A chart of more than a hemisphere follows the arcs only to a decimetre, so the points become vertices first. */
    private static byte[] throughPoints(byte[] wkb, byte[] blade) {
        List<Coordinate> points = JtsParts.parts(Jts.read(blade), Dimension.P).stream()
                .map(point -> point.getCoordinate())
                .toList();
        if (points.isEmpty()
                || Wkb.kind(wkb).single() != Kind.LINESTRING
                || Projections.keepArcsStraight(List.of(new GlobeShape(wkb), new GlobeShape(blade)))) {
            return wkb;
        }
        return JtsResults.like(wkb, JtsResults.editPaths(Jts.read(wkb), (line, isRing) -> {
            List<Coordinate> noded = new ArrayList<>(List.of(line[0]));
            for (int i = 1; i < line.length; i++) {
                Interruption.check();
                Vector from = Vector.of(line[i - 1]);
                Vector to = Vector.of(line[i]);
                points.stream()
                        .filter(point -> isWithinArc(Vector.of(point), from, to))
                        .sorted(Comparator.comparingDouble(point -> from.angle(Vector.of(point))))
                        .forEachOrdered(noded::add);
                noded.add(line[i]);
            }
            return noded.toArray(Coordinate[]::new);
        }));
    }

    private static boolean isWithinArc(Vector place, Vector from, Vector to) {
        return Arcs.gap(place, from, to) <= ROUNDING && Math.min(place.angle(from), place.angle(to)) > ROUNDING;
    }
}
