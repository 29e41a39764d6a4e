package io.loxo.postgis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.declare.Declaration;
import io.loxo.functions.Catalog;
import io.loxo.jts.Jts;
import io.loxo.testing.Parcels;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Spark;
import io.loxo.testing.Wkt;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** Loxo against a real PostGIS, on the cases of postgis-cases.txt. Run with {@code mvn verify -Ppostgis}. */
@Tag("postgis")
class PostGisTest {
    private static final int PAIRS = 1500;
    private static final int FEWEST_COMPARED = 20;
    private static final String METRES_PER_UNIT = "0.149053797e0";
    private static final SparkSession SPARK = Spark.inUnits(Spark.session());
    private static final List<String> DEGENERATE = List.of(
            "LINESTRING (2 2, 2 2)",
            "LINESTRING (0 0, 4 4, 4 4, 0 0)",
            "LINESTRING (0 0, 4 0, 4 4, 0 0)",
            "MULTIPOINT ((1 1), (1 1))",
            "MULTIPOINT ((1 1), (2 2), (3 3))",
            "MULTILINESTRING ((0 0, 2 2), (2 2, 4 0), (4 0, 6 6))",
            "MULTILINESTRING ((0 0, 4 0, 4 4), (4 4, 0 4, 0 0), (0 0, 4 4))",
            "POLYGON ((0 0, 4 0, 2 0, 0 0))",
            "POLYGON ((0 0, 4 0, 4 0, 4 4, 0 4, 0 0))",
            "POLYGON ((0 0, 7 0, 7 7, 0 7, 0 0), (2 2, 2 5, 5 5, 5 2, 2 2))",
            "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0)), ((1 0, 5 0, 5 4, 1 0)))",
            "GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 4 4, 0 0)), POLYGON ((0 0, 4 4, 0 4, 0 0)))",
            "GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (0 0, 1 1))");

    private static PostGisServer server;

    private record Case(Agreement agreement, String rows, String loxo, String postGis) {
        static Case parse(String line) {
            String[] fields = line.split(" +\\| ");
            return new Case(
                    Agreement.valueOf(fields[0].toUpperCase(Locale.ROOT)),
                    fields[1],
                    fields[2],
                    fields[fields.length - 1]);
        }
    }

    @BeforeAll
    static void load() throws IOException, SQLException {
        server = new PostGisServer();
        try (Statement sql = server.connection().createStatement()) {
            sql.execute(resource("/postgis-setup.sql"));
        }
        Random random = new Random(1);
        Random near = new Random(2);
        List<Row> rows = new ArrayList<>();
        try (PreparedStatement insert = server.connection()
                .prepareStatement(
                        "INSERT INTO pairs SELECT ?, ST_GeomFromWKB(?), ST_GeomFromWKB(?), ST_GeogFromWKB(?), ST_GeogFromWKB(?), ST_GeogFromWKB(?)")) {
            for (int id = 0; id < PAIRS; id++) {
                // So near the equator that a unit has one length.
                RandomShapes plane =
                        id % 2 == 0 ? RandomShapes.onGrid(random, 8, 7) : RandomShapes.around(random, 0, 0, 100, 12);
                RandomShapes globe = RandomShapes.around(
                        random,
                        id % 3 == 0 ? 180 : random.nextDouble(-180, 180),
                        id % 5 == 0 ? 85 : random.nextDouble(-85, 85),
                        5,
                        6);
                Object[] row = {
                    id,
                    Jts.write(shape(plane, random, id % 2 == 0)),
                    Jts.write(shape(plane, random, id % 2 == 0)),
                    wrapped(globe.concrete()),
                    wrapped(globe.concrete()),
                    null
                };
                row[5] = neighbour((byte[]) row[3], near);
                rows.add(RowFactory.create(row));
                for (int i = 0; i < row.length; i++) {
                    insert.setObject(i + 1, row[i]);
                }
                insert.execute();
            }
        }
        SPARK.createDataFrame(rows, StructType.fromDDL("id int, a binary, b binary, g binary, h binary, n binary"))
                .selectExpr(
                        "id",
                        "a::anygeometry a",
                        "b::anygeometry b",
                        "g::anygeography g",
                        "h::anygeography h",
                        "n::anygeography n")
                .createOrReplaceTempView("pairs");
    }

    @AfterAll
    static void stop() throws IOException, SQLException {
        server.close();
    }

    @TestFactory
    Stream<DynamicTest> agrees() throws IOException {
        return cases().map(test -> dynamicTest(test.loxo, () -> compare(test)));
    }

    /** PostGIS measures in the grid's units, and Loxo in metres. */
    @Test
    void parcelsAgreeInTheirGrids() throws SQLException {
        List<Row> rows = SPARK.createDataFrame(Parcels.pairs(), Parcels.SCHEMA)
                .selectExpr(
                        "ST_AsEWKB(a)",
                        "ST_AsEWKB(b)",
                        "ST_Relate(a, b)",
                        "ST_Touches(a, b)",
                        "ST_DWithin(a, b, 7 * unit)",
                        "ST_Area(a) / unit / unit",
                        "ST_Distance(a, b) / unit",
                        "ST_AsEWKB(ST_Intersection(a, b))",
                        "ST_AsEWKB(ST_Union(a, b))",
                        "ST_AsEWKB(ST_Difference(a, b))")
                .collectAsList();
        String sameShape = "(SELECT ST_IsEmpty(x) AND ST_IsEmpty(y) OR ST_HausdorffDistance(x, y) < 1e-6"
                + " AND abs(ST_Area(x) - ST_Area(y)) < 1e-6 FROM ST_GeomFromEWKB(?) x, %s(a, b) y)";
        String agreements = String.join(
                ", ",
                "ST_Relate(a, b) = ?",
                "ST_Touches(a, b) = ?",
                "ST_DWithin(a, b, 7) = ?",
                "abs(ST_Area(a) - ?) < 1e-6",
                "abs(ST_Distance(a, b) - ?) < 1e-6",
                sameShape.formatted("ST_Intersection"),
                sameShape.formatted("ST_Union"),
                sameShape.formatted("ST_Difference"));
        try (PreparedStatement check = server.connection()
                .prepareStatement("WITH pair AS (SELECT ST_GeomFromEWKB(?) a, ST_GeomFromEWKB(?) b) SELECT concat("
                        + agreements + "), concat_ws(' ', ST_AsEWKT(a), ST_AsText(b)) FROM pair")) {
            for (Row row : rows) {
                for (int i = 0; i < row.size(); i++) {
                    check.setObject(i + 1, row.get(i));
                }
                try (ResultSet answer = check.executeQuery()) {
                    assertThat(answer.next()).isTrue();
                    assertThat(answer.getString(1)).as(answer.getString(2)).isEqualTo("t".repeat(row.size() - 2));
                }
            }
        }
    }

    /** PostGIS has this on the plane alone, so the tracks are a few kilometres from (0, 0), where degrees turn into metres by two factors. */
    @Test
    void closestApproachesAgree() throws SQLException {
        Random random = new Random(3);
        List<Row> rows = new ArrayList<>();
        for (int id = 0; id < 200; id++) {
            String[] pair = Stream.generate(() -> IntStream.range(0, 6)
                            .mapToObj(i -> random.nextDouble(0.02) + " " + random.nextDouble(0.02) + " "
                                    + (100 * i + random.nextInt(90)))
                            .collect(joining(",", "LINESTRING M(", ")")))
                    .limit(2)
                    .toArray(String[]::new);
            String tracks =
                    "ST_Scale('%s'::geometry, 111319.4908, 110574.2758), ST_Scale('%s'::geometry, 111319.4908, 110574.2758)"
                            .formatted(pair[0], pair[1]);
            String[] theirs = query(
                            "SELECT 0, concat_ws(' ', ST_ClosestPointOfApproach(%1$s), ST_DistanceCPA(%1$s), ST_CPAWithin(%1$s, 200))"
                                    .formatted(tracks))
                    .get(0)
                    .split(" ");
            rows.add(RowFactory.create(
                    pair[0], pair[1], Double.valueOf(theirs[0]), Double.valueOf(theirs[1]), theirs[2].equals("t")));
        }
        assertThat(SPARK.createDataFrame(
                                rows,
                                StructType.fromDDL("a string, b string, time double, metres double, near boolean"))
                        .selectExpr("*", "ST_ClosestApproach(a::track, b::track) AS found")
                        .where(
                                "abs(double(found.time) - time) < 0.001 AND abs(found.metres - metres) < 0.001 AND ST_CPAWithin(a::track, b::track, 200) = near")
                        .count())
                .isEqualTo(rows.size());
    }

    /** With one point enough for a cluster, no shape can belong to either of two. */
    @Test
    void clustersAgree() throws SQLException {
        String clusters =
                "SELECT id, min(id) OVER (PARTITION BY c) FROM (SELECT id, ST_ClusterDBSCAN(a, %s, 1) OVER (PARTITION BY id %% 200) * 200 + id %% 200 AS c FROM pairs WHERE id IN (%s)) t";
        String ids = query("SELECT id, '' FROM pairs WHERE solid(a)").keySet().stream()
                .map(String::valueOf)
                .collect(joining(","));
        Map<Integer, String> own = new HashMap<>();
        SPARK.sql(clusters.formatted("0.31 * " + METRES_PER_UNIT, ids))
                .collectAsList()
                .forEach(row -> own.put(row.getInt(0), row.get(1).toString()));
        assertThat(own).hasSizeGreaterThan(FEWEST_COMPARED).isEqualTo(query(clusters.formatted("0.31", ids)));
    }

    /** The recipes of docs/files.md. */
    @Test
    void shapesGoBothWaysOverJdbc() throws SQLException {
        String url = server.connection().getMetaData().getURL();
        try (Statement sql = server.connection().createStatement()) {
            sql.execute("CREATE TABLE copies (id int, g geometry(Geometry, 4326))");
        }
        SPARK.sql("SELECT id, hex(ST_AsEWKB(g)) AS g FROM pairs")
                .write()
                .format("jdbc")
                .option("url", url)
                .option("dbtable", "copies")
                .option("stringtype", "unspecified")
                .mode("append")
                .save();
        assertThat(
                        query(
                                "SELECT 0, count(*) FROM copies JOIN pairs USING (id) WHERE ST_AsBinary(ST_Points(ST_Normalize(copies.g))) = ST_AsBinary(ST_Points(ST_Normalize(pairs.g::geometry)))"))
                .containsEntry(0, String.valueOf(PAIRS));
        Dataset<Row> read = SPARK.read()
                .format("jdbc")
                .option("url", url)
                .option("query", "SELECT id, ST_AsEWKB(g) AS g FROM copies")
                .load();
        assertThat(read.selectExpr("id", "ST_GeogFromWKB(g)").collectAsList())
                .containsExactlyInAnyOrderElementsOf(
                        SPARK.sql("SELECT id, g FROM pairs").collectAsList());
    }

    @Test
    void everyFunctionThatBothHaveIsCompared() throws IOException, SQLException {
        String compared = cases().map(Case::loxo).collect(joining(" "));
        Set<String> theirs =
                new HashSet<>(query("SELECT oid::int, proname FROM pg_proc").values());
        assertThat(Catalog.spatial())
                .filteredOn(function ->
                        theirs.contains(function.name().toLowerCase(Locale.ROOT).replace("_agg", "")))
                .map(Declaration::name)
                .hasSizeGreaterThan(100)
                .filteredOn(name -> !compared.contains(name + "(")
                        && !name.matches("ST_CPAWithin|ST_ClusterDBSCAN|ST_SquareGrid|ST_Coverage.*"))
                .isEmpty();
    }

    private static void compare(Case test) throws SQLException {
        boolean grouped = test.loxo.contains("_Agg(");
        String postGis = "show(" + test.postGis.replaceAll("\\bK\\b", METRES_PER_UNIT) + ")";
        Map<Integer, String> expected = query(
                grouped
                        ? "SELECT id % 50, " + postGis + " FROM pairs WHERE " + test.rows + " GROUP BY 1"
                        : "SELECT id, attempt($$" + postGis + "$$, pairs) FROM pairs WHERE " + test.rows);
        expected.values().removeIf("refused"::equals);
        assertThat(expected).hasSizeGreaterThanOrEqualTo(FEWEST_COMPARED);

        Set<Integer> ids =
                grouped ? query("SELECT id, '' FROM pairs WHERE " + test.rows).keySet() : expected.keySet();
        String loxo = "SELECT " + (grouped ? "id % 50" : "id") + ", CAST(("
                + test.loxo.replaceAll("\\bK\\b", METRES_PER_UNIT) + ") AS string)" + " FROM pairs WHERE id IN "
                + ids.stream().map(String::valueOf).collect(joining(",", "(", ")")) + (grouped ? " GROUP BY 1" : "");
        List<Row> actual = SPARK.sql(loxo).collectAsList();
        assertThat(actual).hasSameSizeAs(expected.keySet());
        List<String> differences = new ArrayList<>();
        for (Row row : actual) {
            int id = row.getInt(0);
            if (!test.agreement.holds(row.getString(1), expected.get(id))) {
                differences.add(row.getString(1) + " but PostGIS " + expected.get(id) + " for "
                        + query("SELECT id, concat_ws(' and ', "
                                + (test.loxo.matches(".*\\bg\\b.*")
                                        ? "ST_AsText(g), ST_AsText(h), ST_AsText(n)"
                                        : "ST_AsText(a), ST_AsText(b)")
                                + ") FROM pairs WHERE id = " + id));
            }
        }
        differences.sort(Comparator.comparingInt(String::length));
        assertThat(differences.stream().limit(3))
                .as("%d of %d rows of %s", differences.size(), actual.size(), test.loxo)
                .isEmpty();
    }

    private static Geometry shape(RandomShapes shapes, Random random, boolean onGrid) {
        return switch (random.nextInt(12)) {
            case 0, 2 -> onGrid ? Wkt.jts(DEGENERATE.get(random.nextInt(DEGENERATE.size()))) : shapes.concrete();
            case 1 -> shapes.tangle();
            default -> shapes.any();
        };
    }

    /** From a street to a continent in size, and about that far from the shape. */
    private static byte[] neighbour(byte[] shape, Random random) {
        Coordinate at = Jts.read(shape).getCoordinate();
        double reach = Math.pow(10, random.nextDouble(-2, 1.4));
        double lat = Math.max(reach - 90, Math.min(90 - reach, at.y + random.nextDouble(-1, 1) * reach));
        return wrapped(RandomShapes.around(random, at.x + random.nextDouble(-2, 2) * reach, lat, reach, 3)
                .concrete());
    }

    private static byte[] wrapped(Geometry lonLat) {
        Geometry copy = lonLat.copy();

        copy.apply((CoordinateFilter) vertex -> vertex.x = Math.IEEEremainder(vertex.x, 360));
        return Jts.write(copy);
    }

    private static Map<Integer, String> query(String sql) throws SQLException {
        Map<Integer, String> rows = new HashMap<>();
        try (Statement statement = server.connection().createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            while (result.next()) {
                rows.put(result.getInt(1), result.getString(2));
            }
        }
        return rows;
    }

    private static Stream<Case> cases() throws IOException {
        return resource("/postgis-cases.txt")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(Case::parse);
    }

    private static String resource(String name) throws IOException {
        return Files.readString(Spark.ROOT.resolve("tests/src/test/resources" + name));
    }
}
