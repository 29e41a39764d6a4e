package io.loxo.sphere.chart;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.jtsfix.valid.Validity;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.prepared.TouchingGroups;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Validity on the sphere. A shape that is valid in flat degrees counts as valid too, since files are drawn that way. */
public final class GlobeValidity {
    /** In units of the chart: from a hundred times the rounding, to well above what a stereographic chart may stray. */
    private static final double LEAST_SNAP = 1e-6;

    private static final double GREATEST_SNAP = 100;

    private GlobeValidity() {}

    public static String reason(byte[] wkb) {
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                if (Math.abs(path.y(i)) > 90) {
                    return Traits.reason("Latitude out of range", new Coordinate(path.x(i), path.y(i)));
                }
            }
        }
        if (Traits.isValid(wkb)) {
            return Traits.VALID;
        }
        try {
            return faultOnGlobe(wkb).orElse(Traits.VALID);
        } catch (LoxoException hasNoChart) {
            return Traits.isValidReason(wkb);
        }
    }

    /** The first fault that the shape has once its edges are arcs, with its place. */
    static Optional<String> faultOnGlobe(byte[] wkb) {
        if (isClearlySimple(wkb)) {
            return Optional.empty();
        }
        for (byte[] group : groupsApart(wkb)) {
            Chart chart = Chart.of(group);
            Optional<TopologyValidationError> fault = Validity.fault(Jts.read(chart.wkb(0)));
            if (fault.isPresent()) {
                return Optional.of(Traits.reason(fault.get().getMessage(), place(chart, fault.get())));
            }
        }
        return Optional.empty();
    }

    /** Polygons all over the globe are judged in groups that touch, since the charts of those are exact and far smaller. */
    private static List<byte[]> groupsApart(byte[] wkb) {
        if (Wkb.kind(wkb) != Kind.MULTIPOLYGON || Projections.keepArcsStraight(List.of(new GlobeShape(wkb)))) {
            return List.of(wkb);
        }
        return TouchingGroups.of(Wkb.singles(wkb).stream().map(GlobeShape::new).toList()).stream()
                .map(group -> Wkb.collect(
                        Kind.MULTIPOLYGON, group.stream().map(GlobeShape::wkb).toList()))
                .toList();
    }

    public static boolean holds(byte[] wkb) {
        return reason(wkb).equals(Traits.VALID);
    }

    /**
     * A quick proof that lines or polygons are valid and simple once their edges are arcs, with more room than
     * the rounding of any chart could take up. Where it fails, nothing is known.
     */
    public static boolean isClearlySimple(byte[] wkb) {
        SmallChart chart = SmallChart.of(wkb);
        return chart != null && SimplePaths.holdButForRepeats(wkb, chart.x(), chart.y(), LEAST_SNAP);
    }

    public static boolean isSimple(byte[] wkb) {
        try {
            return isClearlySimple(wkb) || Traits.isSimple(Chart.of(wkb).wkb(0));
        } catch (LoxoException hasNoChart) {
            return Traits.isSimple(wkb);
        }
    }

    public static byte[] repair(byte[] wkb) {
        if (holds(wkb)) {
            return wkb;
        }
        Chart chart = Chart.of(wkb).repaired(0);
        return back(chart, chart.wkb(0));
    }

    /**
     * A valid planar result as valid geography. Rounding to degrees can turn a sliver inside out, such as an overlay leaves
     * along an edge that an earlier one has cut. Only then are the sliver's sides snapped together first.
     */
    static byte[] back(Chart chart, byte[] planar) {
        byte[] result = chart.back(planar);
        Kind kind = Wkb.kind(planar);
        if (kind != Kind.GEOMETRYCOLLECTION && kind.single() != Kind.POLYGON) {
            return result;
        }
        for (double reach = LEAST_SNAP; reach < GREATEST_SNAP && !holds(result); reach *= 30) {
            result = chart.back(snapped(planar, reach));
        }
        return result;
    }

    private static byte[] snapped(byte[] planar, double reach) {
        Kind kind = Wkb.kind(planar);
        if (kind == Kind.GEOMETRYCOLLECTION) {
            return Wkb.collect(
                    kind,
                    Wkb.parts(planar).stream().map(part -> snapped(part, reach)).toList());
        }
        try {
            return kind.single() != Kind.POLYGON
                    ? planar
                    : JtsParts.multi(Overlayer.snapTogether(Jts.read(planar), reach), Dimension.A);
        } catch (TopologyException forAGreaterReach) {
            return planar;
        }
    }

    /** Repairs on the chart what only the bending of the edges broke, and refuses a shape that is invalid in itself. */
    static Chart ready(Chart chart, int position, byte[] given, boolean byPolygon) {
        PreparedShape image = chart.shape(position);
        if (!image.has(Dimension.A)
                || (byPolygon ? SimplePaths.holdButForRepeats(image.wkb()) : Overlays.takes(image))) {
            return chart;
        }
        Geometry planar = Jts.read(image.wkb());
        List<Geometry> checked =
                byPolygon || !(planar instanceof Polygonal) ? JtsParts.parts(planar, Dimension.A) : List.of(planar);
        TopologyValidationError fault = checked.stream()
                .flatMap(area -> Validity.fault(area).stream())
                .findFirst()
                .orElse(null);
        if (fault == null) {
            return chart;
        }
        if (!(byPolygon ? Wkb.singles(given) : List.of(given)).stream().allMatch(GlobeValidity::holds)) {
            Coordinate place = place(chart, fault);
            throw new LoxoException(
                    "Invalid geometry",
                    String.format(
                            Locale.ROOT,
                            "%s at longitude %.6f, latitude %.6f. Repair the shape with ST_MakeValid",
                            fault.getMessage(),
                            place.x,
                            place.y));
        }
        return chart.repaired(position);
    }

    private static Coordinate place(Chart chart, TopologyValidationError fault) {
        byte[] point = chart.back(Wkb.point(fault.getCoordinate().x, fault.getCoordinate().y));
        return new Coordinate(Wkb.x(point), Wkb.y(point));
    }
}
