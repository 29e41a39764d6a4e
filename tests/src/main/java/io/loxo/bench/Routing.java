package io.loxo.bench;

import static java.util.Objects.requireNonNull;

import io.loxo.roads.Network;
import io.loxo.roads.route.Isochrones;
import io.loxo.roads.route.Routes;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Routing on generated streets, without Spark: the time and the memory of five million edges, or a table of travel times against
 * pgRouting's. Times are those of the processor.
 */
public final class Routing {
    private static final int LARGE = 5_000_000;
    private static final int CITY = 20_000;
    private static final int TABLE = 1000;
    private static final int VERTICES = 4;

    /** A short route goes so many blocks to the east, and as many to the north. */
    private static final int BLOCKS = 15;

    private static final double BLOCK_DEGREES = 0.001;
    private static final long TEN_MINUTES = 600_000_000;
    private static final double MOST_ERROR_SECONDS = 1e-5;

    private final int edges;

    /** The junctions along each side of a square grid, each with a street to the east and one to the north. */
    private final int side;

    private Routing(int edges) {
        this.edges = edges;
        side = (int) Math.ceil(Math.sqrt(edges / 2.0));
    }

    /** The argument, if there is one, is the JDBC address of a database on this machine that can load pgRouting. */
    public static void main(String[] arguments) throws SQLException {
        if (arguments.length == 0) {
            new Routing(LARGE).scale();
            return;
        }
        try (Connection database = DriverManager.getConnection(arguments[0])) {
            new Routing(CITY).race(database);
        }
    }

    private void scale() {
        long before = heapInUse();
        Network network = timed("Build " + edges + " edges of " + VERTICES + " vertices", () -> network(true));
        print(
                "Bytes an edge: %d kept, and %d estimated for the build",
                (heapInUse() - before) / edges,
                Network.Builder.bytesToBuild(edges, (long) VERTICES * edges, 0) / edges);
        byte[] corner = point(junction(1, 1));
        Routes.Route route = timed(
                "Route from corner to corner",
                () -> requireNonNull(Routes.quickest(network, corner, point(junction(side - 3, side - 3)))));
        print("It has %d edges and %.0f km", route.edgeIds().length, route.metres() / 1000);
        int[] junctions = junctions();
        byte[][] points = Arrays.stream(junctions).mapToObj(this::point).toArray(byte[][]::new);
        timed("Travel times to " + TABLE + " points", () -> Routes.travelTimes(network, corner, points));
        timed(
                TABLE + " routes of about 3 km",
                () -> Arrays.stream(junctions)
                        .mapToObj(from -> Routes.quickest(network, point(from), point(from + junction(BLOCKS, BLOCKS))))
                        .filter(Objects::nonNull)
                        .count());
        timed(
                "20 isochrones of ten minutes",
                () -> Arrays.stream(points, 0, 20)
                        .mapToInt(point -> requireNonNull(Isochrones.of(network, point, TEN_MINUTES)).length)
                        .sum());
    }

    /** pgRouting's tables know no turn restrictions, and start and end at nodes. Both sides' times include building the graph. */
    private void race(Connection database) throws SQLException {
        int[] junctions = junctions();
        byte[][] points = Arrays.stream(junctions).mapToObj(this::point).toArray(byte[][]::new);
        Long[][] table = new Long[TABLE][];
        for (int round = 0; round < 3; round++) {
            timed("Loxo", () -> {
                Network network = network(false);
                Arrays.setAll(table, from -> Routes.travelTimes(network, points[from], points));
                return table;
            });
        }
        Network network = network(false);
        load(network, database);
        int[] nodes = IntStream.range(0, TABLE)
                .map(i -> network.tail(4 * junctions[i]))
                .toArray();
        String matrix = "pgr_dijkstraCostMatrix('SELECT * FROM streets', ARRAY" + Arrays.toString(nodes) + ")";
        try (Statement statement = database.createStatement()) {
            Duration before = serverTime(statement);
            statement.execute("CREATE TEMP TABLE times AS SELECT * FROM " + matrix);
            print("pgRouting: %.2f s", serverTime(statement).minus(before).toMillis() / 1e3);
            compare(statement, nodes, table);
        }
    }

    private static void compare(Statement statement, int[] nodes, Long[][] table) throws SQLException {
        String places = "unnest(ARRAY" + Arrays.toString(nodes) + ") WITH ORDINALITY";
        int equal = 0;
        try (ResultSet rows = statement.executeQuery("SELECT a.i, b.i, agg_cost FROM " + places + " a(node, i) JOIN "
                + places + " b(node, i) ON a.i <> b.i LEFT JOIN times ON start_vid = a.node AND end_vid = b.node")) {
            while (rows.next()) {
                Long ours = table[rows.getInt(1) - 1][rows.getInt(2) - 1];
                Double theirs = rows.getObject(3, Double.class);
                boolean isEqual = (ours == null || theirs == null)
                        ? (ours == null && theirs == null)
                        : Math.abs(ours / 1e6 - theirs) < MOST_ERROR_SECONDS;
                equal += isEqual ? 1 : 0;
            }
        }
        print("%d of %d times are equal", equal, TABLE * (TABLE - 1));
    }

    private static void load(Network network, Connection database) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(
                    "CREATE EXTENSION IF NOT EXISTS pgrouting CASCADE;"
                            + " CREATE TEMP TABLE streets (id int8, source int8, target int8, cost float8, reverse_cost float8)");
        }
        try (PreparedStatement insert = database.prepareStatement("INSERT INTO streets VALUES (?, ?, ?, ?, ?)")) {
            for (int edge = 0; edge < network.edges(); edge++) {
                insert.setLong(1, network.id(edge));
                insert.setLong(2, network.tail(2 * edge));
                insert.setLong(3, network.head(2 * edge));
                insert.setDouble(4, network.seconds(edge));
                insert.setDouble(5, network.isOpen(2 * edge + 1) ? network.seconds(edge) : -1);
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }

    /** Every tenth street is fast. Of the others one in ten is one-way, and one in fifty may ban a turn. */
    private Network network(boolean hasRestrictions) {
        Network.Builder builder = new Network.Builder();
        SplittableRandom random = new SplittableRandom(1);
        for (int edge = 0; edge < edges; edge++) {
            int from = edge / 2;
            int to = from + (edge % 2 == 0 ? 1 : side + 1);
            boolean isFast = (edge % 2 == 0 ? from / (side + 1) : from % (side + 1)) % 10 == 0;
            // The last junction of a row has no street to the east, so its edge is a second one to the north.
            to = edge % 2 == 0 && to % (side + 1) == 0 ? from + side + 1 : to;
            WkbBuilder line = new WkbBuilder(VERTICES).header(Kind.LINESTRING).count(VERTICES);
            for (int i = 0; i < VERTICES; i++) {
                double share = i / (VERTICES - 1.0);
                double bend = share * (1 - share) * BLOCK_DEGREES * random.nextDouble(-0.3, 0.3);
                line.vertex(
                        lon(from) + share * (lon(to) - lon(from)) + bend,
                        lat(from) + share * (lat(to) - lat(from)) + bend);
            }
            long[] bans = hasRestrictions && !isFast && random.nextInt(50) == 0 ? new long[] {2L * to} : new long[0];
            boolean oneway = !isFast && random.nextInt(10) == 0;
            builder.add(edge, line.toBytes(), from, to, oneway, isFast ? 70 : random.nextInt(20, 50), bans);
        }
        return builder.build();
    }

    private int[] junctions() {
        Random random = new Random(1);
        return IntStream.generate(() -> junction(random.nextInt(side - BLOCKS), random.nextInt(side - BLOCKS - 1)))
                .distinct()
                .limit(TABLE)
                .toArray();
    }

    private int junction(int column, int row) {
        return row * (side + 1) + column;
    }

    private double lon(int junction) {
        return 15 + junction % (side + 1) * BLOCK_DEGREES;
    }

    private double lat(int junction) {
        return 45 + Math.floorDiv(junction, side + 1) * BLOCK_DEGREES;
    }

    private byte[] point(int junction) {
        return Wkb.point(lon(junction), lat(junction));
    }

    private static Duration serverTime(Statement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return processorTime(ProcessHandle.of(row.getLong(1)).orElseThrow());
        }
    }

    private static Duration processorTime(ProcessHandle process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** The time is the whole process's, with its compiler and its garbage collector. */
    private static <T> T timed(String what, Supplier<T> work) {
        Duration before = processorTime(ProcessHandle.current());
        T result = work.get();
        print(
                "%s: %.2f s",
                what, processorTime(ProcessHandle.current()).minus(before).toMillis() / 1e3);
        return result;
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
