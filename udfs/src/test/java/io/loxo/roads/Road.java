package io.loxo.roads;

import io.loxo.jts.Jts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.locationtech.jts.geom.Coordinate;

/** A row of a network, measured by GeographicLib. */
public record Road(long id, List<Coordinate> line, long from, long to, boolean oneway, double kmh, List<Long> bans) {
    /** A two-way road at 36 km/h, which meets others by its ends. */
    public static Road of(long id, double... lonLats) {
        List<Coordinate> line = new ArrayList<>();
        for (int i = 0; i < lonLats.length; i += 2) {
            line.add(new Coordinate(lonLats[i], lonLats[i + 1]));
        }
        return new Road(id, line, Network.NO_NODE, Network.NO_NODE, false, 36, List.of());
    }

    public Road asOneway() {
        return new Road(id, line, from, to, true, kmh, bans);
    }

    public Road at(double speed) {
        return new Road(id, line, from, to, oneway, speed, bans);
    }

    public Road between(long fromNode, long toNode) {
        return new Road(id, line, fromNode, toNode, oneway, kmh, bans);
    }

    public Road banning(Long... ids) {
        return new Road(id, line, from, to, oneway, kmh, List.of(ids));
    }

    public static Network network(Road... roads) {
        return network(List.of(roads));
    }

    public static Network network(List<Road> roads) {
        Network.Builder builder = new Network.Builder();
        roads.forEach(road -> road.addTo(builder));
        return builder.build();
    }

    /**
     * Bent streets between the points of a grid, 300 m apart and in the order of their ids. Some are missing, one-way or doubled,
     * and many ban a turn.
     */
    public static List<Road> town(Random random, int side, double lon, double lat) {
        List<Road> roads = new ArrayList<>();
        for (int node = 0; node < side * side; node++) {
            for (int other : new int[] {node % side + 1 < side ? node + 1 : -1, node + side}) {
                int copies =
                        other < 0 || other >= side * side ? 0 : (random.nextInt(12) + 8) / 9 - random.nextInt(9) / 8;
                for (int copy = 0; copy < copies; copy++) {
                    int from = random.nextBoolean() ? node : other;
                    int to = node + other - from;
                    List<Coordinate> line = new ArrayList<>();
                    for (int i = 0; i <= 3; i++) {
                        double bend = i % 3 == 0 ? 0 : 0.2;
                        double east = (from % side * (3 - i) + to % side * i) / 3.0 - side / 2.0;
                        double north = (Math.floorDiv(from, side) * (3 - i) + Math.floorDiv(to, side) * i) / 3.0;
                        line.add(moved(
                                new Coordinate(lon, lat),
                                300 * (east + bend * random.nextDouble(-1, 1)),
                                300 * (north - side / 2.0 + bend * random.nextDouble(-1, 1))));
                    }
                    boolean oneway = random.nextInt(4) == 0;
                    roads.add(new Road(
                            7L * roads.size() - 50,
                            line,
                            from,
                            to,
                            oneway,
                            10 + random.nextInt(80),
                            new ArrayList<>()));
                }
            }
        }
        for (Road road : roads) {
            roads.stream()
                    .filter(next -> road.touches(next) && random.nextInt(8) == 0)
                    .forEach(next -> road.bans.add(next.id));
        }
        return roads;
    }

    public static Coordinate moved(Coordinate place, double east, double north) {
        GeodesicData moved = Geodesic.WGS84.Direct(
                place.y, place.x, Math.toDegrees(Math.atan2(east, north)), Math.hypot(east, north));
        return new Coordinate(moved.lon2, moved.lat2);
    }

    public static double metres(Coordinate a, Coordinate b) {
        return Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x).s12;
    }

    public double metres() {
        double metres = 0;
        for (int i = 1; i < line.size(); i++) {
            metres += metres(line.get(i - 1), line.get(i));
        }
        return metres;
    }

    public double seconds() {
        return metres() / kmh * 3.6;
    }

    /** The place after this share of the length. */
    public Coordinate along(double share) {
        double left = share * metres();
        for (int i = 1; ; i++) {
            Coordinate a = line.get(i - 1);
            GeodesicData segment = Geodesic.WGS84.Inverse(a.y, a.x, line.get(i).y, line.get(i).x);
            if (left <= segment.s12 || i + 1 == line.size()) {
                GeodesicData place = Geodesic.WGS84.Direct(a.y, a.x, segment.azi1, left);
                return new Coordinate(place.lon2, place.lat2);
            }
            left -= segment.s12;
        }
    }

    public void addTo(Network.Builder builder) {
        byte[] wkb = Jts.write(Jts.FACTORY.createLineString(line.toArray(Coordinate[]::new)));
        builder.add(
                id,
                wkb,
                from,
                to,
                oneway,
                kmh,
                bans.stream().mapToLong(Long::longValue).toArray());
    }

    private boolean touches(Road other) {
        return from == other.from || from == other.to || to == other.from || to == other.to;
    }
}
