package io.loxo.coerce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.loxo.testing.Spark;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Casts from and to Spark's own GEOMETRY and GEOGRAPHY. */
class NativeTypesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            gpoint '(15 0)' | GEOGRAPHY(4326) | gpoint      | 4326  | POINT(15 0)
            gpoint '(15 0)' | GEOMETRY(4326)  | gmpoint     | 4326  | MULTIPOINT((15 0))
            gpoint '(15 0)' | GEOMETRY(3857)  | gpoint      | 3857  | POINT(15 0)
            gpoint '(15 0)' | GEOMETRY(ANY)   | gpoint      | 4326  | POINT(15 0)
            point '(15 0)'  | GEOMETRY(0)     | anygeometry | 0     | POINT(15 0)
            ST_Point(15, 0, 3857) | GEOMETRY(3857)  | projected | 3857 | SRID=3857;POINT(15 0)
            ST_Point(15, 0, 3857) | GEOMETRY(ANY)   | projected | 3857 | SRID=3857;POINT(15 0)
            ST_Point(0, 0, 3857)  | GEOGRAPHY(4326) | gpoint    | 4326 | POINT(0 0)
            """)
    void aShapeGoesThereAndBack(String shape, String sparks, String loxos, String srid, String back) {
        assumeTrue(Spark.isAtLeast("4.2"));
        Dataset<Row> result = Spark.session()
                .sql("SELECT st_srid(n), CAST(n AS " + loxos + ") FROM (SELECT CAST(IF(id = 0, " + shape + ", NULL) AS "
                        + sparks + ") AS n FROM range(2))");
        assertThat(Spark.shown(result)).containsExactly(srid + " | " + back, "NULL | NULL");
    }

    @Test
    void parquetWithSridZeroAdvisesWorldPoint(@TempDir java.nio.file.Path folder) {
        assumeTrue(Spark.isAtLeast("4.2"));
        SparkSession spark = Spark.session();
        String path = folder + "/zero";
        spark.sql("SELECT CAST(point '(1 2)' AS GEOMETRY(0)) g").write().parquet(path);
        assertThatThrownBy(() -> spark.read().format("geoparquet").load(path))
                .hasMessageContaining("World-Point")
                .hasMessageNotContaining("4326");
        assertThat(Spark.shown(spark.read()
                        .format("geoparquet")
                        .option("crs", "World-Point")
                        .load(path)))
                .containsExactly("POINT(1 2)");
    }

    @Test
    void degreesAndUnitsDoNotMix() {
        assumeTrue(Spark.isAtLeast("4.2"));
        SparkSession spark = Spark.session();
        assertThatThrownBy(() -> spark.sql("SELECT CAST(point '(1 2)' AS GEOGRAPHY(4326))"))
                .hasMessageContaining("ST_ToGeog");
        String degrees = "CAST(gpoint '(1 2)' AS GEOMETRY(4326)) AS point)";
        assertThat(Spark.messages(
                        catchThrowable(() -> spark.sql("SELECT CAST(" + degrees).collect())))
                .contains("has SRID 4326");
        assertThat(Spark.shown(spark.sql("SELECT TRY_CAST(" + degrees))).containsExactly("NULL");
    }
}
