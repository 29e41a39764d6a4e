package io.loxo.roads.route;

import io.loxo.roads.Network;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a point joins the network.
 *
 * @param offset the metres from the start of the edge's line
 * @param node the node, if the place is at an end of the edge, and otherwise {@link #BETWEEN_NODES}
 */
record RoadPlace(int edge, double offset, int node) {
    static final int BETWEEN_NODES = -1;

    /** Most points are beside a road, so the search starts small. Beyond the last radius a point has no place. */
    private static final double[] RADII = {30, 200, 1000, 5000};

    /** In metres. Distances that differ by less are equal. */
    private static final double TOLERANCE = 1e-3;

    private record Candidate(int edge, double offset, double distance) {}

    /**
     * The nearest place that is not on an island, or none. Edges that are equally near all count: a street may be drawn as
     * two one-way lines on top of each other, and to choose one of them would force a detour.
     */
    static List<RoadPlace> nearest(Network network, byte[] point) {
        if (Wkb.isEmpty(point)) {
            return List.of();
        }
        for (double radius : RADII) {
            List<Candidate> candidates = new ArrayList<>();
            network.near(Wkb.x(point), Wkb.y(point), radius + TOLERANCE, (edge, offset, distance) -> {
                if (!network.isOnIsland(edge)) {
                    candidates.add(new Candidate(edge, offset, distance));
                }
            });
            double least = Double.POSITIVE_INFINITY;
            for (Candidate candidate : candidates) {
                least = Math.min(least, candidate.distance());
            }
            if (least <= radius) {
                return within(network, candidates, least + TOLERANCE);
            }
        }
        return List.of();
    }

    boolean isAtNode() {
        return node != BETWEEN_NODES;
    }

    /** The way from here to the head of one of the edge's arcs. */
    Leg toHead(Network network, int arc) {
        return new Leg(edge, offset, Network.isForward(arc) ? network.metres(edge) : 0);
    }

    /** The way from the tail of one of the edge's arcs to here. */
    Leg fromTail(Network network, int arc) {
        return new Leg(edge, Network.isForward(arc) ? 0 : network.metres(edge), offset);
    }

    private static List<RoadPlace> within(Network network, List<Candidate> candidates, double metres) {
        List<RoadPlace> places = new ArrayList<>(1);
        for (Candidate candidate : candidates) {
            if (candidate.distance() <= metres) {
                RoadPlace place = of(network, candidate.edge(), candidate.offset());
                if (!place.isAtNode() || places.stream().noneMatch(other -> other.node == place.node)) {
                    places.add(place);
                }
            }
        }
        return places;
    }

    private static RoadPlace of(Network network, int edge, double offset) {
        double rest = network.metres(edge) - offset;
        if (Math.min(offset, rest) > TOLERANCE) {
            return new RoadPlace(edge, offset, BETWEEN_NODES);
        }
        return offset <= rest
                ? new RoadPlace(edge, 0, network.tail(2 * edge))
                : new RoadPlace(edge, network.metres(edge), network.head(2 * edge));
    }
}
