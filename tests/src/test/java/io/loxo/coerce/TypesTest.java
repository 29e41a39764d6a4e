package io.loxo.coerce;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.interop.Scala;
import io.loxo.jts.Jts;
import io.loxo.shape.SpatialType;
import io.loxo.testing.Spark;
import io.loxo.testing.Wkt;
import io.loxo.types.SpatialTypes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.WKBReader;
import scala.reflect.ClassTag;

/** The fourteen types as values: in rows, files, caches and Datasets. */
class TypesTest {
    private static final SparkSession SPARK = Spark.session();
    private static final List<Geometry> SHAPES = Stream.of(
                    "POINT (1.5 0.1234567890123)",
                    "LINESTRING (0 0, 3 4)",
                    "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))",
                    "MULTIPOINT ((0 0), (3 4))",
                    "MULTILINESTRING EMPTY",
                    "MULTIPOLYGON (((0 0, 4 0, 0 3, 0 0)))",
                    "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 3 4))")
            .map(Wkt::jts)
            .toList();
    private static final StructType SCHEMA = new StructType(SpatialType.timeless().stream()
            .map(type -> DataTypes.createStructField(type.toString(), SpatialTypes.of(type), true))
            .toArray(StructField[]::new));
    private static final List<Row> ROWS = List.of(
            RowFactory.create(Stream.concat(SHAPES.stream(), SHAPES.stream()).toArray()),
            RowFactory.create(new Object[14]));

    @Test
    void rowsSurviveShuffleCacheAndRdds() {
        Dataset<Row> shapes = SPARK.createDataFrame(ROWS, SCHEMA);
        Dataset<Row> cached = shapes.union(shapes).repartition(3).distinct().cache();
        assertThat(cached.collectAsList()).containsExactlyInAnyOrderElementsOf(ROWS);
        cached.unpersist();
        Dataset<Row> viaRdd = SPARK.createDataFrame(shapes.javaRDD().repartition(2), SCHEMA);
        assertThat(viaRdd.collectAsList()).containsExactlyInAnyOrderElementsOf(ROWS);
    }

    @Test
    void parquetKeepsTypesAndShowsPlainWkb(@TempDir Path folder) throws Exception {
        SPARK.createDataFrame(ROWS, SCHEMA).write().mode("overwrite").parquet(folder.toString());
        Dataset<Row> read = SPARK.read().parquet(folder.toString());
        assertThat(read.schema()).isEqualTo(SCHEMA);
        assertThat(read.collectAsList()).containsExactlyInAnyOrderElementsOf(ROWS);
        byte[] plain = SPARK.read()
                .schema("polygon binary")
                .parquet(folder.toString())
                .na()
                .drop()
                .first()
                .getAs(0);
        assertThat(new WKBReader().read(plain)).isEqualTo(SHAPES.get(2));
        assertThat(read.filter("ST_Area(polygon) > 0")
                        .queryExecution()
                        .executedPlan()
                        .toString())
                .contains("PushedFilters: [IsNotNull(polygon)]", "Batched: true");
    }

    @Test
    void namesInStoredSchemasAreFixed() {
        assertThat(SpatialTypes.GEOGMULTIPOLYGON.json())
                .isEqualTo("{\"type\":\"udt\",\"class\":\"io.loxo.types.GeogMultiPolygonUDT\","
                        + "\"pyClass\":\"loxo.types.GeogMultiPolygonUDT\",\"sqlType\":\"binary\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void textFilesGetWktWithEveryDigit(String format, @TempDir Path folder) {
        SPARK.createDataFrame(ROWS.subList(0, 1), SCHEMA)
                .select("geogpoint")
                .write()
                .mode("overwrite")
                .format(format)
                .save(folder.toString());
        Dataset<Row> text =
                SPARK.read().schema("geogpoint string").format(format).load(folder.toString());
        assertThat(text.first().getString(0)).isEqualTo("POINT(1.5 0.1234567890123)");
        assertThat(text.select(col("geogpoint").cast(SpatialTypes.GEOGPOINT))
                        .first()
                        .get(0))
                .isEqualTo(SHAPES.get(0));
    }

    @Test
    void orcTakesShapes(@TempDir Path folder) {
        SPARK.createDataFrame(ROWS, SCHEMA).write().mode("overwrite").orc(folder.toString());
        assertThat(SPARK.read().schema(SCHEMA).orc(folder.toString()).collectAsList())
                .containsExactlyInAnyOrderElementsOf(ROWS);
    }

    @Test
    void mergingGeometryWithGeographyIsRefused(@TempDir Path folder) {
        String path = folder.resolve("two words").toString();
        SPARK.sql("SELECT ST_Point(1, 2) g").write().parquet(path);
        SPARK.sql("SELECT ST_Point(1, 2) g, 3 more").write().mode("append").parquet(path);
        assertThat(SPARK.read().option("mergeSchema", true).parquet(path).count())
                .isEqualTo(2);
        SPARK.sql("SELECT ST_GeogPoint(1, 2) g").write().mode("append").parquet(path);
        assertThatThrownBy(() -> SPARK.read().option("mergeSchema", true).parquet(path))
                .hasMessageContainingAll("Cannot merge", "geogpoint", "::geography", "ST_ToGeog");
    }

    @Test
    void aTypeLaidOverForeignBytesIsNotMisread(@TempDir Path folder) {
        SPARK.sql("SELECT x'00000000013FF00000000000004000000000000000' g")
                .write()
                .mode("overwrite")
                .parquet(folder.toString());
        Dataset<Row> laidOver = SPARK.read()
                .schema(new StructType().add("g", SpatialTypes.POINT))
                .parquet(folder.toString());
        assertThat(Spark.messages(
                        catchThrowable(() -> laidOver.selectExpr("ST_X(g)").first())))
                .contains("Malformed WKB input in ST_X", "ST_GeomFromWKB");
    }

    @Test
    void udfsTakeAndGiveProjectedShapes() {
        SPARK.udf().register("srid_of", (UDF1<Geometry, Integer>) Geometry::getSRID, DataTypes.IntegerType);
        Column typed = new org.apache.spark.sql.expressions.SparkUserDefinedFunction(
                        (scala.Function1<LineString, Point> & java.io.Serializable) LineString::getStartPoint,
                        SpatialTypes.POINT,
                        Scala.seqOf(Scala.option(SpatialTypes.LINESTRING.encoder())),
                        Scala.option(SpatialTypes.POINT.encoder()),
                        Scala.option(null),
                        true,
                        true)
                .apply(new Column("g"));
        Dataset<Row> lines = SPARK.sql("SELECT projected 'SRID=27700;LINESTRING(1 2, 3 4)' AS g");

        assertThat(Spark.shown(lines.select(org.apache.spark.sql.functions.expr("srid_of(g)"), typed)))
                .containsExactly("27700 | SRID=27700;POINT(1 2)");
    }

    @Test
    void typedDatasetsBeansAndUdfsHoldJts() {
        Dataset<Point> points =
                SPARK.createDataset(List.of((Point) Wkt.jts("POINT (15 45)")), SpatialTypes.GEOGPOINT.encoder());
        assertThat(points.schema().apply(0).dataType()).isEqualTo(SpatialTypes.GEOGPOINT);
        Dataset<Geometry> copies =
                points.map((MapFunction<Point, Geometry>) Geometry::copy, SpatialTypes.ANYGEOGRAPHY.encoder());
        assertThat(copies.collectAsList()).containsExactly(Wkt.jts("POINT (15 45)"));
        assertThat(SPARK.sql("SELECT ST_Point(3, 4) location")
                        .as(Encoders.bean(Stop.class))
                        .first()
                        .getLocation())
                .isEqualTo(Wkt.jts("POINT (3 4)"));
        SPARK.udf().register("first_point", (UDF1<LineString, Point>) LineString::getStartPoint, SpatialTypes.POINT);
        assertThat(SPARK.sql("SELECT ST_Y(first_point(ST_Line(1, 2, 3, 4)))")
                        .first()
                        .getDouble(0))
                .isEqualTo(2);
    }

    @Test
    void jtsObjectsAreCheckedOnTheWayIn() {
        assertThatThrownBy(() -> SpatialTypes.POINT.serialize(Jts.FACTORY.createPoint()))
                .hasMessageContaining("empty point");
        Point degrees = (Point) Wkt.jts("POINT (15 45)");
        degrees.setSRID(4326);
        StructType geography = new StructType().add("g", SpatialTypes.GEOGPOINT);
        assertThat(SPARK.createDataFrame(context().parallelize(List.of(RowFactory.create(degrees))), geography)
                        .first()
                        .get(0))
                .isEqualTo(degrees);
        degrees.setSRID(Spark.isAtLeast("4.1") ? 4326 : 3857);
        assertThatThrownBy(() -> SpatialTypes.POINT.serialize(degrees)).hasMessageContaining("Wrong SRID");
    }

    @Test
    void kryoWritesWkbAndLosesNothing() {
        SerializerInstance kryo = new KryoSerializer(SPARK.sparkContext().getConf()).newInstance();
        assertThat(kryo.serialize(SHAPES.get(0), ClassTag.Any()).remaining()).isLessThan(30);
        Geometry ring = Wkt.jts("LINEARRING Z (0 0 7, 0 1 7, 1 0 7, 0 0 7)");
        ring.setSRID(3857);
        ring.setUserData("depot");
        List<Geometry> sent = Stream.concat(SHAPES.stream(), Stream.of(ring)).toList();
        List<Geometry> received = context().parallelize(sent).repartition(2).collect();
        assertThat(received).containsExactlyInAnyOrderElementsOf(sent);
        assertThat(received)
                .filteredOn(LinearRing.class::isInstance)
                .singleElement()
                .satisfies(copy -> assertThat(List.of(copy.getSRID(), copy.getUserData(), copy.getCoordinate().z))
                        .isEqualTo(List.of(3857, "depot", 7.0)));
    }

    private static JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(SPARK.sparkContext());
    }

    public static class Stop {
        private Point location;

        public Point getLocation() {
            return location;
        }

        public void setLocation(Point location) {
            this.location = location;
        }
    }
}
