package io.loxo;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Wherever Spark keeps a projected value, it comes back as the extended WKB that Shapely writes for that shape. */
public class StoredProjectedTest {
    static final Path STORED = Spark.ROOT.resolve("tests/src/test/resources/stored/0.3.0");

    /** Each line has WKT, and Shapely's {@code to_wkb(include_srid=True)} of it with SRID 27700 and with 102003. */
    private static final Path SHAPELY = STORED.resolve("shapely.tsv");

    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    /** Each kind of shape and a NULL, in a grid of EPSG's and in one of ESRI's. */
    public static Dataset<Row> table(SparkSession spark) throws IOException {
        List<String> texts = shapely().map(line -> "'" + line[0] + "'").toList();
        return spark.sql("SELECT explode(array(" + String.join(", ", texts) + ", NULL)) AS wkt")
                .selectExpr("ST_GeomFromText(wkt, 27700) AS british", "ST_GeomFromText(wkt, 102003) AS albers");
    }

    public static void assertIsTable(Dataset<Row> read) throws IOException {
        assertThat(read.schema().simpleString()).isEqualTo("struct<british:projected,albers:projected>");
        Stream<String> expected = shapely().map(line -> line[1] + " | " + line[2]);
        assertThat(Spark.shown(read.selectExpr("hex(british::binary)", "hex(albers::binary)")))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(expected, Stream.of("NULL | NULL")).toList());
    }

    private static Stream<String[]> shapely() throws IOException {
        return Files.readAllLines(SHAPELY).stream().skip(1).map(line -> line.split("\t"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "orc"})
    void aFileHoldsTheBytes(String format) throws IOException {
        String path = folder.resolve(format).toString();
        Dataset<Row> table = table(spark);
        table.write().format(format).save(path);
        // ORC has no place for the type.
        assertIsTable((format.equals("orc") ? spark.read().schema(table.schema()) : spark.read())
                .format(format)
                .load(path));
        Dataset<Row> bytes = spark.read()
                .format(format)
                .schema("british binary, albers binary")
                .load(path);
        assertThat(Spark.shown(bytes.where("british IS NOT NULL").selectExpr("hex(british)")))
                .containsExactlyElementsOf(shapely().map(line -> line[1]).toList());
    }

    @Test
    void theCacheAndRowsInKryoKeepIt() throws IOException {
        Dataset<Row> cached = table(spark).cache();
        try {
            assertIsTable(cached);
            assertIsTable(spark.createDataFrame(cached.javaRDD().repartition(2), cached.schema()));
        } finally {
            cached.unpersist();
        }
    }

    @Test
    void aTypedDatasetMayMixGrids() throws IOException {
        Dataset<Geometry> copies = table(spark)
                .selectExpr("explode(array(british, albers)) AS g")
                .where("g IS NOT NULL")
                .as(SpatialTypes.PROJECTED.encoder())
                .map((MapFunction<Geometry, Geometry>) Geometry::copy, SpatialTypes.PROJECTED.encoder());
        assertThat(copies.takeAsList(2)).extracting(Geometry::getSRID).containsExactly(27700, 102003);
        assertThat(Spark.shown(copies.toDF("g").selectExpr("hex(g::binary)")))
                .containsExactlyElementsOf(
                        shapely().flatMap(line -> Arrays.stream(line).skip(1)).toList());
    }

    /** The second run finds every row in the state that the first one left, and so adds none to the sink. */
    @Test
    void aStreamKeepsItInItsStateAndItsSink() throws Exception {
        spark.conf().set("spark.sql.shuffle.partitions", 1);
        Dataset<Row> table = table(spark);
        for (int run = 0; run < 2; run++) {
            table.write().mode("append").parquet(folder + "/source");
            spark.readStream()
                    .schema(table.schema())
                    .parquet(folder + "/source")
                    .dropDuplicates()
                    .writeStream()
                    .option("checkpointLocation", folder + "/checkpoint")
                    .trigger(Trigger.AvailableNow())
                    .start(folder + "/sink")
                    .awaitTermination();
        }
        assertIsTable(spark.read().parquet(folder + "/sink"));
    }
}
