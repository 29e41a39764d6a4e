package io.loxo.roads.route;

import io.loxo.roads.Network;
import java.util.ArrayList;
import java.util.List;

/** The end of a route: its places on the roads, and each way to reach one from a state. A point far from the roads has neither. */
record Destination(List<RoadPlace> places, List<Approach> approaches) {
    /** The last leg of a route, which starts at a state and takes so many seconds. It has no length if it ends at a node. */
    record Approach(int state, Leg leg, double seconds) {}

    static Destination of(Network network, States states, byte[] point) {
        List<RoadPlace> places = RoadPlace.nearest(network, point);
        List<Approach> approaches = new ArrayList<>(2);
        for (RoadPlace place : places) {
            if (place.isAtNode()) {
                for (int state : states.at(place.node())) {
                    approaches.add(new Approach(state, new Leg(place.edge(), place.offset(), place.offset()), 0));
                }
                continue;
            }
            for (int arc = 2 * place.edge(); arc <= 2 * place.edge() + 1; arc++) {
                Leg leg = place.fromTail(network, arc);
                for (int state : states.at(network.tail(arc))) {
                    if (network.isOpen(arc) && states.allows(state, arc)) {
                        approaches.add(new Approach(state, leg, leg.seconds(network)));
                    }
                }
            }
        }
        return new Destination(places, approaches);
    }
}
