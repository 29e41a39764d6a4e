package io.loxo.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Spark;
import io.loxo.testing.Warnings;
import io.loxo.types.SpatialTypes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GeoJSON, CSV and JSON, as people save them. */
class TextFilesTest {
    private static final String FIRST =
            "{'type':'Feature','properties':{'name':'Šibenik','n':1},'geometry':{'type':'Point','coordinates':[15.9,43.7,12]}}";
    private static final String SECOND = "{'type':'Feature','properties':{'name':null,'n':2.5},'geometry':null}";
    private static final String COLLECTION =
            "{'type':'FeatureCollection','features':[\n" + FIRST + ",\n" + SECOND + "\n]}\n";
    private static final StructType NAMED_POINTS =
            new StructType().add("name", "string").add("g", SpatialTypes.GEOGPOINT);
    private static final String MERCATOR = "'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::3857'}}";
    /** A quarter of the equator of a sphere of 6,378,137 m. */
    private static final String QUARTER = "{'type':'Point','coordinates':[10018754.171394622,0]}";

    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyWayToSaveGeoJsonReadsAlike() {
        return Stream.of(
                        COLLECTION,
                        FIRST + "\n" + SECOND,
                        "[" + FIRST + "," + SECOND + "]",
                        COLLECTION.replace(":", ":\n"))
                .flatMap(text -> Stream.of(text, "\uFEFF" + text.replace("\n", "\r\n\r\n")))
                .flatMap(text -> Stream.of("UTF-8", "UTF-16LE", "UTF-16BE")
                        .map(charset -> dynamicTest(
                                charset + " " + text,
                                () -> assertThat(Spark.shown(geoJson().load(save("A.GEOJSON", text, charset))))
                                        .containsExactly("Šibenik | 1.0 | POINT(15.9 43.7)", "NULL | 2.5 | NULL"))));
    }

    @Test
    void untidyGeoJsonIsReadAsGdalReadsIt() throws IOException {
        String pretty = ("\u001E" + FIRST + "\n\u001E" + SECOND + "\n").replace(",", ",\n");
        String twice = COLLECTION.replace("'name':null", "'name':'earlier','name':null");
        for (String text : List.of(pretty, twice, "{'crs':null," + COLLECTION.substring(1))) {
            assertThat(Spark.shown(geoJson().load(save("a.geojson", text, "UTF-8"))))
                    .containsExactly("Šibenik | 1.0 | POINT(15.9 43.7)", "NULL | 2.5 | NULL");
        }
    }

    @Test
    void whatIsLeftOutIsWarnedOfOnce() throws IOException {
        for (String name : List.of("a.geojson", "b.geojson")) {
            save(
                    name,
                    "{'type':'Feature','properties':{'a':1,'a':2},'geometry':{'type':'LineString','coordinates':[[1,2,3],[4,5,6]]}}",
                    "UTF-8");
        }
        assertThat(String.join("\n", Warnings.during(geoJson().load(folder.toString())::collectAsList)))
                .containsOnlyOnce("Z and M")
                .containsOnlyOnce("gives twice");
    }

    @Test
    void aFeaturesIdStaysItsId() throws IOException {
        String feature = "{'type':'Feature','id':'a\\'b','properties':{'id':7},'geometry':null}";
        Path copy = folder.resolve("copy");
        geoJson()
                .load(save("a.geojson", feature, "UTF-8"))
                .write()
                .format("geojson")
                .save(copy.toString());
        assertThat(spark.read().text(copy.toString()).collectAsList())
                .extracting(row -> row.getString(0))
                .contains(feature.replace('\'', '"'));
    }

    @Test
    void propertiesGetTypesThatLoseNothing() throws IOException {
        Dataset<Row> read = geoJson().option("densify", false).load(save("""
                {'type':'Feature','id':7,'properties':{'id':'a','mixed':1,'big':9007199254740993,'Name':'x','name':'y','geometry':'z','list':[1,2.5],'o':{'k':true}},'geometry':{'type':'Polygon','coordinates':[[[0,0],[0,1],[1,0],[0,0]]]}}
                {'type':'Feature','id':8,'properties':{'mixed':{'a':[1]},'big':0.5,'o':{'l':1}},'geometry':{'type':'MultiPolygon','coordinates':[]}}
                """));
        assertThat(read.schema().simpleString())
                .isEqualTo(
                        "struct<feature_id:bigint,id:string,mixed:string,big:string,Name:string,name__2:string,geometry__2:string,list:array<double>,o:struct<k:boolean,l:bigint>,geometry:geogmultipolygon>");
        assertThat(Spark.shown(read))
                .containsExactly(
                        "7 | a | 1 | 9007199254740993 | x | y | z | [1.0, 2.5] | {true, NULL} | MULTIPOLYGON(((0 0,1 0,0 1,0 0)))",
                        "8 | NULL | {\"a\":[1]} | 0.5 | NULL | NULL | NULL | NULL | {NULL, 1} | MULTIPOLYGON EMPTY");
    }

    @Test
    void theCrsIsHonouredWhereverItStandsAndNeverGuessed() throws IOException {
        for (String text : List.of(
                "{" + MERCATOR + ",'features':[" + QUARTER + "]}",
                "{'features':[" + QUARTER + "],'bbox':[]," + MERCATOR + "}",
                QUARTER.replace("{", "{" + MERCATOR + ","))) {
            assertThat(Spark.shown(geoJson().load(save(text)))).containsExactly("POINT(90 0)");
        }
        assertThat(Spark.shown(geoJson().option("crs", "EPSG:3857").load(save(QUARTER))))
                .containsExactly("POINT(90 0)");
        assertThatThrownBy(() -> geoJson().load(save(QUARTER)))
                .hasMessageContaining("is not a longitude and a latitude");
        assertThatThrownBy(() -> geoJson().load(save("{'crs':{},'features':[" + FIRST + "]}")))
                .hasMessageContaining("option crs, such as 'EPSG:4326'");
    }

    @Test
    void aBrokenFeatureFollowsTheMode() throws IOException {
        String file = save("{broken\n" + FIRST + "\n" + FIRST.replace("Point", "Polygon") + "\n");
        assertThatThrownBy(() -> geoJson().load(file)).hasMessageContainingAll("a.geojson", "line 1", "not JSON");
        assertThat(Spark.shown(geoJson()
                        .option("mode", "PERMISSIVE")
                        .load(file)
                        .selectExpr("name", "geometry", "left(_corrupt_record, 7)")))
                .containsExactly(
                        "NULL | NULL | {broken", "Šibenik | POINT(15.9 43.7) | NULL", "Šibenik | NULL | {\"type\"");
        assertThat(Warnings.during(() -> assertThat(geoJson()
                                .option("mode", "DROPMALFORMED")
                                .load(file)
                                .count())
                        .isEqualTo(1)))
                .filteredOn(warning -> !warning.contains("Z and M"))
                .singleElement()
                .asString()
                .contains("2 left out");
        Dataset<Row> typed = geoJson().schema(new StructType().add("n", "long")).load(save(COLLECTION));
        assertThat(Spark.messages(catchThrowable(typed::collect)))
                .contains("feature 2 of file:", "2.5 is not of the type bigint, in the column n");
        assertThatThrownBy(() -> geoJson().option("mode", "PERMISSIVE").load(save(COLLECTION.substring(0, 170))))
                .hasMessageContainingAll("not JSON", "line 3");
    }

    @ParameterizedTest
    @CsvSource({"true, none", "false, none", "true, gzip"})
    void writtenGeoJsonComesBackWholeFromManyPieces(boolean lines, String compression) {
        spark.conf().set("spark.sql.files.maxPartitionBytes", 1000);
        Dataset<Row> written = spark.sql(
                "SELECT id, 'a\"\\n' || id AS text, ST_GeogPoint(id / 7, 1 / 3) AS geometry FROM range(0, 100, 1, 2)");
        written.write()
                .format("geojson")
                .option("lines", lines)
                .option("compression", compression)
                .save(folder + "/out");
        assertThat(geoJson().load(folder + "/out").collectAsList())
                .containsExactlyInAnyOrderElementsOf(written.collectAsList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void everyTypeComesBackThroughASchema(String format) {
        Dataset<Row> all = Spark.allTypes(spark);
        Dataset<Row> written = format.equals("csv") ? all : all.selectExpr("*", "array(struct(geogpoint)) AS nested");
        written.write().format(format).save(folder + "/out");
        Dataset<Row> read = spark.read().format(format).schema(written.schema()).load(folder + "/out");
        assertThat(read.count()).isEqualTo(written.count());
        assertThat(read.exceptAll(written).count()).isZero();
    }

    @Test
    void exportsOfPostGisAndQgisLoad() throws IOException {
        // The hex is PostGIS's, of POINT(1 2) in 4326.
        String file = save(
                "\uFEFFWKT,name\r\n0101000020E6100000000000000000F03F0000000000000040,a\r\n\r\n'Point Z (3 4 5)',b\r\n,c\r\nSRID=32633;POINT(500000 0),d\r\nPOINT(1),e\r\n");
        Function<String, Dataset<Row>> read = options -> {
            spark.sql(
                    "CREATE OR REPLACE TEMP VIEW export (WKT gmpoint, name string) USING csv OPTIONS (header true, path '"
                            + file + "'" + options + ")");
            return spark.table("export");
        };
        assertThat(Spark.messages(catchThrowable(read.apply("")::collect))).contains("row 5 of file:", "Malformed WKT");
        assertThat(Spark.shown(read.apply(", mode 'DROPMALFORMED'")))
                .containsExactly(
                        "MULTIPOINT((1 2)) | a", "MULTIPOINT((3 4)) | b", "NULL | c", "MULTIPOINT((15 0)) | d");
        assertThat(Spark.shown(read.apply(", mode 'PERMISSIVE', crs 'EPSG:32633'")
                        .where("WKT IS NOT NULL")
                        .select("name")))
                .containsExactly("b", "d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void csvIsReadOnceInAnyEncodingOfUnicode(String charset) throws IOException {
        // Excel's "Unicode text", in pieces of a few lines.
        spark.conf().set("spark.sql.files.maxPartitionBytes", 40);
        String file = save(
                "a.txt", "\uFEFFname\tg\r\nČakovec\tPOINT (16.4 46.4)\r\n\r\nŠibenik\tPOINT (15.9 43.7)\r\n", charset);
        assertThat(Spark.shown(spark.read()
                        .schema(NAMED_POINTS)
                        .option("header", true)
                        .option("sep", "\t")
                        .csv(file)
                        .orderBy("name")))
                .containsExactly("Čakovec | POINT(16.4 46.4)", "Šibenik | POINT(15.9 43.7)");
    }

    @Test
    void jsonInUtf16IsReadWholeOrRefused() throws IOException {
        String file = save("a.json", "{'name':'Šibenik','g':'POINT (1 2)'}\n", "UTF-16");
        assertThat(Spark.messages(
                        catchThrowable(spark.read().schema(NAMED_POINTS).json(file)::collect)))
                .contains("a.json", "Save it as UTF-8");
        assertThat(Spark.shown(spark.read()
                        .schema(NAMED_POINTS)
                        .option("multiLine", true)
                        .json(file)))
                .containsExactly("Šibenik | POINT(1 2)");
    }

    private DataFrameReader geoJson() {
        return spark.read().format("geojson");
    }

    private String save(String text) throws IOException {
        return save("a.geojson", text, "UTF-8");
    }

    private String save(String name, String text, String charset) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('\'', '"'), Charset.forName(charset))
                .toString();
    }
}
