package io.loxo.roads;

import io.loxo.errors.Interruption;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Globe;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;

/**
 * A road network, which never changes and which threads share. Its edges are numbered in the order of their ids. An arc is an
 * edge in one direction: {@code 2 * edge} runs forwards along its line, and {@code 2 * edge + 1} backwards.
 */
public final class Network {
    /** The metres by which the ends at one node may differ. Some layers draw the lanes of a large junction apart. */
    private static final int WIDEST_JUNCTION = 50;

    /** Stands for both nodes of every edge where lines meet by their ends. */
    public static final long NO_NODE = Long.MIN_VALUE;

    private static final double KMH_IN_A_METRE_A_SECOND = 3.6;

    /** Over 300 years. Slower edges would soon add up to more microseconds than a duration holds. */
    private static final double MOST_SECONDS = 1e10;

    private final long[] ids;
    private final double[] seconds;
    private final boolean hasSpeeds;
    private final Lines lines;
    private final Graph graph;
    private final BitSet islands;
    private final LineIndex index;
    private final Map<Class<?>, Object> attachments = new ConcurrentHashMap<>();

    private Network(RowBuffer buffer, int[] rows, long[] ids) {
        this.ids = ids;
        graph = new Graph(buffer, rows, ids);
        Interruption.check();
        // Until the lines are measured, this holds the speeds.
        seconds = new double[rows.length];
        Arrays.setAll(seconds, edge -> buffer.kmh(rows[edge]));
        lines = new Lines(buffer, rows);
        for (int edge = 0; edge < rows.length; edge++) {
            if (!(lines.metres(edge) > 0)) {
                throw invalid("the line of edge " + ids[edge] + " has no length");
            }
            seconds[edge] = lines.metres(edge) * KMH_IN_A_METRE_A_SECOND / seconds[edge];
            if (seconds[edge] > MOST_SECONDS) {
                throw invalid(
                        "the speed of edge " + ids[edge] + " is all but zero. Filter out the roads that are closed");
            }
        }
        checkJunctions();
        hasSpeeds = Arrays.stream(seconds).noneMatch(Double::isNaN);
        Interruption.check();
        islands = Islands.of(graph);
        Interruption.check();
        index = new LineIndex(lines);
    }

    public int edges() {
        return ids.length;
    }

    public int nodes() {
        return graph.nodes();
    }

    public long id(int edge) {
        return ids[edge];
    }

    public double metres(int edge) {
        return lines.metres(edge);
    }

    /** NaN if the edge has no speed. */
    public double seconds(int edge) {
        return seconds[edge];
    }

    /** Whether every edge has a speed. */
    public boolean hasSpeeds() {
        return hasSpeeds;
    }

    public static int edge(int arc) {
        return arc >> 1;
    }

    public static boolean isForward(int arc) {
        return (arc & 1) == 0;
    }

    /** False for the backward arc of a one-way edge. */
    public boolean isOpen(int arc) {
        return graph.isOpen(arc);
    }

    /** The node that an arc leaves. */
    public int tail(int arc) {
        return graph.tail(arc);
    }

    /** The node that an arc reaches. */
    public int head(int arc) {
        return graph.head(arc);
    }

    /** The open arcs that leave a node are {@link #outArc} of the positions from this one to before {@link #endOut}. */
    public int firstOut(int node) {
        return graph.firstOut(node);
    }

    public int endOut(int node) {
        return graph.endOut(node);
    }

    public int outArc(int i) {
        return graph.outArc(i);
    }

    /** Whether some edge must not follow this one. */
    public boolean isRestricted(int edge) {
        return graph.isRestricted(edge);
    }

    /** Whether no turn restriction keeps the one arc from following the other. */
    public boolean mayTurn(int fromArc, int toArc) {
        return graph.mayTurn(fromArc, toArc);
    }

    /** An edge's vertices are numbered in sequence. Nothing should depend on the numbers, which follow the order of the rows. */
    public int firstVertex(int edge) {
        return lines.firstVertex(edge);
    }

    /** The vertex after the edge's last. */
    public int endVertex(int edge) {
        return lines.endVertex(edge);
    }

    public double lon(int vertex) {
        return lines.lon(vertex);
    }

    public double lat(int vertex) {
        return lines.lat(vertex);
    }

    /** The metres from the start of an edge's line to one of its vertices. */
    public double offset(int edge, int vertex) {
        return lines.offset(edge, vertex);
    }

    /** Whether the edge is in a small part of the network that cannot be both reached from the rest and left for it. */
    public boolean isOnIsland(int edge) {
        return islands.get(edge);
    }

    /** The place that is so many metres from the start of an edge's line. */
    public Coordinate pointAt(int edge, double offset) {
        return lines.pointAt(edge, offset);
    }

    /** Visits the nearest place of each edge that comes within so many metres, islands too, in the order of the edges. */
    public void near(double lon, double lat, double metres, NearEdge visitor) {
        index.near(lon, lat, metres, visitor);
    }

    /** What an algorithm keeps between its calls. It is made once for the network, is shared by threads, and is dropped with it. */
    public <T> T attachment(Class<T> type, Function<Network, T> make) {
        return type.cast(attachments.computeIfAbsent(type, key -> make.apply(this)));
    }

    /** Ids that contradict the lines would let a route jump, as they do after ST_Reverse of the lines alone. */
    private void checkJunctions() {
        int[] firstArc = new int[nodes()];
        Arrays.fill(firstArc, -1);
        for (int arc = 0; arc < 2 * ids.length; arc++) {
            int node = tail(arc);
            if (firstArc[node] < 0) {
                firstArc[node] = arc;
            }
            int own = startVertex(arc);
            int other = startVertex(firstArc[node]);
            boolean isSame = lon(own) == lon(other) && lat(own) == lat(other);
            if (!isSame && !Globe.isWithin(lon(own), lat(own), lon(other), lat(other), WIDEST_JUNCTION)) {
                throw invalid("the edges " + ids[edge(firstArc[node])] + " and " + ids[edge(arc)]
                        + " share a node, but their ends there are over " + WIDEST_JUNCTION + " m apart."
                        + " from_node must be the junction at a line's start, and to_node that at its end");
            }
        }
    }

    private int startVertex(int arc) {
        return isForward(arc) ? firstVertex(edge(arc)) : endVertex(edge(arc)) - 1;
    }

    private static LoxoException invalid(String detail) {
        return new LoxoException("Invalid network", detail);
    }

    /** Collects the edges of one network, in any order. */
    public static final class Builder {
        // The most that is held at once. An edge's is for two nodes of its own, and a vertex's includes its share of
        // the index.
        private static final long BYTES_FOR_AN_EDGE = 92;
        private static final long BYTES_FOR_A_VERTEX = 24;
        private static final long BYTES_FOR_A_BAN = 32;

        /** The rest of the heap is left to whatever the rows come from. */
        private static final double SHARE_OF_HEAP = 0.7;

        /** Within this, every position in the network's arrays fits an int. */
        private static final long MOST_BYTES = 32L << 30;

        private final long budget;
        private RowBuffer buffer = new RowBuffer();

        /** A builder that may use most of the heap. */
        public Builder() {
            this((long) (Runtime.getRuntime().maxMemory() * SHARE_OF_HEAP));
        }

        /** A builder that refuses a network as soon as it would need more than so many bytes. */
        public Builder(long budget) {
            this.budget = Math.min(budget, MOST_BYTES);
        }

        /** The most memory that is in use while a network of this size is built. The finished one takes a little less. */
        public static long bytesToBuild(long edges, long vertices, long bans) {
            return edges * BYTES_FOR_AN_EDGE
                    + vertices * BYTES_FOR_A_VERTEX
                    + bans * BYTES_FOR_A_BAN
                    + LineIndex.bytesToPack(edges, vertices);
        }

        /**
         * Adds an edge.
         *
         * @param fromNode the junction at the line's start, or {@link #NO_NODE}
         * @param kmh the speed, or NaN if there is none
         * @param noTurnTo the ids of the edges that must not follow this one
         */
        public Builder add(
                long id,
                byte[] geographyLine,
                long fromNode,
                long toNode,
                boolean oneway,
                double kmh,
                long[] noTurnTo) {
            Vertices line = lineOf(id, geographyLine);
            if (kmh <= 0 || Double.isInfinite(kmh)) {
                throw invalid("the speed of edge " + id + " is " + (kmh == 0 ? "zero" : kmh)
                        + ", and must be a finite number above zero. Filter out the roads that are closed");
            }
            checkNodes(id, fromNode, toNode);
            checkFits(line.size(), noTurnTo.length);
            buffer.add(id, line, fromNode, toNode, oneway, kmh, noTurnTo);
            return this;
        }

        /** Builds the network, and leaves the builder empty. */
        public Network build() {
            RowBuffer rows = buffer;
            buffer = new RowBuffer();
            long[] ids = new long[rows.rows()];
            return new Network(rows, sortRows(rows, ids), ids);
        }

        /** Fills in the ids in their order, and gives the row of each. */
        private static int[] sortRows(RowBuffer buffer, long[] ids) {
            Arrays.setAll(ids, buffer::id);
            Arrays.sort(ids);
            for (int i = 1; i < ids.length; i++) {
                if (ids[i] == ids[i - 1]) {
                    throw invalid("the id " + ids[i] + " is repeated, and each edge needs an id of its own");
                }
            }
            int[] rows = new int[ids.length];
            for (int row = 0; row < ids.length; row++) {
                rows[Arrays.binarySearch(ids, buffer.id(row))] = row;
            }
            return rows;
        }

        /** Many files hold each road as a multilinestring of one part. */
        private static Vertices lineOf(long id, byte[] shape) {
            List<byte[]> parts = Wkb.singles(shape);
            if (parts.isEmpty()) {
                throw invalid("the line of edge " + id + " is empty, so it has no length");
            }
            if (parts.size() > 1 || Wkb.kind(parts.get(0)) != Kind.LINESTRING) {
                throw invalid("the geometry of edge " + id + " is not a single line");
            }
            return Wkb.line(parts.get(0));
        }

        private void checkNodes(long id, long fromNode, long toNode) {
            if ((fromNode == NO_NODE) != (toNode == NO_NODE)) {
                throw invalid("edge " + id + " has only one of from_node and to_node");
            }
            if (buffer.rows() > 0 && (fromNode == NO_NODE) != (buffer.fromNode(0) == NO_NODE)) {
                throw invalid("edge " + (fromNode == NO_NODE ? id : buffer.id(0))
                        + " has no from_node and to_node, though other edges have them");
            }
        }

        private void checkFits(int moreVertices, int moreBans) {
            int edges = buffer.rows();
            long vertices = buffer.vertices();
            if (bytesToBuild(edges + 1L, vertices + moreVertices, (long) buffer.bans() + moreBans) > budget) {
                throw new LoxoException(
                        "Network too large",
                        String.format(
                                Locale.ROOT,
                                "its first %,d edges, of %,d vertices, fill the %,d MB that there are to build it in. "
                                        + "Give the executors more memory, or filter the roads and work one region at a time",
                                edges,
                                vertices,
                                budget >> 20));
            }
        }
    }
}
