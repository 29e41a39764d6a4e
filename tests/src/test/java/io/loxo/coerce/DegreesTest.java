package io.loxo.coerce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.loxo.testing.Spark;
import io.loxo.testing.Warnings;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Degrees that are taken for World-Point units are refused, and the mode "degrees" takes them as they are meant. */
class DegreesTest {
    private static final String REFUSED = "Degrees taken for units";
    private static final String DISTANCES =
            "SELECT sum(ST_Distance(ST_Point(lon, lat), ST_Point(16.44, 43.51))) FROM pings";

    /** The pings are in Zagreb, in degrees. So are the places, in units, but for a stray first row. */
    private static SparkSession withPings() {
        SparkSession spark = Spark.session();
        spark.sql("SELECT id, 15.98d + id * 0 AS lon, 45.81d + id * 0 AS lat FROM range(0, 4, 1, 2)")
                .createOrReplaceTempView("pings");
        spark.sql(
                        "SELECT id, IF(id = 0, 0.5, 11915551.6) AS x, IF(id = 0, 0.5, 38514923.1) AS y FROM range(0, 4, 1, 2)")
                .createOrReplaceTempView("places");
        spark.sql("CREATE TEMP VIEW points AS SELECT id, ST_Point(lon, lat) AS g FROM pings");
        return spark;
    }

    /** The check runs when a query is planned, so most tests need not run theirs. */
    private static Throwable planning(SparkSession spark, String sql) {
        return catchThrowable(() -> spark.sql(sql).queryExecution().optimizedPlan());
    }

    private static List<String> warnings(SparkSession spark, String sql) {
        return Warnings.during(() -> spark.sql(sql).collect());
    }

    @Test
    void theSettingChoosesBetweenAnErrorAWarningAndNothing() {
        SparkSession spark = withPings();
        assertThatThrownBy(() -> spark.sql(DISTANCES).collect())
                .hasMessageContainingAll(
                        REFUSED, "ST_Point(", "ST_Distance", "ST_GeogPoint", "coordinates=degrees", "degreesCheck=off");
        spark.conf().set("spark.loxo.degreesCheck", "warn");
        assertThat(warnings(spark, DISTANCES)).singleElement().asString().contains(REFUSED);
        spark.conf().set("spark.loxo.degreesCheck", "off");
        assertThat(warnings(spark, DISTANCES)).isEmpty();
        spark.conf().set("spark.loxo.degreesCheck", "loud");
        assertThatThrownBy(() -> spark.sql(DISTANCES).collect()).hasMessageContainingAll("degreesCheck", "loud");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT ST_Distance(ST_Point(15.98, 45.81), ST_Point(16.44, 43.51))",
                "SELECT ST_Distance(ST_Point(a, b), ST_Point(b, a)) FROM (SELECT 15.98 + id AS a, 45.81 + id AS b FROM range(1))",
                "SELECT ST_Length('LINESTRING(15.98 45.81, 16 43)'::linestring)",
                "SELECT TRY_ST_Area(ST_Envelope(ST_GeomFromText('LINESTRING(15.98 45.81, 16 43)')))",
                "SELECT ST_Buffer(g, 5) FROM VALUES (ST_Point(15.98, 45.81)) AS t(g)",
                "SELECT ST_Buffer(g, 5) FROM VALUES (ST_Point(16, 45)), (ST_Point(15.98, 45.81)), (NULL) AS t(g)",
                "SELECT ST_Buffer(ST_GeomFromText(t), 5) FROM VALUES ('nonsense'), ('POINT(15.98 45.81)') AS t(t) WHERE t LIKE 'P%'",
                "VALUES (ST_Distance(ST_Point(15.98, 45.81), ST_Point(16, 43)))",
                "SELECT h3_pointash3(g, 7) FROM points",
                "SELECT ST_GeoHash(g) FROM points WHERE id > 1",
                "SELECT ST_ToGeog(g) FROM (SELECT * FROM points ORDER BY rand(1) LIMIT 2)",
                "SELECT ST_Track_Agg(g, timestamp_seconds(id)) FROM points",
                "SELECT ST_ClusterDBSCAN(g, 50, 2) OVER () FROM points",
                "SELECT ST_Length(ST_MakeLine_Agg(g, id)) FROM points GROUP BY ROLLUP(id % 2)",
                "SELECT ST_Distance(h, h) FROM (SELECT lag(g) OVER (ORDER BY id) AS h FROM points)",
                "SELECT ST_Buffer(ST_Point(avg(lon), avg(lat)), 5) FROM pings GROUP BY id % 2",
                "SELECT * FROM points a JOIN points b ON ST_DWithin(a.g, b.g, 5)",
                "SELECT * FROM points a JOIN points b ON ST_KNN(a.g, b.g, 1)",
                "SELECT ST_Length(ST_Line(a.lon, a.lat, b.lon, b.lat)) FROM pings a JOIN pings b USING (id)",
                "WITH p AS (SELECT g FROM points UNION ALL SELECT g FROM points) SELECT ST_AsGeoJSON(a.g) FROM p a, p b",
                "SELECT ST_Buffer((SELECT first(g) FROM points), 5)",
                "SELECT * FROM pings p WHERE EXISTS (SELECT 1 FROM places WHERE ST_DWithin(ST_Point(p.lon, p.lat), ST_Point(x, y), 5))",
                "SELECT ST_Buffer(h, 5) FROM points, LATERAL (SELECT ST_Centroid(g) AS h)",
                "SELECT ST_Buffer(s.h, 5) FROM (SELECT explode(array(named_struct('h', g))) AS s FROM points)",
                "SELECT transform(array(g), h -> ST_Buffer(h, 5)) FROM points",
                "SELECT transform(array(lon), l -> ST_Buffer(ST_Point(l, lat), 5)) FROM pings",
                "SELECT * FROM places WHERE ST_Contains(ST_MakeEnvelope(15, 45, 16, 46), ST_Point(x, y))",
                "SELECT * FROM pings WHERE ST_Contains(ST_Buffer(ST_Point(16, 46), 9000), ST_ToGeom(ST_GeogPoint(lon, lat)))",
                "SELECT * FROM points JOIN places ON ST_Intersects(g, ST_Point(x, y))"
            })
    void degreesAreRefusedWhereThePlaceOnEarthMatters(String sql) {
        assertThat(planning(withPings(), sql)).hasMessageContaining(REFUSED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT ST_Distance(ST_Point(0, 0), ST_Point(3, 4)), ST_Distance(point '(15.98 45.81)', point '(1.5 2)')",
                "SELECT ST_Distance(ST_Point(3, 4), ST_Point(5e6, 5e6)), ST_Length(ST_Line(0.5, 0.5, 1000, 0))",
                "SELECT ST_Buffer(ST_Centroid(ST_MakeEnvelope(0, 0, id + 1, 1)), 5) FROM pings",
                "SELECT ST_Buffer(g, 5) FROM VALUES (point '(1.5 2.5)'), (ST_Centroid(ST_Line(0, 0, 1, 1))) AS t(g)",
                "SELECT ST_Buffer(g, 5) FROM VALUES (ST_Point(1.5, 2.5)), (ST_Point(5e6, 5e6)) AS t(g)",
                "SELECT ST_X(g), ST_AsText(ST_Centroid(g)), ST_Contains(ST_MakeEnvelope(15, 45, 16, 46), g) FROM points",
                "SELECT ST_Buffer(ST_SetSRID(g, 4326), 5), ST_Buffer(g::geography, 5) FROM points",
                "SELECT ST_Buffer(ST_ToGeom(ST_GeogPoint(lon / 1e6, lat / 1e6)), 5) FROM pings",
                "SELECT ST_Buffer(ST_Point(x, y), 5) FROM places WHERE id = 0",
                "SELECT ST_Buffer(IF(id = 0, ST_Point(0.5, 0.5), ST_Point(5e6, id)), 5) FROM places",
                "SELECT ST_Buffer(g, 5) FROM (SELECT ST_Point(0.5, 0.5) AS g UNION ALL SELECT ST_Point(x, y) FROM places)",
                "SELECT ST_Buffer(ST_Point(sum(lon * 5), sum(lat)), 5) FROM pings",
                "SELECT ST_Buffer(s.b, 5) FROM (SELECT named_struct('a', g, 'b', ST_Point(id, 1)) AS s FROM points)",
                "SELECT ST_Distance(ST_Point(x, y), ST_Point(0, 0)), ST_Distance(ST_Point(x, y), point '(3 4)') FROM places",
                "SELECT ST_Intersects(ST_Translate(ST_MakeEnvelope(-9, -9, 9, 9), 5e6, 5e6), ST_Point(x, y)) FROM places"
            })
    void aSoundQueryPasses(String sql) {
        assertThat(planning(withPings(), sql)).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16})
    void theVerdictIsTheSameForEachPartitioning(int partitions) {
        SparkSession spark = Spark.session();
        String sql = "SELECT ST_Buffer(ST_Point(%s, 45), 5) FROM range(0, 16, 1, " + partitions + ")";
        assertThat(planning(spark, sql.formatted("IF(id = 15, 5e6, 15.98)"))).isNull();
        assertThat(planning(spark, sql.formatted("IF(id = 15, 15.98, 16)"))).hasMessageContaining(REFUSED);
    }

    @Test
    void filesAndCachesAreJudgedByWhatTheyHoldNow(@TempDir Path folder) {
        SparkSession spark = withPings();
        String buffers = "SELECT ST_Buffer(g, 5) FROM parquet.`" + folder + "/points`";
        spark.sql("SELECT ST_Point(x, y) AS g FROM places").write().parquet(folder + "/points");
        assertThat(planning(spark, buffers)).isNull();
        spark.table("points").write().mode("overwrite").parquet(folder + "/points");
        assertThat(planning(spark, buffers)).hasMessageContaining(REFUSED);

        Dataset<Row> cached = spark.table("points").cache();
        assertThat(cached.count()).isEqualTo(4);
        assertThatThrownBy(() -> cached.selectExpr("ST_ToGeog(g)").collect()).hasMessageContaining(REFUSED);
        for (String format : List.of("geojson", "geoparquet")) {
            assertThatThrownBy(() -> cached.write().format(format).save(folder + "/" + format))
                    .hasMessageContainingAll(REFUSED, "a spatial file");
        }
        cached.unpersist();
    }

    @Test
    void aStreamIsOneColumnOverAllItsBatches(@TempDir Path folder) throws Exception {
        SparkSession spark = withPings();
        spark.table("places").coalesce(1).write().parquet(folder + "/real");
        StreamingQuery real = buffersOf(spark, folder + "/real");
        try {
            real.processAllAvailable();
            spark.table("places").where("id = 0").write().mode("append").parquet(folder + "/real");
            real.processAllAvailable();
            assertThat(real.exception().isEmpty()).isTrue();
        } finally {
            real.stop();
        }
        spark.sql("SELECT lon AS x, lat AS y FROM pings").write().parquet(folder + "/degrees");
        StreamingQuery degrees = buffersOf(spark, folder + "/degrees");
        try {
            assertThat(Spark.messages(catchThrowable(degrees::processAllAvailable)))
                    .contains(REFUSED);
        } finally {
            degrees.stop();
        }
    }

    @Test
    void aStreamWritesNoDegreesToASpatialFile(@TempDir Path folder) throws Exception {
        SparkSession spark = withPings();
        spark.table("points").write().parquet(folder + "/in");
        StreamingQuery copy = spark.readStream()
                .schema(spark.table("points").schema())
                .parquet(folder + "/in")
                .writeStream()
                .format("geojson")
                .option("checkpointLocation", folder + "/checkpoint")
                .start(folder + "/out");
        try {
            assertThat(Spark.messages(catchThrowable(copy::processAllAvailable)))
                    .contains(REFUSED, "a spatial file");
        } finally {
            copy.stop();
        }
    }

    private static StreamingQuery buffersOf(SparkSession spark, String folder) throws Exception {
        return spark.readStream()
                .schema(spark.read().parquet(folder).schema())
                .parquet(folder)
                .selectExpr("ST_Buffer(ST_Point(x, y), 5)")
                .writeStream()
                .format("noop")
                .start();
    }

    @Test
    void onlyABoxThatIsWrittenAsArcsGetsAHint() {
        SparkSession spark = withPings();
        String sql = "SELECT ST_Within(ST_GeogPoint(lon, lat), %s) FROM pings";
        assertThat(warnings(spark, sql.formatted("gpolygon '((0 40, 30 40, 30 50, 0 50, 0 40))'")))
                .singleElement()
                .asString()
                .contains("ST_MakeGeogEnvelope");
        assertThat(warnings(spark, sql.formatted("ST_MakeEnvelope(0, 40, 30, 50, 4326)")))
                .isEmpty();
    }

    /** GeographicLib has 258,177 m from Zagreb to Split. */
    @Test
    void theModeGivesGeographyAndAViewKeepsItsOwn() {
        SparkSession spark = withPings();
        spark.sql("CREATE VIEW in_units AS SELECT ST_Point(1, 2) AS g");
        spark.sql("SET spark.loxo.coordinates=degrees");
        spark.sql("CREATE VIEW in_degrees AS SELECT ST_Point(1, 2) AS g");
        try {
            assertThat(spark.sql(DISTANCES).first().getDouble(0) / 4).isCloseTo(258_177, within(1.0));
            assertThat(
                            Spark.shown(
                                    spark.sql(
                                            "SELECT ST_SRID(ST_MakeEnvelope(0, 0, 1, 1)), ST_SRID(ST_GeomFromWKT('POINT(1 2)')), ST_SRID(ST_GeomFromWKB(ST_AsBinary(g))), ST_SRID(g) FROM in_units")))
                    .containsExactly("4326 | 4326 | 4326 | 0");
            spark.sql("RESET spark.loxo.coordinates");
            assertThat(Spark.shown(spark.sql("SELECT ST_SRID(g), ST_SRID(ST_Point(1, 2)) FROM in_degrees")))
                    .containsExactly("4326 | 0");
        } finally {
            spark.sql("DROP VIEW in_units");
            spark.sql("DROP VIEW in_degrees");
        }
    }
}
