package io.loxo.roads.route;

import io.loxo.roads.Network;
import io.loxo.shape.Kind;
import io.loxo.wkb.WkbBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/**
 * Quickest ways between points of geography. Each point is joined to the nearest edge within 5 km that is not on an island, and
 * the way from the point to that edge is not counted.
 */
public final class Routes {
    static final double MICROSECONDS = 1e6;

    private Routes() {}

    /**
     * A way along the roads. One that ends where it starts has no edges, and its line is that place twice.
     *
     * @param duration in microseconds
     * @param edgeIds the edges in the order of travel, of which the first and the last may be travelled in part
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Route(long duration, double metres, byte[] line, long[] edgeIds) {}

    /** Null if a point is far from the roads, or if no way leads from the one to the other. */
    public static @Nullable Route quickest(Network network, byte[] a, byte[] b) {
        Router router = Router.of(network);
        Destination destination = router.destination(b);
        return router.<@Nullable Route>search(RoadPlace.nearest(network, a), search -> {
            double seconds = search.secondsTo(destination);
            return seconds == Search.NEVER ? null : route(network, search.legsTo(destination, seconds), seconds);
        });
    }

    /** The microseconds from one point to each of many, by one search. An element is null if its point is, or has no route. */
    public static @Nullable Long[] travelTimes(Network network, byte[] a, byte[][] points) {
        Router router = Router.of(network);
        List<Destination> destinations = router.destinations(points);
        return router.search(RoadPlace.nearest(network, a), search -> {
            @Nullable Long[] durations = new Long[points.length];
            for (int i = 0; i < durations.length; i++) {
                double seconds = search.secondsTo(destinations.get(i));
                if (seconds != Search.NEVER) {
                    durations[i] = Math.round(seconds * MICROSECONDS);
                }
            }
            return durations;
        });
    }

    private static Route route(Network network, List<Leg> legs, double seconds) {
        List<Leg> travelled = legs.stream().filter(leg -> leg.metres() > 0).toList();
        CoordinateList vertices = new CoordinateList();
        travelled.forEach(leg -> vertices.addAll(leg.vertices(network), false));
        while (vertices.size() < 2) {
            vertices.add(network.pointAt(legs.get(0).edge(), legs.get(0).from()), true);
        }
        WkbBuilder line =
                new WkbBuilder(vertices.size()).header(Kind.LINESTRING).count(vertices.size());
        for (Coordinate vertex : vertices.toCoordinateArray()) {
            line.vertex(vertex.x, vertex.y);
        }
        return new Route(
                Math.round(seconds * MICROSECONDS),
                travelled.stream().mapToDouble(Leg::metres).sum(),
                line.toBytes(),
                travelled.stream().mapToLong(leg -> network.id(leg.edge())).toArray());
    }
}
