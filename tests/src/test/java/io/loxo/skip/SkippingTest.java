package io.loxo.skip;

import static io.loxo.skip.SkippedScans.assertUnchanged;
import static io.loxo.skip.SkippedScans.rowsRead;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.jts.Jts;
import io.loxo.testing.Effort;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Skipping reads less, and changes no answer. */
class SkippingTest {
    private static final int ROWS = 6000;
    private static final SparkSession SPARK = Spark.session();
    /** Each table, and its shape as geography and as geometry. */
    private static final List<List<String>> SHAPES = List.of(
            List.of("on_globe", "g", "ST_ToGeom(g)"),
            List.of("on_map", "ST_ToGeog(g)", "g"),
            List.of("degrees", "ST_GeogPoint(lon, lat)", "ST_ToGeom(ST_GeogPoint(lon, lat))"),
            List.of("degrees", "ST_GeogPoint(float_lon, lat)", "ST_Point(TO_WPX(float_lon), TO_WPY(lat))"),
            List.of("degrees", "ST_ToGeog(ST_Point(p.x, p.y))", "ST_Point(p.x, p.y)"),
            List.of("no_statistics", "g", "ST_ToGeom(g)"),
            List.of("arcs", "g", "TRY_ST_ToGeom(g)"));

    @TempDir
    static Path folder;

    /** Whole degrees put points on the edges of the queries' boxes. Longitudes run past 180, and latitudes to the poles. */
    @BeforeAll
    static void writeTables() {
        SPARK.conf().set("spark.sql.adaptive.enabled", false);
        Dataset<Row> points = SPARK.sql(
                        "SELECT id, IF(id % 97 = 0, NULL, round(rand(1) * 400 - 200, 0) + IF(id % 2 = 0, 0, rand(2))) AS lon, greatest(-90, least(90, round(rand(3) * 184 - 92, 0))) AS lat FROM range(0, "
                                + ROWS + ", 1, 2)")
                .localCheckpoint();
        write(
                "on_globe",
                points.selectExpr("id", "ST_GeogPoint(lon, lat) AS g")
                        .write()
                        .format("geoparquet")
                        .option("hilbert", "g"));
        write(
                "on_map",
                points.selectExpr(
                                "id",
                                "IF(id % 89 = 0, anygeometry 'POINT EMPTY', ST_ToGeom(ST_GeogPoint(lon, lat))) AS g")
                        .write()
                        .format("geoparquet")
                        .option("hilbert", "g"));
        Random random = new Random(3);
        write(
                "arcs",
                SPARK.createDataFrame(
                                IntStream.range(0, ROWS / 4)
                                        .mapToObj(id -> RowFactory.create(
                                                (long) id,
                                                Jts.write(
                                                        id % 50 == 0
                                                                ? GlobeShapes.awkward(random)
                                                                : GlobeShapes.around(
                                                                                random,
                                                                                random.nextDouble(-180, 180),
                                                                                random.nextDouble(-90, 90),
                                                                                3)
                                                                        .concrete())))
                                        .toList(),
                                StructType.fromDDL("id long, g binary"))
                        .selectExpr("id", "g::anygeography AS g")
                        .write()
                        .format("geoparquet")
                        .option("hilbert", "g"));
        write(
                "no_statistics",
                points.selectExpr("id", "ST_GeogPoint(lon, lat) AS g")
                        .write()
                        .format("geoparquet")
                        .option("hilbert", "g")
                        .option("parquet.column.statistics.enabled", false));
        write(
                "degrees",
                points.selectExpr("*", "float(lon) AS float_lon", "struct(TO_WPX(lon) AS x, TO_WPY(lat) AS y) AS p")
                        .write()
                        .option("hilbert", "ST_GeogPoint(lon, lat)"));
        SPARK.sql(
                        "SELECT id AS zone, ST_GeogPoint(id * 20 - 180, id * 9 - 81) AS centre, ST_Expand(ST_ToGeom(centre), 300000) AS area, id * 5e4 AS metres FROM range(0, 19, 1, 1)")
                .write()
                .parquet(folder + "/zones");
        SPARK.read().parquet(folder + "/zones").createOrReplaceTempView("zones");
    }

    @TestFactory
    Stream<DynamicTest> aFilterGivesWhatItGivesWithoutSkipping() {
        Random random = new Random(1);
        return IntStream.range(0, Effort.THOROUGH ? 70 : 28).mapToObj(i -> {
            List<String> shapes = SHAPES.get(i % SHAPES.size());
            String sql = "SELECT id FROM " + shapes.get(0) + " WHERE " + condition(random, shapes, 2);
            return dynamicTest(sql, () -> assertUnchanged(SPARK, sql));
        });
    }

    @TestFactory
    Stream<DynamicTest> aJoinGivesWhatItGivesWithoutSkipping() {
        Random random = new Random(2);
        List<String> types = List.of("INNER", "LEFT", "RIGHT", "FULL", "LEFT SEMI", "LEFT ANTI");
        return IntStream.range(0, 24).mapToObj(i -> {
            List<String> shapes = SHAPES.get(random.nextInt(SHAPES.size()));
            List<String> sides = new ArrayList<>(
                    List.of(shapes.get(0), "(SELECT * FROM zones WHERE zone % 9 = " + random.nextInt(10) + ")"));
            Collections.rotate(sides, i / types.size());
            String on = i < 6
                    ? "ST_Intersects(area, " + shapes.get(2) + ")"
                    : i < 12
                            ? "ST_Intersects(ST_Buffer(centre, 9e5), " + shapes.get(1) + ")"
                            : "ST_DWithin(centre, " + shapes.get(1) + ", metres)";
            String sql = "SELECT hash(*) FROM " + sides.get(0) + " " + types.get(i % types.size()) + " JOIN "
                    + sides.get(1) + " ON " + on;
            return dynamicTest(sql, () -> assertUnchanged(SPARK, sql));
        });
    }

    @TestFactory
    Stream<DynamicTest> aSmallAreaReadsASmallPart() {
        return SHAPES.subList(0, 5).stream()
                .flatMap(shapes -> Stream.of(
                                "FROM %s WHERE ST_DWithin(%s, gpoint '(20 9)', 1e5)",
                                "FROM %s WHERE ST_Contains((SELECT area FROM zones WHERE zone = 10), %3$s)",
                                "FROM (SELECT id, %3$s AS shape FROM %1$s) JOIN zones ON ST_Contains(area, shape) WHERE zone = 10")
                        .map(form -> "SELECT id " + form.formatted(shapes.toArray())))
                .map(sql -> dynamicTest(sql, () -> {
                    assertUnchanged(SPARK, sql);
                    assertThat(rowsRead(SPARK.sql(sql))).isBetween(1L, ROWS / 3L);
                }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "JOIN (SELECT * FROM spots WHERE size > 0) s ON ST_DWithin(g, ST_GeogPoint(s.lon, 9), size)",
                "WHERE ST_DWithin(g, (SELECT ST_GeogPoint(lon, 9) FROM spots WHERE size > 0), 5e5)"
            })
    void aSmallTableThatChangesAfterPlanningCountsAsOneVersion(String rest, @TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("spots.csv"), "20,5e5\n");
        SPARK.read().schema("lon double, size double").csv(file.toString()).createOrReplaceTempView("spots");
        String sql = "SELECT id FROM on_globe " + rest;
        List<Row> before = SPARK.sql(sql).collectAsList();
        Dataset<Row> planned = SPARK.sql(sql);
        planned.queryExecution().executedPlan();
        Files.writeString(file, "90,5e5\n");
        assertThat(SPARK.sql(sql).collectAsList()).isNotEmpty().doesNotContainAnyElementsOf(before);
        assertThat(planned.collectAsList()).isNotEmpty().containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void aRowThatFailsWhileItIsMeasuredOnlyGivesUpTheSkipping() {
        assertUnchanged(
                SPARK,
                "SELECT id FROM on_map JOIN (SELECT zone, IF(zone = 3, 'oops', ST_AsText(area)) wkt FROM zones WHERE metres > 0)"
                        + " ON id % 2 + 10 = zone AND ST_Contains(ST_GeomFromText(wkt), g)");
    }

    /** The line's vertices are at latitude 60, and its middle at atan(tan 60 / cos 45), which is 67.79. */
    @Test
    void anArcIsFoundWhereItBulgesBeyondItsCovering() {
        write(
                "bulging",
                SPARK.sql("SELECT 1 AS id, gline '(0 60, 90 60)' AS g").write().format("geoparquet"));
        assertThat(SPARK.sql("SELECT id FROM bulging WHERE ST_DWithin(g, gpoint '(45 67.79)', 1000)")
                        .count())
                .isOne();
        assertThat(rowsRead(SPARK.sql("SELECT id FROM arcs WHERE ST_IntersectsBox(g, 20, 9, 21, 10)")))
                .isBetween(1L, ROWS / 6L);
    }

    @Test
    void emptyShapesStillEqualEachOther() {
        assertThat(SPARK.sql("SELECT * FROM on_map WHERE ST_Equals(g, anygeometry 'POLYGON EMPTY')")
                        .count())
                .isEqualTo(ROWS / 89 + 1);
    }

    private static String condition(Random random, List<String> shapes, int depth) {
        int lon = random.nextBoolean() ? random.nextInt(-180, 180) : random.nextInt(170, 185);
        int lat = random.nextInt(-90, 75);
        String box = "ST_ToGeom(gpolygon '((%d %d, %d %2$d, %3$d %d, %1$d %4$d, %1$d %2$d))')"
                .formatted(lon, lat, lon + random.nextInt(1, 40), lat + random.nextInt(1, 17));
        String point = "gpoint '(" + lon + " " + lat + ")'";
        String arcs =
                "anygeography '" + GlobeShapes.around(random, lon, lat + 15, 20).polygon() + "'";
        int metres = random.nextInt(1_500_000);
        return switch (random.nextInt(-4, depth == 0 ? 8 : 14)) {
            case -4 ->
                "ST_IntersectsBox(%s, %d, %d, %d, %d)"
                        .formatted(shapes.get(1), lon, lat, (lon + random.nextInt(200) + 180) % 360 - 180, lat + 9);
            case -3 -> "ST_Intersects(" + shapes.get(1) + ", " + arcs + ")";
            case -2 -> "ST_Covers(" + arcs + ", " + shapes.get(1) + ")";
            case -1 -> "ST_DWithin(" + arcs + ", " + shapes.get(1) + ", " + metres + ")";
            case 0 -> "ST_Intersects(" + shapes.get(2) + ", " + box + ")";
            case 1 -> "ST_Touches(" + box + ", " + shapes.get(2) + ")";
            case 2 -> "ST_Within(" + shapes.get(2) + ", " + box + ")";
            case 3 -> "NOT ST_Disjoint(" + box + ", " + shapes.get(2) + ")";
            case 4 -> "ST_DWithin(" + shapes.get(1) + ", " + point + ", " + metres + ")";
            case 5 -> "ST_Distance(" + shapes.get(2) + ", " + box + ") < " + metres;
            case 6 ->
                shapes.get(0).equals("arcs")
                        ? "ST_DistanceSphere(g, " + point + ") <= " + metres
                        : "ST_DistanceSphere(" + shapes.get(2) + ", ST_ToGeom(" + point + ")) <= " + metres;
            case 7 -> "id % 7 = 0";
            case 8 -> "NOT (" + condition(random, shapes, depth - 1) + ")";
            case 9, 10 ->
                "(" + condition(random, shapes, depth - 1) + " AND " + condition(random, shapes, depth - 1) + ")";
            default -> "(" + condition(random, shapes, depth - 1) + " OR " + condition(random, shapes, depth - 1) + ")";
        };
    }

    private static void write(String table, DataFrameWriter<Row> writer) {
        writer.option("parquet.block.size", 2000).save(folder + "/" + table);
        SPARK.read()
                .format(table.equals("degrees") ? "parquet" : "geoparquet")
                .load(folder + "/" + table)
                .createOrReplaceTempView(table);
    }
}
