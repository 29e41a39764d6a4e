package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.interop.CaseClasses;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.io.File;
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

/** The streams and the views of an earlier release go on working. */
class StoredQueriesTest {
    private static final Path STREAM = Spark.ROOT.resolve("tests/src/test/resources/stored/0.2.0/stream");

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
        FileUtils.copyDirectory(STREAM.resolve("checkpoint").toFile(), checkpoint);
        SparkSession spark = Spark.session();
        spark.readStream()
                .format("rate-micro-batch")
                .option("rowsPerBatch", 4)
                .option("numPartitions", 1)
                .load()
                .createOrReplaceTempView("numbers");
        List<String> results = new CopyOnWriteArrayList<>();
        spark.sql(Files.readString(STREAM.resolve("query.sql")))
                .writeStream()
                .foreachBatch((Dataset<Row> batch, Long number) -> {
                    results.addAll(Spark.shown(batch.selectExpr(AS_TEXT)));
                })
                .outputMode("complete")
                .option("checkpointLocation", checkpoint.toString())
                .trigger(Trigger.AvailableNow())
                .start()
                .awaitTermination();

        assertThat(results)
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
