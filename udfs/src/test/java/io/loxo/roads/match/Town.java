package io.loxo.roads.match;

import io.loxo.roads.Network;
import io.loxo.shape.Kind;
import io.loxo.wkb.Pings;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Roads and tracks drawn in metres east and north of a place on the equator, where degrees convert by two constants of WGS 84. */
final class Town {
    static final double EPOCH = 1_700_000_000;
    private static final double EAST_DEGREE = 111_319.4908;
    private static final double NORTH_DEGREE = 110_574.2758;

    private record Road(long id, boolean oneway, long[] noTurnTo, double[] xy) {}

    private final double originLon;
    private final List<Road> roads = new ArrayList<>();

    Town(double originLon) {
        this.originLon = originLon;
    }

    Town road(long id, double... xy) {
        return add(id, false, new long[0], xy);
    }

    Town oneway(long id, double... xy) {
        return add(id, true, new long[0], xy);
    }

    Town add(long id, boolean oneway, long[] noTurnTo, double... xy) {
        roads.add(new Road(id, oneway, noTurnTo, xy));
        return this;
    }

    Network network() {
        Network.Builder network = new Network.Builder();
        for (Road road : roads) {
            int count = road.xy.length / 2;
            WkbBuilder line = new WkbBuilder(count).header(Kind.LINESTRING).count(count);
            for (int i = 0; i < count; i++) {
                line.vertex(lon(road.xy[2 * i]), road.xy[2 * i + 1] / NORTH_DEGREE);
            }
            network.add(
                    road.id, line.toBytes(), Network.NO_NODE, Network.NO_NODE, road.oneway, Double.NaN, road.noTurnTo);
        }
        return network.build();
    }

    /** Each ping is x, y and seconds. */
    Pings track(List<double[]> pings) {
        Pings.Builder track = new Pings.Builder(pings.size());
        pings.forEach(ping -> track.add(lon(ping[0]), ping[1] / NORTH_DEGREE, EPOCH + ping[2]));
        return new Pings(Objects.requireNonNull(track.toTrack()));
    }

    private double lon(double x) {
        return Math.IEEEremainder(originLon + x / EAST_DEGREE, 360);
    }

    /** The pings of a drive at 10 m/s through these corners. The last corner has one only if it is reached on the beat. */
    static List<double[]> drive(double start, double period, double... xy) {
        List<double[]> pings = new ArrayList<>();
        double driven = 0;
        for (int i = 0; i + 3 < xy.length; i += 2) {
            double length = Math.hypot(xy[i + 2] - xy[i], xy[i + 3] - xy[i + 1]);
            while (10 * period * pings.size() <= driven + length) {
                double share = (10 * period * pings.size() - driven) / length;
                pings.add(new double[] {
                    xy[i] + share * (xy[i + 2] - xy[i]),
                    xy[i + 1] + share * (xy[i + 3] - xy[i + 1]),
                    start + period * pings.size()
                });
            }
            driven += length;
        }
        return pings;
    }
}
