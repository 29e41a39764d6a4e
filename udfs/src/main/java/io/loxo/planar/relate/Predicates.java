package io.loxo.planar.relate;

import io.loxo.errors.Arguments;
import io.loxo.planar.jtsfix.relate.EdgeRelate;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/** How two shapes lie to each other, on the map. */
public final class Predicates {
    private static final Pattern MATRIX_PATTERN = Pattern.compile("[TF012*]{9}");
    /** Keeps a bound below the distance that it bounds, whatever the rounding. */
    private static final double MARGIN = 1 - 1e-9;

    private static final int SAMPLED_VERTICES = 8;

    private Predicates() {}

    public static boolean intersects(PreparedShape a, PreparedShape b) {
        return IntersectionFinder.exists(a, b);
    }

    public static boolean contains(PreparedShape a, PreparedShape b) {
        if (b.isPoint() && isArea(a)) {
            return locate(a, b) == Place.INSIDE;
        }
        return encloses(a, b, RelatePredicate.contains());
    }

    public static boolean within(PreparedShape a, PreparedShape b) {
        return contains(b, a);
    }

    public static boolean containsProperly(PreparedShape a, PreparedShape b) {
        if (isArea(a)) {
            return b.isPoint()
                    ? contains(a, b)
                    : a.box().covers(b.box()) && !hasVertex(b, Place.OUTSIDE, a) && isClearInside(a, b);
        }
        return encloses(a, b, RelatePredicate.matches("T**FF*FF*"));
    }

    public static boolean covers(PreparedShape a, PreparedShape b) {
        return b.isPoint() ? IntersectionFinder.exists(b, a) : encloses(a, b, RelatePredicate.covers());
    }

    public static boolean coveredBy(PreparedShape a, PreparedShape b) {
        return covers(b, a);
    }

    public static boolean touches(PreparedShape a, PreparedShape b) {
        if (!IntersectionFinder.exists(a, b)) {
            return false;
        }
        PreparedShape larger = larger(a, b);
        PreparedShape smaller = larger == a ? b : a;
        return !(isArea(larger) && hasSampleInside(smaller, larger))
                && EdgeRelate.holds(a, b, RelatePredicate.touches());
    }

    public static boolean crosses(PreparedShape a, PreparedShape b) {
        if (!IntersectionFinder.exists(a, b)) {
            return false;
        }
        PreparedShape area = isArea(a) ? a : b;
        PreparedShape other = area == a ? b : a;
        if (isArea(area) && !other.has(Dimension.A)) {
            boolean inAndOut = straddles(other, area);
            if (inAndOut || !IntersectionFinder.ofEdges(a, b)) {
                return inAndOut;
            }
        }
        return EdgeRelate.holds(a, b, RelatePredicate.crosses());
    }

    public static boolean overlaps(PreparedShape a, PreparedShape b) {
        return IntersectionFinder.exists(a, b) && EdgeRelate.holds(a, b, RelatePredicate.overlaps());
    }

    public static boolean isEqual(PreparedShape a, PreparedShape b) {
        return a.box().equals(b.box())
                && (a.isEmpty()
                        || Arrays.equals(a.wkb(), b.wkb())
                        || a.box().getDiameter() == 0
                        || EdgeRelate.holds(a, b, RelatePredicate.equalsTopo()));
    }

    public static String relate(PreparedShape a, PreparedShape b) {
        return matrix(a, b).toString();
    }

    public static boolean relate(PreparedShape a, PreparedShape b, String pattern) {
        String upper = pattern.toUpperCase(Locale.ROOT);
        if (!MATRIX_PATTERN.matcher(upper).matches()) {
            throw Arguments.invalid("pattern", "must be nine of T, F, 0, 1, 2 and *", "'" + pattern + "'");
        }
        return matrix(a, b).matches(upper);
    }

    public static boolean dWithin(PreparedShape a, PreparedShape b, double metres) {
        boolean farApart = !(a.isPoint() && b.isPoint()) && MARGIN * WorldPoint.leastMetres(a.box(), b.box()) > metres;
        return !farApart && ClosestPoints.distance(a, b) <= metres;
    }

    private static IntersectionMatrix matrix(PreparedShape a, PreparedShape b) {
        if (b.isPoint() && isArea(a)) {
            return matrix(b, a).transpose();
        }
        if (!(a.isPoint() && isArea(b)) || a.isEmpty() || b.isEmpty()) {
            return EdgeRelate.matrix(a, b);
        }
        return new IntersectionMatrix(
                switch (locate(b, a)) {
                    case INSIDE -> "0FFFFF212";
                    case BOUNDARY -> "F0FFFF212";
                    case OUTSIDE -> "FF0FFF212";
                });
    }

    /** Covers and its stricter forms, which differ only where b reaches the boundary of a. */
    private static boolean encloses(PreparedShape a, PreparedShape b, TopologyPredicate predicate) {
        if (!a.box().covers(b.box()) || (isArea(a) && hasVertex(b, Place.OUTSIDE, a))) {
            return false;
        }
        return (isArea(a) && isClearInside(a, b)) || EdgeRelate.holds(a, b, predicate);
    }

    /** Given that no vertex of b is outside the area: b keeps off its boundary, and surrounds none of its holes. */
    private static boolean isClearInside(PreparedShape area, PreparedShape b) {
        return !IntersectionFinder.ofEdges(area, b) && !IntersectionFinder.hasEdgeInside(area, b);
    }

    private static boolean straddles(PreparedShape shape, PreparedShape area) {
        return hasVertex(shape, Place.INSIDE, area) && hasVertex(shape, Place.OUTSIDE, area);
    }

    /** A few vertices rule out most pairs that overlap. Trying all would be wasted on each pair that does touch. */
    private static boolean hasSampleInside(PreparedShape shape, PreparedShape area) {
        int stride = 1 + Wkb.vertexCount(shape.wkb()) / SAMPLED_VERTICES;
        int i = 0;
        for (PathCursor path = new PathCursor(shape.wkb()); path.next(); i -= path.size()) {
            for (; i < path.size(); i += stride) {
                if (area.locate(path.x(i), path.y(i)) == Place.INSIDE) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean hasVertex(PreparedShape shape, Place place, PreparedShape area) {
        for (PathCursor path = new PathCursor(shape.wkb()); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                if (area.locate(path.x(i), path.y(i)) == place) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Place locate(PreparedShape area, PreparedShape point) {
        double x = Wkb.x(point.wkb());
        return Double.isNaN(x) ? Place.OUTSIDE : area.locate(x, Wkb.y(point.wkb()));
    }

    /** A collection is not: where its polygons adjoin, their edges are interior. */
    private static boolean isArea(PreparedShape shape) {
        return Wkb.kind(shape.wkb()).single() == Kind.POLYGON;
    }

    private static PreparedShape larger(PreparedShape a, PreparedShape b) {
        return a.wkb().length >= b.wkb().length ? a : b;
    }
}
