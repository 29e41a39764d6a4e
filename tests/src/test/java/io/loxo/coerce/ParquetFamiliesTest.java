package io.loxo.coerce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.testing.Spark;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder of plain Parquet whose files hold one column under different spatial types. */
class ParquetFamiliesTest {
    private static final SparkSession SPARK = Spark.session();
    private static final String RING = "((0 0,1 0,0 1,0 0))";

    @TempDir
    Path folder;

    private void append(String partition, String columns) {
        SPARK.sql("SELECT " + columns).write().mode("append").parquet(folder + "/" + partition);
    }

    @Test
    void oneFilesFamilyIsNotTrustedForAnother() {
        append("", "1 AS id, gpoint '(15 45)' AS g");
        append("", "2 AS id, point '(5000000 5000000)' AS g");
        Dataset<Row> both = SPARK.read().parquet(folder.toString());
        assertThat(Spark.messages(
                        catchThrowable(() -> both.selectExpr("ST_X(g)").collect())))
                .contains("column g", "geogpoint", "Read them apart");
        assertThat(Spark.shown(both.selectExpr("sum(id)"))).containsExactly("3");
    }

    @Test
    void mergeSchemaGivesTheWiderType() {
        append("day=1", "gpolygon '" + RING + "' AS g, named_struct('h', gpoint '(1 2)') AS more");
        append("day=2", "gmpolygon '(" + RING + ")' AS g, named_struct('h', gline '(1 2, 3 4)') AS more, 7 AS extra");
        Dataset<Row> merged = SPARK.read().option("mergeSchema", true).parquet(folder.toString());
        assertThat(merged.schema().simpleString())
                .isEqualTo("struct<g:geogmultipolygon,more:struct<h:anygeography>,extra:int,day:int>");
        assertThat(Spark.shown(merged.orderBy("day")))
                .containsExactly(
                        "MULTIPOLYGON(" + RING + ") | {POINT(1 2)} | NULL | 1",
                        "MULTIPOLYGON(" + RING + ") | {LINESTRING(1 2,3 4)} | 7 | 2");

        append("day=3", "polygon '" + RING + "' AS g");
        assertThatThrownBy(() -> SPARK.read().option("mergeSchema", true).parquet(folder.toString()))
                .hasMessageContainingAll("Cannot merge", "column g", "::geography");
    }
}
