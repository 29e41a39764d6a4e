package io.loxo.roads.match;

import org.jspecify.annotations.Nullable;

/**
 * Where the vehicle may have been at an observation, with the cheapest chain of states that leads there. States point only backwards,
 * so the garbage collector frees the chains that die out.
 */
final class State {
    static final int OFF_ROAD = -1;

    final int observation;
    final int arc;
    /** Metres from the arc's tail. */
    final double along;

    final double cost;
    final @Nullable State previous;
    /**
     * The arcs from the previous state to this one, with those of both ends, or null if the vehicle did not come by road. The first
     * is the opposite of the previous state's arc if the vehicle turned there.
     */
    final int @Nullable [] way;

    State(int observation, int arc, double along, double cost, @Nullable State previous, int @Nullable [] way) {
        this.observation = observation;
        this.arc = arc;
        this.along = along;
        this.cost = cost;
        this.previous = previous;
        this.way = way;
    }

    boolean isOnRoad() {
        return arc != OFF_ROAD;
    }
}
