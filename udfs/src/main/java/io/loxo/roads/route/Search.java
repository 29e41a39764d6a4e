package io.loxo.roads.route;

import io.loxo.errors.Interruption;
import io.loxo.roads.Network;
import io.loxo.roads.route.Destination.Approach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm from one origin, which goes on from where it stopped for each further destination. One thread uses it at
 * a time. It takes 16 bytes for each state, and a new start resets only the states that the last one reached.
 */
final class Search {
    static final double NEVER = Double.POSITIVE_INFINITY;

    private static final int ORIGIN = -1;

    /** So many states are settled between two looks at whether the destination has been reached. */
    private static final int BATCH = 32;

    private final Network network;
    private final States states;
    private final double[] times;
    private final int[] previous;
    private final int[] reached;
    private final StateQueue queue = new StateQueue();
    private int reachedCount;
    private List<RoadPlace> origin = List.of();

    Search(Network network, States states) {
        this.network = network;
        this.states = states;
        times = new double[states.count()];
        previous = new int[times.length];
        reached = new int[times.length];
        Arrays.fill(times, NEVER);
    }

    void start(List<RoadPlace> places) {
        while (reachedCount > 0) {
            times[reached[--reachedCount]] = NEVER;
        }
        queue.clear();
        origin = places;
        for (Departure departure : departures()) {
            improve(departure.state(), departure.leg().seconds(network), ORIGIN);
        }
    }

    /** The least seconds to a destination, or {@link #NEVER}. */
    double secondsTo(Destination destination) {
        if (destination.places().isEmpty()) {
            return NEVER;
        }
        Leg direct = alongOneEdge(destination);
        double least = direct == null ? NEVER : direct.seconds(network);
        while (true) {
            for (Approach approach : destination.approaches()) {
                least = Math.min(least, times[approach.state()] + approach.seconds());
            }
            if (queue.firstTime() >= least) {
                return least;
            }
            settle(least);
        }
    }

    /** The legs of the route that takes the seconds which {@link #secondsTo} found. The first and the last may have no length. */
    List<Leg> legsTo(Destination destination, double seconds) {
        Leg direct = alongOneEdge(destination);
        if (direct != null && direct.seconds(network) == seconds) {
            return List.of(direct);
        }
        Approach last = destination.approaches().stream()
                .filter(approach -> times[approach.state()] + approach.seconds() == seconds)
                .findFirst()
                .orElseThrow();
        List<Leg> legs = new ArrayList<>(List.of(last.leg()));
        int state = last.state();
        for (; previous[state] != ORIGIN; state = previous[state]) {
            legs.add(Leg.whole(network, arcInto(state)));
        }
        legs.add(departureTo(state));
        Collections.reverse(legs);
        return legs;
    }

    /**
     * Visits legs that together cover all that can be reached in so many seconds, and nothing else.
     *
     * @return the edges that one leg covers from end to end
     */
    BitSet forEachLegWithin(double seconds, Consumer<Leg> visitor) {
        while (queue.firstTime() <= seconds) {
            settle(seconds);
        }
        departures().forEach(departure -> visitor.accept(departure.leg().first(network, seconds)));
        BitSet covered = new BitSet();
        for (int r = 0; r < reachedCount; r++) {
            Interruption.check();
            int state = reached[r];
            int node = states.node(state);
            double left = seconds - times[state];
            for (int i = network.firstOut(node); left > 0 && i < network.endOut(node); i++) {
                int arc = network.outArc(i);
                int edge = Network.edge(arc);
                if (!covered.get(edge) && states.allows(state, arc)) {
                    if (left >= network.seconds(edge)) {
                        covered.set(edge);
                    }
                    visitor.accept(Leg.whole(network, arc).first(network, left));
                }
            }
        }
        return covered;
    }

    /** Settles the next batch of states, but none that is later than the limit. */
    private void settle(double limit) {
        Interruption.check();
        for (int count = 0; count < BATCH; count++) {
            double time = queue.firstTime();
            if (time > limit || time == NEVER) {
                return;
            }
            int state = queue.removeFirst();
            if (time == times[state]) {
                leave(state, time);
            }
        }
    }

    private void leave(int state, double time) {
        int node = states.node(state);
        for (int i = network.firstOut(node), end = network.endOut(node); i < end; i++) {
            int arc = network.outArc(i);
            if (states.allows(state, arc)) {
                improve(states.after(arc), time + network.seconds(Network.edge(arc)), state);
            }
        }
    }

    private void improve(int state, double time, int from) {
        if (time < times[state]) {
            if (times[state] == NEVER) {
                reached[reachedCount++] = state;
            }
            times[state] = time;
            previous[state] = from;
            queue.add(state, time);
        }
    }

    /** To find the arc again for the few states of a route is cheaper than to store it for all. */
    private int arcInto(int state) {
        int from = previous[state];
        for (int i = network.firstOut(states.node(from)); ; i++) {
            int arc = network.outArc(i);
            if (states.after(arc) == state
                    && states.allows(from, arc)
                    && times[from] + network.seconds(Network.edge(arc)) == times[state]) {
                return arc;
            }
        }
    }

    private Leg departureTo(int state) {
        return departures().stream()
                .filter(departure ->
                        departure.state() == state && departure.leg().seconds(network) == times[state])
                .findFirst()
                .orElseThrow()
                .leg();
    }

    /** The first leg of a route, and the state at its end. */
    private record Departure(Leg leg, int state) {}

    private List<Departure> departures() {
        List<Departure> departures = new ArrayList<>();
        for (RoadPlace place : origin) {
            if (place.isAtNode()) {
                departures.add(new Departure(new Leg(place.edge(), place.offset(), place.offset()), place.node()));
                continue;
            }
            for (int arc = 2 * place.edge(); arc <= 2 * place.edge() + 1; arc++) {
                if (network.isOpen(arc)) {
                    departures.add(new Departure(place.toHead(network, arc), states.after(arc)));
                }
            }
        }
        return departures;
    }

    /** The quickest way that stays on an edge of both the origin and the destination, if there is one. */
    private @Nullable Leg alongOneEdge(Destination destination) {
        Leg quickest = null;
        for (RoadPlace from : origin) {
            for (RoadPlace to : destination.places()) {
                if (from.edge() == to.edge() && (from.offset() <= to.offset() || network.isOpen(2 * to.edge() + 1))) {
                    Leg leg = new Leg(to.edge(), from.offset(), to.offset());
                    quickest = quickest == null || leg.seconds(network) < quickest.seconds(network) ? leg : quickest;
                }
            }
        }
        return quickest;
    }
}
