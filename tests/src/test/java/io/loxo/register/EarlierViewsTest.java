package io.loxo.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.Loxo;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.jdk.javaapi.CollectionConverters;

/** A view that release 0.2.0 stored keeps its meaning, and no later view is taken for such a one. */
class EarlierViewsTest {
    /** The origin of UTM zone 33 lies at longitude 15. */
    private static final String X = "SELECT round(ST_X(ST_Point(500000, 0, 32633))) AS x";

    private static final String LONGITUDE = "15.0";
    private static final String EASTING = "500000.0";

    /** Spark stores these two with every view, and 0.2.0 added nothing unless spark.loxo.coordinates was set. */
    private static final Map<String, String> SETTINGS_OF_0_2_0 =
            Map.of("spark.sql.session.timeZone", "UTC", "spark.sql.ansi.enabled", "true");

    private final SparkSession spark = Spark.session();

    @AfterEach
    void dropViews() {
        List.of("earlier", "later", "outermost").forEach(view -> spark.sql("DROP VIEW IF EXISTS " + view));
    }

    @Test
    void aFormThatIsRefusedTodayStillOpens() {
        String text = "SELECT ST_MakePoint(15, 45, 4326) AS g, loxo_cast(257, 'int8') AS low,"
                + " ST_GeometryType(ST_Point(1, 2)) = 'ST_Point' AS named";
        assertThatThrownBy(() -> spark.sql("CREATE VIEW earlier AS " + text)).hasMessageContaining("height");
        storeEarlier("earlier", "SELECT ST_GeogPoint(0, 0) AS g, 0Y AS low, true AS named", text);
        assertThat(Spark.shown(spark.table("earlier"))).containsExactly("POINT(15 45) | 1 | false");
    }

    @Test
    void columnsKeepTheirTypes() {
        storeEarlier(
                "earlier",
                "SELECT ST_GeogPoint(0, 0) AS g, x'00' AS utm, x'00' AS degrees",
                "SELECT ST_Point(500000, 0, 32633) AS g, ST_Transform(ST_GeogPoint(15, 0), 32633) AS utm,"
                        + " ST_Transform(ST_GeogPoint(1, 2), 'EPSG:4326') AS degrees");
        assertThat(spark.table("earlier").schema().simpleString())
                .isEqualTo("struct<g:geogpoint,utm:binary,degrees:binary>");
        assertThat(Spark.shown(spark.sql("SELECT g, ST_Transform(utm), hex(degrees) FROM earlier")))
                .containsExactly("POINT(15 0) | POINT(15 0) | 0101000020E6100000000000000000F03F0000000000000040");
    }

    /** At the equator Web Mercator is true to 1%, and a point with an SRID takes 25 bytes. */
    @Test
    void theCodeOfAGridGivesGeographyOrBytes() {
        storeEarlier("earlier", "SELECT 0D x, 0D km2, 0D back, 0 bytes, 0D labelled, 0D inner_x", """
                SELECT round(ST_X(ST_Point(500000, 0, 32633))) x,
                  round(ST_Area(ST_GeomFromText('POLYGON((0 0, 1000 0, 1000 1000, 0 1000, 0 0))', 3857)) / 1e6, 1) km2,
                  round(ST_X(ST_Transform(ST_Transform(g, 32633), 'EPSG:32633'))) back,
                  length(ST_Transform(g, 32633)) bytes,
                  round(ST_X(ST_SetSRID(ST_Point(500000, 0), 32633))) labelled,
                  (%s) inner_x
                FROM VALUES (ST_GeogPoint(15, 0)) AS t(g)""".formatted(X));
        assertThat(Spark.shown(spark.table("earlier"))).containsExactly("15.0 | 1.0 | 15.0 | 25 | 15.0 | 15.0");
    }

    @Test
    void filesInAGridStayGeography(@TempDir Path folder) {
        for (String format : List.of("shapefile", "geoparquet")) {
            String path = folder.resolve(format).toString();
            spark.sql("SELECT 1 AS id, ST_GeogPoint(15, 0) AS geometry")
                    .write()
                    .format(format)
                    .option("crs", "EPSG:32633")
                    .save(path);
            String text = "SELECT round(ST_X(geometry)) AS x FROM %s.`%s`".formatted(format, path);
            storeEarlier("earlier", X, text);
            assertThat(Spark.shown(spark.table("earlier"))).as(format).containsExactly(LONGITUDE);

            // This view calls no function, so only the reader can mark it.
            SparkSession fresh = Spark.session();
            String shapes = "SELECT geometry FROM %s.`%s`".formatted(format, path);
            fresh.sql("CREATE OR REPLACE VIEW later AS " + shapes);
            assertThat(Spark.shown(fresh.table("later")))
                    .as(format)
                    .singleElement()
                    .asString()
                    .startsWith("SRID=32633;");
        }
    }

    @Test
    void nestedViewsEachKeepTheirOwnMeaning() {
        storeEarlier("earlier", X, X);
        spark.sql("CREATE VIEW later AS SELECT earlier.x AS a, own.x AS b FROM earlier, (" + X + ") own");
        String text = "SELECT a, b, x FROM later, (" + X + ")";
        storeEarlier("outermost", text, text);
        assertThat(Spark.shown(Spark.session().table("outermost")))
                .containsExactly(String.join(" | ", LONGITUDE, EASTING, LONGITUDE));
    }

    @Test
    void whatIsMadeTodayHasTodaysMeaning() {
        storeEarlier("earlier", X, X);
        for (String statement : List.of(
                "ALTER VIEW earlier AS " + X,
                "CREATE VIEW later AS " + X,
                "CREATE TEMP VIEW passing AS " + X,
                "CREATE TEMP FUNCTION easting() RETURNS double RETURN " + X,
                "CREATE TEMP VIEW calling AS SELECT easting() AS x")) {
            spark.sql("RESET");
            spark.sql(statement);
        }
        spark.sql("RESET");
        assertThat(Spark.shown(spark.sql("SELECT * FROM earlier, later, passing, calling")))
                .containsExactly(String.join(" | ", EASTING, EASTING, EASTING, EASTING));

        SparkSession running = Spark.sessionWith(extensions -> {});
        Loxo.enable(running);
        running.sql("RESET");
        running.sql("CREATE TEMP VIEW passing AS " + X);
        assertThat(Spark.shown(running.table("passing"))).containsExactly(EASTING);
    }

    @Test
    void aViewWhoseSettingsAreLostOrIgnoredHasTodaysMeaning() {
        store("later", X, X, Map.of());
        assertThat(Spark.shown(spark.table("later"))).containsExactly(EASTING);

        spark.sql("CREATE OR REPLACE VIEW later AS " + X);
        SparkSession legacy = Spark.session();
        legacy.conf().set("spark.sql.legacy.useCurrentConfigsForView", true);
        legacy.conf().set("spark.sql.session.timeZone", "UTC");
        assertThat(Spark.shown(legacy.table("later"))).containsExactly(EASTING);
    }

    @Test
    void aViewOfIntersectionsKeepsItsTypesAndItsRows() {
        String text = """
                SELECT ST_Intersection(a, b) AS border,
                  ST_Intersection(gline '(0 0, 9 0)', b) AS road,
                  (SELECT ST_Intersection_Agg(g) FROM VALUES (gline '(0 0, 2 0)'), (gline '(1 -1, 1 1)') AS t(g)) AS crossing
                FROM VALUES (gpolygon '((0 0, 1 0, 1 1, 0 0))', gpolygon '((1 0, 2 0, 1 1, 1 0))') AS t(a, b)""";
        spark.sql("CREATE VIEW later AS " + text);
        assertThat(Spark.shown(spark.sql("SELECT ST_GeometryType(border), crossing FROM later")))
                .containsExactly("LineString | MULTIPOINT((1 0))");

        StructType types = new StructType()
                .add("border", SpatialTypes.GEOGMULTIPOLYGON)
                .add("road", SpatialTypes.GEOGMULTILINESTRING)
                .add("crossing", SpatialTypes.GEOGMULTILINESTRING);
        storeEarlier("earlier", text, text);
        ExternalCatalog catalog = spark.sharedState().externalCatalog();
        catalog.alterTable(CaseClasses.with(catalog.getTable("default", "earlier"), "schema", types));
        assertThat(spark.table("earlier").schema().simpleString()).isEqualTo(types.simpleString());
        assertThat(Spark.shown(spark.table("earlier")))
                .containsExactly("MULTIPOLYGON EMPTY | MULTILINESTRING((1 0,2 0)) | MULTILINESTRING EMPTY");
    }

    private void storeEarlier(String name, String columns, String text) {
        store(name, columns, text, SETTINGS_OF_0_2_0);
    }

    /** Stores a view that has the columns of one query, the text of another, and only these settings. */
    private void store(String name, String columns, String text, Map<String, String> settings) {
        spark.sql("CREATE OR REPLACE VIEW " + name + " AS " + columns);
        ExternalCatalog catalog = spark.sharedState().externalCatalog();
        CatalogTable view = catalog.getTable("default", name);
        Map<String, String> properties = new HashMap<>(CollectionConverters.asJava(view.properties()));
        properties.keySet().removeIf(key -> key.startsWith("view.sqlConfig."));
        settings.forEach((key, value) -> properties.put("view.sqlConfig." + key, value));
        catalog.alterTable(CaseClasses.with(
                CaseClasses.with(view, "viewText", Scala.option(text)),
                "properties",
                scala.collection.immutable.Map.from(CollectionConverters.asScala(properties))));
    }
}
