package io.loxo.files.osm.roads;

import io.loxo.files.osm.WayNode;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cuts one way into the edges of a network. */
public final class Edges {
    /** An edge's id is its way's id times this, plus its number within the way. */
    private static final long PER_WAY = 100_000;

    private static final long WAY_ID_LIMIT = 10_000_000_000_000L;

    /** The nodes that are made here have ids around this, far from those of any file. */
    private static final long MADE_NODES = 4_000_000_000_000_000_000L;

    /** Marks a node that is made in the middle of a segment. */
    private static final int BETWEEN_NODES = -1;

    /** {@code ends} are those at which some restriction applies. */
    @SuppressWarnings("ArrayRecordComponent") // WKB
    public record Edge(
            long id, byte[] line, long fromNode, long toNode, boolean oneway, double speed, List<Turns.End> ends) {}

    private Edges() {}

    /** {@code nodes} are those of the way that the file holds, in any order. */
    public static List<Edge> of(Profile profile, long way, Map<String, String> tags, List<RoadNode> nodes) {
        Profile.Direction direction = profile.direction(tags);
        boolean oneway = direction != Profile.Direction.BOTH;
        List<List<RoadNode>> paths = new ArrayList<>();
        for (List<RoadNode> run : WayNode.runs(way, nodes)) {
            for (List<RoadNode> path : cut(run)) {
                paths.addAll(oneway ? List.of(path) : unambiguous(path));
            }
        }
        if (paths.size() > PER_WAY || way >= WAY_ID_LIMIT || way <= -WAY_ID_LIMIT) {
            throw new LoxoException(
                    "Cannot number the edges of way " + way,
                    "a way may have 100,000 edges and an id of 13 digits. For a longer id use osmium renumber");
        }
        double speed = Speeds.of(profile, tags);
        List<Edge> edges = new ArrayList<>();
        for (List<RoadNode> path : paths) {
            long id = way * PER_WAY + edges.size();
            long first = nodeId(path.get(0), 2 * id);
            long last = nodeId(last(path), 2 * id + 1);
            if (direction == Profile.Direction.BACKWARD) {
                List<RoadNode> reversed = new ArrayList<>(path);
                Collections.reverse(reversed);
                edges.add(new Edge(id, line(reversed), last, first, oneway, speed, ends(id, reversed, oneway)));
            } else {
                edges.add(new Edge(id, line(path), first, last, oneway, speed, ends(id, path, oneway)));
            }
        }
        return edges;
    }

    private static List<List<RoadNode>> cut(List<RoadNode> run) {
        List<List<RoadNode>> paths = new ArrayList<>();
        List<RoadNode> path = new ArrayList<>(List.of(run.get(0)));
        for (RoadNode node : run) {
            if (node.node() != last(path).node()) {
                path.add(node);
                if (node.role() != RoadNode.Role.VERTEX) {
                    paths.add(path);
                    path = new ArrayList<>(List.of(node));
                }
            }
        }
        if (path.size() > 1) {
            paths.add(path);
        }
        return paths;
    }

    /** The package's note says why. The halves of a loop still share both ends, so they are halved again. */
    private static List<List<RoadNode>> unambiguous(List<RoadNode> path) {
        if (!path.get(0).startsRestriction() && !last(path).startsRestriction()) {
            return List.of(path);
        }
        return path.get(0).node() == last(path).node()
                ? halves(path).flatMap(Edges::halves).toList()
                : halves(path).toList();
    }

    private static Stream<List<RoadNode>> halves(List<RoadNode> path) {
        List<RoadNode> all =
                path.size() > 2 ? path : List.of(path.get(0), middle(path.get(0), path.get(1)), path.get(1));
        int middle = all.size() / 2;
        return Stream.of(all.subList(0, middle + 1), all.subList(middle, all.size()));
    }

    /** The middle of the arc, from the sum of its ends' unit vectors. */
    private static RoadNode middle(RoadNode a, RoadNode b) {
        double latA = Math.toRadians(a.lat());
        double latB = Math.toRadians(b.lat());
        double turn = Math.toRadians(b.lon() - a.lon());
        double x = StrictMath.cos(latA) + StrictMath.cos(latB) * StrictMath.cos(turn);
        double y = StrictMath.cos(latB) * StrictMath.sin(turn);
        double z = StrictMath.sin(latA) + StrictMath.sin(latB);
        double lon = Math.IEEEremainder(a.lon() + Math.toDegrees(StrictMath.atan2(y, x)), 360);
        double lat = Math.toDegrees(StrictMath.atan2(z, StrictMath.hypot(x, y)));
        return new RoadNode(a.way(), BETWEEN_NODES, 0, lon, lat, RoadNode.Role.VERTEX, List.of());
    }

    /**
     * {@code end} is twice the edge's id at its start, and one more at its finish. Each end at a barrier is a node of its
     * own, so that nothing passes. The two ends in the middle of a segment both take the number of the later one.
     */
    private static long nodeId(RoadNode node, long end) {
        if (node.position() == BETWEEN_NODES) {
            return MADE_NODES + end + (end & 1);
        }
        return node.role() == RoadNode.Role.BARRIER ? MADE_NODES + end : node.node();
    }

    private static List<Turns.End> ends(long edge, List<RoadNode> path, boolean oneway) {
        List<Turns.End> ends = new ArrayList<>();
        for (int i : new int[] {0, path.size() - 1}) {
            RoadNode node = path.get(i);
            if (!node.restrictions().isEmpty() && node.role() != RoadNode.Role.BARRIER) {
                ends.add(new Turns.End(
                        node.node(),
                        edge,
                        node.way(),
                        node.position() == 0,
                        !oneway || i > 0,
                        !oneway || i == 0,
                        node.restrictions()));
            }
        }
        return ends;
    }

    private static byte[] line(List<RoadNode> path) {
        WkbBuilder line = new WkbBuilder(path.size()).header(Kind.LINESTRING).count(path.size());
        path.forEach(node -> line.vertex(node.lon(), node.lat()));
        return line.toBytes();
    }

    private static RoadNode last(List<RoadNode> path) {
        return path.get(path.size() - 1);
    }
}
