package io.loxo.roads.route;

import io.loxo.errors.Arguments;
import io.loxo.errors.Interruption;
import io.loxo.roads.Network;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.LocalPlace;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.wkb.VertexMap;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The area that can be reached from a point in a given time. It holds every place of the roads that can be reached, and the land
 * within 100 m that is nearer to those than to any other road.
 *
 * <p>A hull of the reached nodes would take in lakes and the far banks of rivers, and a buffer of thousands of lines is slow and
 * spills over the roads next to them. So the roads are drawn on a {@link ReachGrid}, where the reached ones and the others grow
 * until they meet, and its {@link Contours} are the result. The grid lies on the gnomonic projection about the origin. Great
 * circles are straight there, so what is inside and valid on the grid is so on the globe too.
 */
public final class Isochrones {
    /** In metres, how far the area reaches to each side of a road. */
    private static final double MARGIN = 100;

    /** A small area has a smaller margin, of this share of its width, down to the least. */
    private static final double MARGIN_SHARE = 0.1;

    private static final double LEAST_MARGIN = 2;
    private static final int CELLS_IN_MARGIN = 8;

    /** An area of more than 25 km across gets larger cells, which bounds the time and the memory. */
    private static final int MOST_CELLS_ACROSS = 2000;

    /** The cosine of the greatest angle from the origin. The projection stretches ever more towards a right angle. */
    private static final double LEAST_COSINE = 0.25;

    private final Network network;
    private final Coordinate origin;
    private final Vector up;
    private final Vector east;
    private final Vector north;

    private Isochrones(Network network, Coordinate origin) {
        this.network = network;
        this.origin = origin;
        up = Vector.of(origin);
        east = Vector.of(origin.x + 90, 0);
        north = up.cross(east);
    }

    /** A valid multipolygon of geography for a period in microseconds, or null if the point is far from the roads. */
    public static byte @Nullable [] of(Network network, byte[] a, long period) {
        Router router = Router.of(network);
        if (period < 0) {
            throw Arguments.invalid("period", "must not be negative", period / Routes.MICROSECONDS + " seconds");
        }
        List<RoadPlace> origin = RoadPlace.nearest(network, a);
        if (origin.isEmpty()) {
            return null;
        }
        Isochrones chart = new Isochrones(
                network, network.pointAt(origin.get(0).edge(), origin.get(0).offset()));
        return router.search(origin, search -> chart.area(search, period / Routes.MICROSECONDS));
    }

    private byte[] area(Search search, double seconds) {
        Envelope extent = new Envelope();
        search.forEachLegWithin(seconds, leg -> include(leg, extent));
        double margin = Math.max(LEAST_MARGIN, Math.min(MARGIN, extent.maxExtent() * MARGIN_SHARE));
        double cell = Math.max(margin / CELLS_IN_MARGIN, extent.maxExtent() / MOST_CELLS_ACROSS);
        // A road as it is drawn already reaches about one cell to each side.
        int steps = Math.max(0, (int) Math.round(margin / cell) - 1);
        ReachGrid grid = new ReachGrid(extent, cell, steps);
        BitSet covered = search.forEachLegWithin(seconds, leg -> forEachSegment(leg, grid::drawReached));
        if (steps > 0) {
            drawOtherRoads(grid, covered);
            grid.grow();
        }
        return VertexMap.apply(Contours.of(grid), this::toDegrees);
    }

    private void include(Leg leg, Envelope extent) {
        for (Coordinate vertex : leg.vertices(network)) {
            Coordinate point = project(vertex);
            if (point == null) {
                throw Globe.tooLarge("the isochrone");
            }
            extent.expandToInclude(point);
        }
    }

    /** No point is joined to an island, so its roads claim no land. */
    private void drawOtherRoads(ReachGrid grid, BitSet covered) {
        Envelope bounds = grid.bounds();
        Coordinate centre = unproject(bounds.centre().x, bounds.centre().y);
        network.near(centre.x, centre.y, bounds.getDiameter() / 2, (edge, offset, distance) -> {
            Interruption.check();
            if (!covered.get(edge) && !network.isOnIsland(edge)) {
                forEachSegment(Leg.whole(network, 2 * edge), grid::drawOther);
            }
        });
    }

    private void forEachSegment(Leg leg, BiConsumer<Coordinate, Coordinate> visitor) {
        Coordinate from = null;
        for (Coordinate vertex : leg.vertices(network)) {
            Coordinate to = project(vertex);
            if (from != null && to != null) {
                visitor.accept(from, to);
            }
            from = to;
        }
    }

    /** In metres east and north of the origin, or null if the place is too far round the globe. */
    private @Nullable Coordinate project(Coordinate lonLat) {
        LocalPlace place =
                LocalPlace.of(up.z(), north.z(), Longitudes.betweenStored(origin.x, lonLat.x), lonLat.y - origin.y);
        double cosine = 1 - place.drop();
        double scale = Arcs.MEAN_RADIUS / cosine;
        return cosine < LEAST_COSINE ? null : new Coordinate(place.east() * scale, place.north() * scale);
    }

    private Coordinate unproject(double x, double y) {
        return up.times(Arcs.MEAN_RADIUS)
                .plus(east.times(x))
                .plus(north.times(y))
                .unit()
                .lonLat();
    }

    private void toDegrees(double[] vertex) {
        Coordinate place = unproject(vertex[0], vertex[1]);
        vertex[0] = place.x;
        vertex[1] = place.y;
    }
}
