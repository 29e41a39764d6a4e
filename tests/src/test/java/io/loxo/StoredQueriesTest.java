package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.interop.CaseClasses;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The streams, the tables and the views of an earlier release go on working. */
class StoredQueriesTest {
    private static final Path STORED = Spark.ROOT.resolve("tests/src/test/resources/stored");

    private static final String AS_TEXT = """
            explode(array(
              ST_AsText(ST_ConvexHull(united)), ST_AsText(ST_CollectionExtract(united_kinds, 1)),
              string(round(ST_Length(united_arcs) / 111319.49, 4)), ST_AsText(failed),
              ST_AsText(shared), ST_AsText(shared_kinds), string(ST_Equals(shared_arc, gline '(7 0, 10 0)')),
              ST_AsText(extent), ST_AsText(late_extent), ST_AsText(hull), ST_AsText(places),
              ST_AsText(backwards), ST_AsText(track), ST_AsText(centre)))""";

    /** Release 0.2.0 ran the query over the numbers 0 to 3, and left the checkpoint. This run adds 4 to 7. */
    @Test
    void aStreamOfEveryAggregateGoesOnFromItsCheckpoint(@TempDir File checkpoint) throws Exception {
        assertThat(resume("0.2.0", query("0.2.0"), checkpoint, AS_TEXT))
                .containsExactly(
                        "POLYGON((0 0,17 0,17 2,0 2,0 0))",
                        "MULTIPOINT((30 30))",
                        "17.0",
                        "NULL",
                        "MULTIPOLYGON(((7 0,10 0,10 2,7 2,7 0)))",
                        "MULTIPOINT((8 1))",
                        "true",
                        "POLYGON((0 0,17 0,17 2,0 2,0 0))",
                        "POLYGON((4 0,7 0,7 0,4 0,4 0))",
                        "POLYGON((0 0,17 0,17 2,0 2,0 0))",
                        "MULTIPOINT((0 0),(1 0),(2 0),(3 0),(4 0),(5 0),(6 0),(7 0))",
                        "LINESTRING(7 0,6 0,5 0,4 0,3 0,2 0,1 0,0 0)",
                        "LINESTRING M(0 1 0,-1 1 60,-2 1 120,-3 1 180,-4 1 240,-5 1 300,-6 1 360,-7 1 420)",
                        "POINT(8.5 1)");
    }

    /** Release 0.3.0 did the same with projected shapes, as the key of the group too. */
    @Test
    void aStreamOfProjectedAggregatesGoesOnFromItsCheckpoint(@TempDir File checkpoint) throws Exception {
        String columns = """
                explode(array(site, ST_ConvexHull(united), ST_ConvexHull(shared), extent, hull, places, backwards, centre))""";
        assertThat(resume("0.3.0", query("0.3.0"), checkpoint, columns))
                .containsExactly(
                        "SRID=3765;POINT(1 2)",
                        "SRID=27700;POLYGON((0 0,17 0,17 2,0 2,0 0))",
                        "SRID=27700;POLYGON((7 0,10 0,10 2,7 2,7 0))",
                        "SRID=27700;POLYGON((0 0,17 0,17 2,0 2,0 0))",
                        "SRID=27700;POLYGON((0 0,17 0,17 2,0 2,0 0))",
                        "SRID=102003;MULTIPOINT((0 0),(1 0),(2 0),(3 0),(4 0),(5 0),(6 0),(7 0))",
                        "SRID=102003;LINESTRING(7 0,6 0,5 0,4 0,3 0,2 0,1 0,0 0)",
                        "SRID=27700;POINT(8.5 1)");
    }

    /** The same text can give projected today where it gave geography, so the state's old bytes must not pass for new ones. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.2.0 | ST_Collect_Agg(place  | ST_Collect_Agg(ST_Point(v, 0, 27700)  | ST_Collect_Agg.*::geography
            0.2.0 | ST_MakeLine_Agg(place | ST_MakeLine_Agg(ST_Point(v, 0, 27700) | ST_MakeLine_Agg.*::geography
            0.3.0 | ST_Envelope_Agg(box   | ST_Envelope_Agg(box::geography        | ST_Envelope_Agg.*holds projected
            0.3.0 | ST_Point(1, 2, 3765)  | ST_Point(1, 2, 3765)::geography       | KEY_SCHEMA_NOT_COMPATIBLE
            """)
    void aStateOfAnotherFamilyIsRefused(
            String release, String before, String after, String message, @TempDir File checkpoint) throws IOException {
        String changed = query(release).replace(before, after);
        assertThat(Spark.messages(catchThrowable(() -> resume(release, changed, checkpoint, "*"))))
                .containsPattern(message);
    }

    /** A catalog keeps the schema that 0.2.0 inferred, and the program of a file stream states one. */
    @ParameterizedTest
    @ValueSource(strings = {"shapefile", "geoparquet"})
    void aTableAndAStreamOverFilesInAGridKeepTheirGeography(String format, @TempDir Path folder) throws Exception {
        SparkSession spark = Spark.session();
        String files = folder.resolve("files").toString();
        // The origin of UTM zone 33 lies at longitude 15.
        spark.sql("SELECT 'a' AS name, ST_Point(500000, 0, 32633) AS geometry")
                .write()
                .format(format)
                .save(files);
        StructType earlier = new StructType().add("name", "string").add("geometry", SpatialTypes.GEOGPOINT);
        String x = "round(ST_X(geometry), 9)";

        List<String> streamed = new CopyOnWriteArrayList<>();
        spark.readStream()
                .format(format)
                .schema(earlier)
                .load(files)
                .writeStream()
                .foreachBatch((Dataset<Row> batch, Long number) -> {
                    streamed.addAll(Spark.shown(batch.selectExpr(x)));
                })
                .option("checkpointLocation", folder.resolve("checkpoint").toString())
                .trigger(Trigger.AvailableNow())
                .start()
                .awaitTermination();
        assertThat(streamed).containsExactly("15.0");

        spark.sql("CREATE TABLE sites USING %s LOCATION '%s'".formatted(format, files));
        try {
            assertThat(Spark.shown(spark.table("sites").selectExpr(x))).containsExactly("500000.0");
            ExternalCatalog catalog = spark.sharedState().externalCatalog();
            catalog.alterTable(CaseClasses.with(catalog.getTable("default", "sites"), "schema", earlier));
            spark.sql("REFRESH TABLE sites");
            spark.sql("INSERT INTO sites SELECT 'b', ST_Point(500000, 1000, 32633)");
            assertThat(Spark.shown(spark.table("sites").selectExpr(x))).containsExactly("15.0", "15.0");
            assertThat(Spark.shown(
                            spark.sql("SELECT name FROM sites WHERE ST_DWithin(geometry, ST_GeogPoint(15, 0), 10)")))
                    .containsExactly("a");
        } finally {
            spark.sql("DROP TABLE sites");
        }
    }

    private static String query(String release) throws IOException {
        return Files.readString(STORED.resolve(release).resolve("stream/query.sql"));
    }

    /** Runs one more batch of a stored stream, and gives these columns of its result. */
    private static List<String> resume(String release, String query, File checkpoint, String columns) throws Exception {
        FileUtils.copyDirectory(
                STORED.resolve(release).resolve("stream/checkpoint").toFile(), checkpoint);
        SparkSession spark = Spark.session();
        spark.readStream()
                .format("rate-micro-batch")
                .option("rowsPerBatch", 4)
                .option("numPartitions", 1)
                .load()
                .createOrReplaceTempView("numbers");
        List<String> results = new CopyOnWriteArrayList<>();
        spark.sql(query)
                .writeStream()
                .foreachBatch((Dataset<Row> batch, Long number) -> {
                    results.addAll(Spark.shown(batch.selectExpr(columns)));
                })
                .outputMode("complete")
                .option("checkpointLocation", checkpoint.toString())
                .trigger(Trigger.AvailableNow())
                .start()
                .awaitTermination();
        return results;
    }

    /** A catalog holds a view's text and its columns' types. These are the types that release 0.2.0 gave them. */
    @Test
    void aViewOfIntersectionsKeepsItsTypesAndItsRows() {
        SparkSession spark = Spark.session();
        spark.sql("""
                CREATE VIEW neighbours AS
                SELECT ST_Intersection(a, b) AS border,
                  ST_Intersection(gline '(0 0, 9 0)', b) AS road,
                  (SELECT ST_Intersection_Agg(g) FROM VALUES (gline '(0 0, 2 0)'), (gline '(1 -1, 1 1)') AS t(g)) AS crossing
                FROM VALUES (gpolygon '((0 0, 1 0, 1 1, 0 0))', gpolygon '((1 0, 2 0, 1 1, 1 0))') AS t(a, b)""");
        try {
            assertThat(Spark.shown(spark.sql("SELECT ST_GeometryType(border), crossing FROM neighbours")))
                    .containsExactly("LineString | MULTIPOINT((1 0))");

            StructType earlier = new StructType()
                    .add("border", SpatialTypes.GEOGMULTIPOLYGON)
                    .add("road", SpatialTypes.GEOGMULTILINESTRING)
                    .add("crossing", SpatialTypes.GEOGMULTILINESTRING);
            ExternalCatalog catalog = spark.sharedState().externalCatalog();
            CatalogTable stored = catalog.getTable("default", "neighbours");
            catalog.alterTable(CaseClasses.with(stored, "schema", earlier));

            assertThat(spark.table("neighbours").schema().simpleString()).isEqualTo(earlier.simpleString());
            assertThat(Spark.shown(spark.table("neighbours")))
                    .containsExactly("MULTIPOLYGON EMPTY | MULTILINESTRING((1 0,2 0)) | MULTILINESTRING EMPTY");
        } finally {
            spark.sql("DROP VIEW neighbours");
        }
    }
}
