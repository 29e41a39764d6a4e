package io.loxo.roads.match;

import io.loxo.roads.Network;
import io.loxo.roads.match.MapMatch.Entry;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.track.Gaps;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Writes a chain of states as entries. Between two observations the vehicle keeps one speed. Each entry starts where and when the one
 * before it ends, and its track has a ping at each observation and at each vertex of the edge.
 */
final class Itinerary {
    /** Steps of up to this length are no gaps, and do not make the rule for gaps more lenient either. */
    private static final long LONGEST_STEP = Gaps.USUAL_MAX_GAP / 5;
    /** This many pieces cover two weeks. A wrong date must not fill the memory. */
    private static final int MOST_PIECES = 10_000;
    /** A shorter drive is rounding, and starts no entry. */
    private static final double LEAST_METRES = 1e-6;

    private final Network network;
    private final List<Entry> entries = new ArrayList<>();

    // The entry that is being written.
    private int arc;
    private long startTime;
    private double metres;
    private Pings.Builder track = new Pings.Builder(0);

    // Where the vehicle is.
    private double lon;
    private double lat;
    private long time;
    private int vertexAhead;

    private Itinerary(Network network) {
        this.network = network;
    }

    static List<Entry> of(Network network, List<Observation> observations, List<State> chain) {
        return new Itinerary(network).write(observations, chain);
    }

    private List<Entry> write(List<Observation> observations, List<State> chain) {
        State previous = chain.get(0);
        Observation first = observations.get(previous.observation);
        Coordinate start = place(previous, first);
        lon = start.x;
        lat = start.y;
        time = first.arrival();
        open(previous.arc);
        moveTo(lon, lat, first.departure());
        for (State state : chain.subList(1, chain.size())) {
            Observation observation = observations.get(state.observation);
            if (state.way == null) {
                driveOffRoad(state, observation);
            } else {
                drive(previous, state, state.way, observation.arrival());
            }
            moveTo(lon, lat, observation.departure());
            previous = state;
        }
        close();
        return entries;
    }

    private Coordinate place(State state, Observation observation) {
        if (!state.isOnRoad()) {
            return new Coordinate(observation.lon(), observation.lat());
        }
        int edge = Network.edge(state.arc);
        return network.pointAt(edge, Network.isForward(state.arc) ? state.along : length(state.arc) - state.along);
    }

    private void driveOffRoad(State state, Observation observation) {
        if (arc != State.OFF_ROAD) {
            close();
            open(State.OFF_ROAD);
        }
        Coordinate to = place(state, observation);
        metres += Globe.ELLIPSOID.metres(lon, lat, to.x, to.y);
        moveTo(to.x, to.y, observation.arrival());
        if (state.isOnRoad()) {
            close();
            open(state.arc);
        }
    }

    private void drive(State from, State to, int[] way, long arrival) {
        double start = way[0] == from.arc ? from.along : length(from.arc) - from.along;
        double total = to.along - start;
        for (int i = 0; i < way.length - 1; i++) {
            total += length(way[i]);
        }
        long departure = time;
        double driven = 0;
        for (int i = 0; i < way.length; i++) {
            double entered = i == 0 ? start : 0;
            double left = i == way.length - 1 ? to.along : length(way[i]);
            if (left - entered > LEAST_METRES) {
                driven += left - entered;
                long until = departure + Math.round((double) (arrival - departure) * (driven / total));
                enter(way[i], entered);
                follow(entered, left, Math.min(until, arrival));
            }
        }
        moveTo(lon, lat, arrival);
    }

    /** A vehicle that has only stood at a junction so far is counted to the arc by which it leaves. */
    private void enter(int next, double along) {
        if (metres == 0) {
            aim(next);
        } else if (next != arc || along == 0) {
            close();
            open(next);
        }
    }

    /** Drives along the present arc. */
    private void follow(double from, double to, long until) {
        long since = time;
        int edge = Network.edge(arc);
        int direction = Network.isForward(arc) ? 1 : -1;
        int head = Network.isForward(arc) ? network.endVertex(edge) - 1 : network.firstVertex(edge);
        for (; vertexAhead != head; vertexAhead += direction) {
            double offset = network.offset(edge, vertexAhead);
            double along = direction > 0 ? offset : length(arc) - offset;
            if (along >= to) {
                break;
            }
            long passing = since + Math.round((double) (until - since) * (along - from) / (to - from));
            if (along > from && passing < until) {
                moveTo(network.lon(vertexAhead), network.lat(vertexAhead), passing);
            }
        }
        if (to >= length(arc)) {
            moveTo(network.lon(head), network.lat(head), until);
        } else {
            Coordinate place = network.pointAt(edge, direction > 0 ? to : length(arc) - to);
            moveTo(place.x, place.y, until);
        }
        metres += to - from;
    }

    /** Moves evenly to a place, in steps too short to be gaps. */
    private void moveTo(double toLon, double toLat, long until) {
        long pieces = Math.min(MOST_PIECES, (until - time + LONGEST_STEP - 1) / LONGEST_STEP);
        for (int piece = 1; piece < pieces; piece++) {
            double share = (double) piece / (double) pieces;
            Coordinate place = Arcs.along(new Coordinate(lon, lat), new Coordinate(toLon, toLat), share);
            addPing(place.x, place.y, time + (until - time) / pieces * piece);
        }
        if (until > time) {
            addPing(toLon, toLat, until);
        }
        lon = toLon;
        lat = toLat;
        time = until;
    }

    private void addPing(double atLon, double atLat, long micros) {
        double seconds = (double) micros / Pings.MICROS_PER_SECOND;
        if (track.isLater(seconds)) {
            track.add(atLon, atLat, seconds);
        }
    }

    private void open(int next) {
        aim(next);
        startTime = time;
        metres = 0;
        track = new Pings.Builder(8);
        addPing(lon, lat, time);
    }

    /** Starts at the tail of an arc. */
    private void aim(int next) {
        arc = next;
        if (next != State.OFF_ROAD) {
            int edge = Network.edge(next);
            vertexAhead = Network.isForward(next) ? network.firstVertex(edge) : network.endVertex(edge) - 1;
        }
    }

    private void close() {
        if (time > startTime || metres > 0) {
            Long id = arc == State.OFF_ROAD ? null : network.id(Network.edge(arc));
            Boolean forward = arc == State.OFF_ROAD ? null : Network.isForward(arc);
            entries.add(new Entry(id, forward, startTime, time, metres, track.toTrack()));
        }
    }

    private double length(int ofArc) {
        return network.metres(Network.edge(ofArc));
    }
}
