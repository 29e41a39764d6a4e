package io.loxo.sphere.chart;

import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.Vertices;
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
 *
 * <p>The searches use the planar indexes of the stored degrees. Each only asks whether some edge passes a test, so the
 * outcome does not depend on which indexes have been built.
 */
enum FlatPair {
    /** They have no point in common. */
    APART,
    /** The first lies in the interior of the second's polygons. */
    FIRST_INSIDE,
    SECOND_INSIDE,
    /** Their DE-9IM matrix is that of their stored degrees on a plane. */
    AS_ON_FLAT_MAP,
    /** Only a chart can tell. */
    NEEDS_CHART;

    static FlatPair of(PreparedShape a, PreparedShape b) {
        FlatBounds first = FlatBounds.of(a);
        FlatBounds second = first == null ? null : FlatBounds.of(b);
        if (first == null || second == null || first.sharesMapBorderWith(second)) {
            return NEEDS_CHART;
        }
        if (!first.meets(second)) {
            return APART;
        }
        return first.size() <= second.size()
                ? of(a, first, b, second, FIRST_INSIDE)
                : of(b, second, a, first, SECOND_INSIDE);
    }

    private static FlatPair of(
            PreparedShape small, FlatBounds box, PreparedShape large, FlatBounds largeBox, FlatPair ifInside) {
        Lens lenses = new Lens(large, largeBox);
        if (!lenses.mayMeet(box.west(), box.south() - box.bulge(), box.east(), box.north() + box.bulge())) {
            boolean isInside = Wkb.kind(large.wkb()).single() == Kind.POLYGON
                    && large.locate(box.west(), box.south()) == Place.INSIDE;
            return isInside ? ifInside : APART;
        }
        return new VertexSearch(lenses, largeBox).findsAnyOf(small)
                        || new VertexSearch(new Lens(small, box), box).findsAnyOf(large)
                ? NEEDS_CHART
                : AS_ON_FLAT_MAP;
    }

    /** Looks for a vertex that may be in a lens of the shape that has these bounds. */
    private record VertexSearch(Lens lenses, FlatBounds bounds) implements EdgeVisitor {
        boolean findsAnyOf(PreparedShape shape) {
            double bulge = bounds.bulge();
            return shape.anyEdge(bounds.west(), bounds.south() - bulge, bounds.east(), bounds.north() + bulge, this);
        }

        @Override
        public boolean visit(Vertices path, int from, int to) {
            for (int i = from; i <= to; i++) {
                if (isInDoubt(path.x(i), path.y(i))) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public boolean visit(double lon1, double lat1, double lon2, double lat2) {
            return isInDoubt(lon1, lat1) || isInDoubt(lon2, lat2);
        }

        private boolean isInDoubt(double lon, double lat) {
            return lon > bounds.west()
                    && lon < bounds.east()
                    && lat >= bounds.south() - bounds.bulge()
                    && lat <= bounds.north() + bounds.bulge()
                    && lenses.mayHold(lon, lat);
        }
    }
}
