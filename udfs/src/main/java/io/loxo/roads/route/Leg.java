package io.loxo.roads.route;

import io.loxo.roads.Network;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A stretch of one edge, between two offsets in metres from the start of its line. It runs backwards if the second is less. */
record Leg(int edge, double from, double to) {
    static Leg whole(Network network, int arc) {
        int edge = Network.edge(arc);
        return Network.isForward(arc) ? new Leg(edge, 0, network.metres(edge)) : new Leg(edge, network.metres(edge), 0);
    }

    double metres() {
        return Math.abs(to - from);
    }

    double seconds(Network network) {
        return metres() / network.metres(edge) * network.seconds(edge);
    }

    /** As much of its start as is travelled in so many seconds. */
    Leg first(Network network, double seconds) {
        double whole = seconds(network);
        return seconds >= whole ? this : new Leg(edge, from, from + (to - from) * (seconds / whole));
    }

    /** Its two ends, and the vertices between them. */
    List<Coordinate> vertices(Network network) {
        List<Coordinate> vertices = new ArrayList<>();
        vertices.add(network.pointAt(edge, from));
        int first = network.firstVertex(edge);
        int last = network.endVertex(edge) - 1;
        for (int i = 1; i < last - first; i++) {
            int vertex = from < to ? first + i : last - i;
            double offset = network.offset(edge, vertex);
            if (offset > Math.min(from, to) && offset < Math.max(from, to)) {
                vertices.add(new Coordinate(network.lon(vertex), network.lat(vertex)));
            }
        }
        vertices.add(network.pointAt(edge, to));
        return vertices;
    }
}
