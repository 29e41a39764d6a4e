package io.loxo.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Spark;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe of docs/files.md, on the Spark line for which the build has an Iceberg. */
@org.junit.jupiter.api.condition.EnabledIfSystemProperty(named = "loxo.spark", matches = "4\\.1\\..*")
class IcebergTest {
    @Test
    void shapesComeBackFromWkb(@TempDir Path folder) {
        SparkSession spark = Spark.session();
        spark.conf().set("spark.sql.catalog.lake", "org.apache.iceberg.spark.SparkCatalog");
        spark.conf().set("spark.sql.catalog.lake.type", "hadoop");
        spark.conf().set("spark.sql.catalog.lake.warehouse", folder.toString());
        spark.sql(
                "CREATE TABLE lake.towns USING iceberg AS SELECT 'Split' AS name, ST_AsBinary(gpoint '(16.44 43.51)') AS wkb");
        assertThat(Spark.shown(spark.sql("SELECT name, ST_GeogFromWKB(wkb) FROM lake.towns")))
                .containsExactly("Split | POINT(16.44 43.51)");
    }
}
