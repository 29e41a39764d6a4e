package io.loxo.sphere.chart;

import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;

/**
 * What the stored degrees prove about two geographies, with no chart. Like a floating-point filter, it settles the clear
 * cases cheaply, and leaves the close calls to the exact way.
 *
 * <p>An edge has one latitude on each meridian that it spans, whether it is straight or an arc, and two edges cross at
 * most once. So how two edges meet, and on which side of a ring a place lies, follow from just one kind of fact: whether
 * a vertex is north of an edge, south of it or on it. Such a fact can differ between the flat map and the globe only
 * for a vertex in the edge's {@link Lens}. If no vertex of either shape is in a lens of the other, the shapes therefore
 * lie to each other on the flat map exactly as they do on the globe. That holds too for neighbours that share vertices
 * and edges, and for shapes that fit no hemisphere.
 */
enum FlatPair {
    /** They have no point in common. */
    APART,
    /** The first lies in the interior of the second's polygons. */
    FIRST_INSIDE,
    SECOND_INSIDE,
    /** Some edges cross. In this case and the next two, the DE-9IM matrix is that of the stored degrees on a plane. */
    CROSSING,
    /** Some edges touch, but none cross. */
    TOUCHING,
    /** No edges meet, but the parts of a shape may lie on both sides of the other's. */
    INTERLEAVED,
    /** Only a chart can tell. */
    NEEDS_CHART;

    static FlatPair of(PreparedShape a, PreparedShape b) {
        return of(a, b, false);
    }

    /** This is quicker, but CROSSING and TOUCHING then say only that the shapes have a point in common. */
    static FlatPair upToFirstContact(PreparedShape a, PreparedShape b) {
        return of(a, b, true);
    }

    private static FlatPair of(PreparedShape a, PreparedShape b, boolean stopsAtContact) {
        FlatBounds first = FlatBounds.of(a);
        FlatBounds second = first == null ? null : FlatBounds.of(b);
        if (first == null || second == null || first.sharesMapBorderWith(second)) {
            return NEEDS_CHART;
        }
        if (!first.meets(second)) {
            return APART;
        }
        boolean firstIsSmall = first.size() <= second.size();
        PreparedShape small = firstIsSmall ? a : b;
        PreparedShape large = firstIsSmall ? b : a;
        ContactSearch search =
                new ContactSearch(small, firstIsSmall ? first : second, firstIsSmall ? second : first, stopsAtContact);
        return switch (search.with(large)) {
            case IN_DOUBT -> NEEDS_CHART;
            case CROSSING -> CROSSING;
            case TOUCH -> TOUCHING;
            case NONE -> withoutContact(small, large, search.isNear(), firstIsSmall ? FIRST_INSIDE : SECOND_INSIDE);
        };
    }

    /** A path that meets no edge lies where its first vertex does. So does a whole shape whose box meets none. */
    private static FlatPair withoutContact(
            PreparedShape small, PreparedShape large, boolean isNear, FlatPair ifInside) {
        PathCursor path = new PathCursor(small.wkb());
        path.next();
        boolean isInside =
                Wkb.kind(large.wkb()).single() == Kind.POLYGON && large.locate(path.x(0), path.y(0)) == Place.INSIDE;
        if (isNear && ((path.isRing() && IntersectionFinder.hasEdgeInside(large, small)) || path.next())) {
            return INTERLEAVED;
        }
        return isInside ? ifInside : APART;
    }
}
