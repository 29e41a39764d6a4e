package io.loxo.sphere.chart;

import io.loxo.planar.inspect.Traits;
import io.loxo.planar.overlay.LineClip;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.overlay.RingCut;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.shape.Kind;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * All that two geographies share. Where {@link FlatPair} proves that the flat map shows rightly how they meet, the
 * common cases need no chart: shapes that lie apart, a shape within a polygon, polygons that only touch, a line that
 * crosses a polygon, and a ring that a border cuts in two. Only the places of the crossings are then computed on the sphere.
 */
public final class GlobeIntersection {
    /** What is known of a shape in flat degrees. A shape that is valid there counts as valid on the globe. */
    private enum Soundness {
        /** No line or ring meets itself or another, so an overlay puts no node on it but where the other shape is. */
        SIMPLE,
        VALID,
        INVALID;

        static Soundness of(PreparedShape shape) {
            return shape.attachment(
                    Soundness.class,
                    whole -> SimplePaths.holdButForRepeats(whole.wkb())
                            ? SIMPLE
                            : Traits.isValid(whole.wkb()) ? VALID : INVALID);
        }
    }

    private GlobeIntersection() {}

    /** The result has the form that {@link Overlays#fullIntersection} gives. */
    public static byte[] of(PreparedShape a, PreparedShape b) {
        byte[] shared =
                switch (FlatPair.of(a, b)) {
                    case APART -> ofApart(a, b);
                    case FIRST_INSIDE -> ofInner(a, b);
                    case SECOND_INSIDE -> ofInner(b, a);
                    case CROSSING ->
                        is(a, Kind.POLYGON) && is(b, Kind.POLYGON) ? ofCrossedAreas(a, b) : ofLineAndArea(a, b);
                    case TOUCHING, INTERLEAVED ->
                        is(a, Kind.POLYGON) && is(b, Kind.POLYGON) ? ofUncrossedAreas(a, b) : ofLineAndArea(a, b);
                    case NEEDS_CHART -> null;
                };
        return shared != null ? shared : Lifted.overlay(GlobeIntersection::ofImages, a, b);
    }

    private static byte @Nullable [] ofApart(PreparedShape a, PreparedShape b) {
        return isValid(a) && isValid(b)
                ? Wkb.empty(Wkb.kind((Traits.dimension(a.wkb()) < Traits.dimension(b.wkb()) ? a : b).wkb())
                        .single())
                : null;
    }

    private static byte @Nullable [] ofInner(PreparedShape inner, PreparedShape area) {
        // The overlay would cut a line where it meets itself, and drop a vertex that is given twice.
        return (inner.isPoint() || SimplePaths.hold(inner.wkb())) && isValid(area)
                ? gather(Wkb.singles(inner.wkb()), Wkb.kind(inner.wkb()).single())
                : null;
    }

    private static byte @Nullable [] ofLineAndArea(PreparedShape a, PreparedShape b) {
        PreparedShape line = is(a, Kind.LINESTRING) ? a : b;
        PreparedShape area = is(a, Kind.LINESTRING) ? b : a;
        List<byte[]> pieces =
                is(line, Kind.LINESTRING) && is(area, Kind.POLYGON) && SimplePaths.hold(line.wkb()) && isValid(area)
                        ? LineClip.of(line.wkb(), area, true, GlobeIntersection::crossing)
                        : null;
        return pieces == null ? null : gather(pieces, Kind.LINESTRING);
    }

    /** Arcs may cross where flat edges do not, so the piece counts only if it is simple on the globe too. */
    private static byte @Nullable [] ofCrossedAreas(PreparedShape a, PreparedShape b) {
        byte[] piece = cutRing(a, b, GlobeIntersection::crossing);
        return piece != null && LensSearch.findsNoVertex(piece) ? piece : null;
    }

    private static byte[] ofImages(PreparedShape a, PreparedShape b) {
        byte[] piece = cutRing(a, b, LineClip::onPlane);
        return piece != null ? piece : Overlays.fullIntersection(a, b);
    }

    private static byte @Nullable [] cutRing(PreparedShape a, PreparedShape b, LineClip.Intersector intersector) {
        if (a.wkb().length > b.wkb().length) {
            return cutRing(b, a, intersector);
        }
        return is(a, Kind.POLYGON)
                        && is(b, Kind.POLYGON)
                        && a.wkb().length < b.wkb().length
                        && Soundness.of(b) == Soundness.SIMPLE
                ? RingCut.of(a, b, intersector)
                : null;
    }

    /** With no crossing, each vertex of the result is one of the shapes' own. */
    private static byte @Nullable [] ofUncrossedAreas(PreparedShape a, PreparedShape b) {
        return Soundness.of(a) == Soundness.SIMPLE && Soundness.of(b) == Soundness.SIMPLE
                ? Overlays.fullIntersection(a, b)
                : null;
    }

    /**
     * The heights of the line's ends above the plane of the ring's edge say how to weight those ends. The ring's edge is
     * taken from west to east, so that neighbours cut a line at the very same point.
     */
    static Coordinate crossing(Coordinate lineFrom, Coordinate lineTo, Coordinate ringFrom, Coordinate ringTo) {
        if (ringFrom.compareTo(ringTo) > 0) {
            return crossing(lineFrom, lineTo, ringTo, ringFrom);
        }
        // Vectors that are seen from nearby keep the digits of short edges.
        Projection frame = new Projection(Projection.Kind.GNOMONIC, lineFrom.x, lineFrom.y);
        Vector from = new Vector(0, 0, 1);
        Vector to = frame.fromDegrees(lineTo.x, lineTo.y);
        Vector corner = frame.fromDegrees(ringFrom.x, ringFrom.y);
        Vector normal = Arcs.normal(corner, frame.fromDegrees(ringTo.x, ringTo.y));
        double before = Math.abs(from.minus(corner).dot(normal));
        double after = Math.abs(to.minus(corner).dot(normal));
        double[] point = new double[2];
        frame.toDegrees(from.times(after / (before + after)).plus(to.times(before / (before + after))), point);
        boolean isOnEquator = (lineFrom.y == 0 && lineTo.y == 0) || (ringFrom.y == 0 && ringTo.y == 0);
        return new Coordinate(
                lineFrom.x == lineTo.x ? lineFrom.x : ringFrom.x == ringTo.x ? ringFrom.x : point[0],
                isOnEquator ? 0 : point[1]);
    }

    private static byte[] gather(List<byte[]> parts, Kind single) {
        return parts.isEmpty()
                ? Wkb.empty(single)
                : parts.size() == 1 ? parts.get(0) : Wkb.collect(single.multi(), parts);
    }

    private static boolean isValid(PreparedShape shape) {
        return !is(shape, Kind.POLYGON) || Soundness.of(shape) != Soundness.INVALID;
    }

    private static boolean is(PreparedShape shape, Kind single) {
        return Wkb.kind(shape.wkb()).single() == single;
    }
}
