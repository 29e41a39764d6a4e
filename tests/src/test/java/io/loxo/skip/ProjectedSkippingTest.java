package io.loxo.skip;

import static io.loxo.skip.SkippedScans.assertUnchanged;
import static io.loxo.skip.SkippedScans.rowsRead;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Effort;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file in a grid is skipped by its own covering or index, and no answer changes. */
class ProjectedSkippingTest {
    private static final int SIDE = 36;
    private static final int ROWS = SIDE * SIDE;
    private static final SparkSession SPARK = Spark.session();
    private static final List<String> FORMATS = List.of("geoparquet", "geopackage", "flatgeobuf");

    /** A square lattice of shapes around a centre. The step between them is in the grid's unit. */
    private record Lattice(int srid, int x, int y, int step, double metresPerUnit) {
        /** A point at so many steps from the centre. */
        String point(double east, double north) {
            return "ST_Point(%sD, %sD, %d)".formatted(x + east * step, y + north * step, srid);
        }

        double metres(double steps) {
            return steps * step * metresPerUnit;
        }

        String table(String format) {
            return format + "_" + srid;
        }
    }

    private static final Lattice FEET = new Lattice(2263, 1_000_000, 200_000, 3937, 1200.0 / 3937);

    /** Britain's datum is shifted. The third lies around the South Pole, and the fourth, in Fiji, across longitude 180. */
    private static final List<Lattice> LATTICES = List.of(
            FEET,
            new Lattice(27700, 400_000, 400_000, 500, 1),
            new Lattice(3031, 0, 0, 60_000, 1),
            new Lattice(3460, 2_130_000, 4_000_000, 8000, 1));

    @TempDir
    static Path folder;

    /** Points, lines and squares, of which a few are long, empty or NULL. */
    @BeforeAll
    static void writeTables() {
        SPARK.conf().set("spark.sql.adaptive.enabled", false);
        for (Lattice lattice : LATTICES) {
            Dataset<Row> rows = shuffledPlaces(lattice)
                    .selectExpr("id", """
                            CASE WHEN id %% 499 = 1 THEN NULL
                                 WHEN id %% 499 = 2 THEN ST_GeomFromText('POLYGON EMPTY', %1$d)
                                 WHEN id %% 3 = 0 THEN ST_Point(x, y, %1$d)
                                 WHEN id %% 3 = 1 THEN ST_MakeEnvelope(x, y, x + %2$d, y + %2$d, %1$d)
                                 ELSE ST_SetSRID(ST_Line(x, y, x + %2$d * IF(id %% 101 = 0, 9, 1), y), %1$d) END AS geometry""".formatted(lattice.srid, lattice.step))
                    .localCheckpoint();
            for (String format : formats(lattice)) {
                String path = folder + "/" + lattice.table(format);
                (format.equals("geoparquet") ? clustered(rows, "geometry") : rows.write())
                        .format(format)
                        .save(path);
                SPARK.read().format(format).load(path).createOrReplaceTempView(lattice.table(format));
                SPARK.read()
                        .format(format)
                        .schema(StructType.fromDDL("id long").add("geometry", SpatialTypes.ANYGEOGRAPHY))
                        .load(path)
                        .createOrReplaceTempView(lattice.table(format) + "_on_globe");
            }
        }
        SPARK.sql(
                        "SELECT id AS zone, " + FEET.point(0, 0)
                                + " AS origin, ST_Translate(origin, id * 3937, 0) AS centre,"
                                + " centre::geography AS place, ST_Point(0, 0, 27700) AS abroad, 1200D * id AS metres FROM range(0, 9, 1, 1)")
                .write()
                .parquet(folder + "/zones");
        SPARK.read().parquet(folder + "/zones").createOrReplaceTempView("zones");
    }

    /** About half of the regions lie at the centre, where the pole and longitude 180 are. */
    @TestFactory
    Stream<DynamicTest> aFilterGivesWhatItGivesWithoutSkipping() {
        Random random = new Random(1);
        return IntStream.range(0, Effort.THOROUGH ? 168 : 14).mapToObj(i -> {
            Lattice lattice = LATTICES.get(i % LATTICES.size());
            int reach = random.nextBoolean() ? 2 : SIDE / 2 - 1;
            String point = lattice.point(random.nextDouble(-reach, reach), random.nextDouble(-reach, reach));
            List<String> conditions = conditions(point, lattice.metres(random.nextDouble(1, 4)));
            String condition = conditions.get(i % conditions.size());
            List<String> formats = formats(lattice);
            String table = lattice.table(formats.get(i % formats.size())) + (random.nextInt(3) == 0 ? "_on_globe" : "");
            String sql = "SELECT id FROM " + table + " WHERE " + condition;
            return dynamicTest(
                    sql, () -> assertThat(assertUnchanged(SPARK, sql)).isNotEmpty());
        });
    }

    /** The rows of a GeoParquet file come in a random order, so only the option hilbert can have brought these together. */
    @TestFactory
    Stream<DynamicTest> aSmallAreaReadsASmallPart() {
        Stream.Builder<DynamicTest> tests = Stream.builder();
        BiConsumer<String, String> add = (table, condition) -> {
            String sql = "SELECT id FROM " + table + " WHERE " + condition;
            tests.add(dynamicTest(sql, () -> assertReadsLittle(sql)));
        };
        int turn = 0;
        for (Lattice lattice : LATTICES) {
            List<String> conditions = conditions(lattice.point(-15.5, 11.5), lattice.metres(1));
            for (String format : formats(lattice)) {
                Effort.share(conditions.subList(0, 6), 1, turn++)
                        .forEach(condition -> add.accept(lattice.table(format), condition));
                add.accept(lattice.table(format) + "_on_globe", conditions.get(0));
            }
        }
        return tests.build();
    }

    @ParameterizedTest
    @FieldSource("FORMATS")
    void theSmallSideOfAJoinIsOfEitherFamily(String format) {
        for (String shape : List.of("centre", "place")) {
            String sql = "SELECT id FROM %s JOIN zones ON ST_DWithin(geometry, %s, metres) WHERE zone IN (1, 3)"
                    .formatted(FEET.table(format), shape);
            assertThat(assertUnchanged(SPARK, sql)).isNotEmpty();
            assertReadsLittle(sql);
        }
    }

    /** A step is 3,937 US feet, or 1,200 m. Of the points within 3 steps of one, 29 are on the lattice, 4 of them at the limit. */
    @Test
    void aPointOfTwoColumnsIsSkippedInItsGrid() {
        clustered(shuffledPlaces(FEET), "ST_Point(x, y, 2263)").parquet(folder + "/numbers");
        SPARK.read().parquet(folder + "/numbers").createOrReplaceTempView("numbers");
        String sql = "SELECT id FROM numbers WHERE ST_DWithin(ST_Point(x, y, 2263), %s, 3600.001)";
        assertThat(SPARK.sql(sql.formatted(FEET.point(9, 9))).count()).isEqualTo(29);
        assertReadsLittle(sql.formatted(FEET.point(9, 9)));
        assertThat(assertUnchanged(SPARK, sql.formatted(FEET.point(9, 9) + "::geography")))
                .isNotEmpty();
        assertNamesBothGrids(sql.formatted("ST_Point(0, 0, 27700)"));
    }

    /** The other shape's numbers are far from the file's, so every row would be skipped if they were compared. */
    @ParameterizedTest
    @FieldSource("FORMATS")
    void anotherGridIsStillRefused(String format) {
        String from = "SELECT id FROM " + FEET.table(format);
        assertNamesBothGrids(from + " WHERE ST_Intersects(geometry, ST_Point(0, 0, 27700))");
        assertNamesBothGrids(from + " JOIN zones ON ST_Intersects(geometry, abroad) WHERE zone = 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"geoparquet", "geopackage"})
    void emptyShapesStillEqualEachOther(String format) {
        assertThat(assertUnchanged(
                        SPARK,
                        "SELECT id FROM " + FEET.table(format)
                                + " WHERE ST_Equals(geometry, ST_GeomFromText('POINT EMPTY', 2263))"))
                .hasSize(ROWS / 499 + 1);
    }

    /** Web Mercator is read as geography. Its covering is in the map's numbers. */
    @Test
    void geographyThatWasWrittenOnAMapOfTheWorldIsSkipped() {
        Lattice fiji = LATTICES.get(3);
        clustered(SPARK.table(fiji.table("geoparquet") + "_on_globe"), "geometry")
                .format("geoparquet")
                .option("crs", "EPSG:3857")
                .save(folder + "/mercator");
        SPARK.read().format("geoparquet").load(folder + "/mercator").createOrReplaceTempView("mercator");
        assertThat(assertUnchanged(
                        SPARK, "SELECT id FROM mercator WHERE ST_IntersectsBox(geometry, 179.9, -17.1, -179.9, -16.9)"))
                .isNotEmpty();
        assertReadsLittle("SELECT id FROM mercator WHERE ST_IntersectsBox(geometry, 178.8, -16.3, 179, -16.1)");
    }

    private static List<String> formats(Lattice lattice) {
        return lattice.equals(FEET) ? FORMATS : Effort.share(FORMATS, 1, LATTICES.indexOf(lattice));
    }

    /** Each holds for some shape within the metres of the point. Only the last one is not used for skipping. */
    private static List<String> conditions(String point, double metres) {
        String place = point + "::geography";
        String disc = "ST_Buffer(" + point + ", " + metres + ")";
        Row box = SPARK.sql("SELECT ST_X(%1$s), ST_Y(%1$s)".formatted(place)).first();
        double lat = metres / 111_000;
        double lon = Math.min(170, lat / Math.cos(Math.toRadians(box.getDouble(1))));
        return List.of(
                "ST_DWithin(geometry, " + point + ", " + metres + ")",
                "ST_DWithin(" + place + ", geometry, " + metres + ")",
                "ST_Intersects(" + disc + ", geometry)",
                "ST_IntersectsBox(geometry, %s, %s, %s, %s)"
                        .formatted(
                                Math.IEEEremainder(box.getDouble(0) - lon, 360),
                                Math.max(-90, box.getDouble(1) - lat),
                                Math.IEEEremainder(box.getDouble(0) + lon, 360),
                                box.getDouble(1) + lat),
                "ST_Distance(geometry, " + point + ") < " + metres,
                "ST_Intersects(ST_Transform(geometry, 4326), ST_Buffer(" + place + ", " + metres + "))",
                "ST_Contains(" + disc + ", geometry) OR ST_DWithin(geometry, " + place + ", " + metres + ")");
    }

    private static Dataset<Row> shuffledPlaces(Lattice lattice) {
        return SPARK.sql("""
                SELECT id, double(%3$d + %5$d * (id %% %2$d - %2$d DIV 2)) AS x, double(%4$d + %5$d * (id DIV %2$d - %2$d DIV 2)) AS y
                FROM range(0, %1$d, 1, 1) SORT BY hash(id)""".formatted(ROWS, SIDE, lattice.x, lattice.y, lattice.step));
    }

    private static DataFrameWriter<Row> clustered(Dataset<Row> rows, String shape) {
        return rows.write()
                .option("hilbert", shape)
                .option("parquet.block.size", 1000)
                .option("parquet.page.size.row.check.min", 20);
    }

    private static void assertReadsLittle(String sql) {
        assertThat(rowsRead(SPARK.sql(sql))).isBetween(1L, ROWS / 2L);
    }

    private static void assertNamesBothGrids(String sql) {
        assertThatThrownBy(() -> SPARK.sql(sql).collect()).hasMessageContainingAll("Different grids", "2263", "27700");
    }
}
