package io.loxo.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.Spark;
import io.loxo.testing.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The columns beside the shapes: their types across files, and their values through CSV and GeoJSON. */
class TablesTest {
    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @Test
    void aFolderOfCsvFilesGetsTheTypesOfOneFile() throws IOException {
        save("day1.csv", "lon,lat,speed,seen,zip\n15,45,9,2026-03-28,10000\n");
        save("day2.csv", "lon,lat,speed,seen,zip\n15,45,10.5,2026-03-29 02:30,04999\n15,45,120.5,,\n");
        save("day3.csv", "LON,LAT,SPEED,SEEN,ZIP\n15,45,,,\n15,45,#N/A,,\n");
        save("day4.csv", "lon,lat,speed,seen,zip\n");
        save("day5.csv", "\n");
        save("day6.csv", "");
        Dataset<Row> days = read("geocsv", "");
        assertThat(days.schema().simpleString())
                .isEqualTo(
                        "struct<lon:bigint,lat:bigint,speed:double,seen:timestamp_ntz,zip:string,geometry:geogpoint>");
        assertThat(Spark.shown(days.selectExpr(
                        "count(lon)", "max(speed)", "min(zip)", "ST_NPoints(ST_Track_Agg(geometry, seen))")))
                .containsExactly("5 | 120.5 | 04999 | 2");
        for (String empty : List.of("day5.csv", "day6.csv")) {
            assertThatThrownBy(() -> read("geocsv", empty)).hasMessageContaining(empty + ": the file is empty");
        }
        assertThatThrownBy(() -> read("geojson", "day6.csv")).hasMessageContaining("the file is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"geopackage", "shapefile"})
    void declaredTypesWidenAcrossFiles(String format) {
        for (String values : List.of("9S AS n, 9L AS speed", "70000 AS n, 120.5D AS speed")) {
            spark.sql("SELECT " + values + ", ST_GeogPoint(15, 45) AS geometry")
                    .write()
                    .mode("append")
                    .format(format)
                    .save(folder.toString());
        }
        assertThat(Spark.shown(read(format, "").selectExpr("max(n)", "max(speed)")))
                .containsExactly("70000 | 120.5");
    }

    @Test
    void anyTextComesBackFromCsv() {
        List<String> texts =
                new ArrayList<>(Arrays.asList(" lead ", "", null, "=1+1", "'=1+1", "NA", "a\r\nb\rc", "\\"));
        Random random = new Random(1);
        String letters = "\"',;|\\ \t\r\n=+-@#1aČ\u00A0\uFEFF";
        while (texts.size() < 2000) {
            texts.add(random.ints(random.nextInt(6), 0, letters.length())
                    .mapToObj(i -> letters.substring(i, i + 1))
                    .collect(Collectors.joining()));
        }
        Dataset<Row> written = spark.createDataset(texts, Encoders.STRING())
                .selectExpr("value AS `=a`", "IF(value = '=1+1', ST_GeogPoint(1, 2), NULL) AS geometry", "value AS b");
        write(written, "a.csv");
        assertThat(read("geocsv", "a.csv").select("`=a`", "geometry", "b").collectAsList())
                .isEqualTo(written.collectAsList());
    }

    @Test
    void aSpreadsheetRunsNothingUnlessThatIsAskedFor() throws IOException {
        Dataset<Row> table = spark.sql("SELECT '=1+1' AS a, '+385 1 234' AS b, \"'s-Hertogenbosch\" AS c, -1 AS d");
        write(table, "safe.csv");
        assertThat(Files.readAllLines(folder.resolve("safe.csv")))
                .containsExactly("a,b,c,d", "'=1+1,\"+385 1 234\",'s-Hertogenbosch,-1");
        table.write().format("onefile").option("escapeFormulas", false).save(folder + "/plain.csv");
        assertThat(Files.readString(folder.resolve("plain.csv"))).contains("\n=1+1,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson"})
    void timesAndTracksComeBack(String extension) {
        spark.conf().set("spark.sql.session.timeZone", "Europe/Zagreb");
        Dataset<Row> written = Spark.tracks(spark)
                .selectExpr(
                        "timestamp_micros(1774000000123456 - id * 3000000000000000) AS seen",
                        "timestamp_ntz '2026-03-29 02:30:00.000001' AS skipped_hour",
                        "INTERVAL '1:30.5' MINUTE TO SECOND AS pause",
                        "INTERVAL '2' DAY AS days",
                        "track");
        write(written, "a." + extension);
        Dataset<Row> read = read(extension.equals("csv") ? "geocsv" : extension, "a." + extension);
        assertThat(read.selectExpr(
                                "timestamp(seen)", "CAST(skipped_hour AS timestamp_ntz)", "pause", "days", "geometry")
                        .collectAsList())
                .isEqualTo(written.selectExpr("seen", "skipped_hour", "90.5D", "172800D", "track")
                        .collectAsList());
        assertThat(read.schema().apply("geometry").dataType().simpleString()).isEqualTo("track");
        assertThat(spark.read()
                        .format(extension.equals("csv") ? "geocsv" : extension)
                        .schema(written.schema())
                        .load(folder + "/a." + extension)
                        .collectAsList())
                .isEqualTo(written.collectAsList());
    }

    @Test
    void csvHoldsGeometryAsDegreesAndBytesAsHexAndWarnsOfNuls() throws IOException {
        Dataset<Row> written =
                spark.sql("SELECT X'0aff' AS b, 'a' || char(0) AS t, NULL AS n, ST_ToGeom(ST_GeogPoint(90, 0)) AS g");
        assertThat(Warnings.during(() -> write(written, "a.csv"))).anyMatch(text -> text.contains("NUL characters"));
        assertThat(Files.readAllLines(folder.resolve("a.csv"))).containsExactly("b,t,n,g", "0aff,a,,\"POINT(90 0)\"");
    }

    @Test
    void sparksOwnCsvKeepsTheDigitsAndBlanksOfATableWithShapes() {
        Dataset<Row> written = spark.sql("SELECT ' lead ' AS a, timestamp_micros(1) AS b, ST_GeogPoint(1, 2) AS g");
        written.write().csv(folder + "/out");
        assertThat(spark.read().schema(written.schema()).csv(folder + "/out").collectAsList())
                .isEqualTo(written.collectAsList());
    }

    @Test
    void oneNanDoesNotTurnAColumnOfGeoJsonIntoText() {
        Dataset<Row> written = spark.sql("SELECT v, ST_GeogPoint(1, 2) AS g FROM VALUES (1.5D), (double('NaN')) t(v)");
        assertThat(Warnings.during(() -> write(written, "a.geojson"))).anyMatch(text -> text.contains("NaN"));
        assertThat(read("geojson", "a.geojson").collectAsList())
                .extracting(row -> row.get(0))
                .containsExactly(1.5, null);
    }

    @Test
    void aDecimalIsTextInGeoJsonOnlyIfADoubleWouldRoundIt() {
        String digits = "54041646747448358151.49176527";
        write(
                spark.sql("SELECT CAST(1.5 AS decimal(38, 8)) AS a, " + digits + " AS b, ST_GeogPoint(1, 2) AS g"),
                "a.geojson");
        assertThat(read("geojson", "a.geojson").drop("geometry").first()).isEqualTo(RowFactory.create(1.5, digits));
    }

    @Test
    void aTemporalGeometryIsATrackOrAnError() throws IOException {
        String feature = """
                {"type":"Feature","properties":{},"temporalGeometry":{"type":"MovingPoint",
                 "datetimes":["1970-01-01T01:00:10+01:00",20500],"coordinates":[[15,45],[16,46]]}}""";
        save("a.json", feature);
        assertThat(read("geojson", "a.json")
                        .selectExpr("geometry = track '(15 45 10, 16 46 20.5)'")
                        .first()
                        .getBoolean(0))
                .isTrue();
        save("b.json", feature.replace("MovingPoint", "MovingPolygon"));
        assertThat(Spark.messages(catchThrowable(() -> read("geojson", "b.json"))))
                .contains("only a MovingPoint is read");
    }

    private Dataset<Row> read(String format, String name) {
        return spark.read().format(format).load(folder.resolve(name).toString());
    }

    private void write(Dataset<Row> rows, String name) {
        rows.coalesce(1).write().format("onefile").save(folder.resolve(name).toString());
    }

    private void save(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }
}
