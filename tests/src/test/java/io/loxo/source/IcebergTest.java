package io.loxo.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe of docs/files.md, on the Spark line for which the build has an Iceberg. */
@org.junit.jupiter.api.condition.EnabledIfSystemProperty(named = "loxo.spark", matches = "4\\.1\\..*")
class IcebergTest {
    /** In a JVM of its own, since the other tests' Kryo refuses Iceberg's classes. */
    @Test
    void shapesComeBackFromWkb(@TempDir Path folder) throws IOException {
        String sql = """
SET spark.sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog;
SET spark.sql.catalog.lake.type=hadoop;
SET spark.sql.catalog.lake.warehouse=%s;
CREATE TABLE lake.towns USING iceberg AS SELECT ST_AsBinary(gpoint '(16.44 43.51)') AS wkb;
SELECT ST_GeogFromWKB(wkb) AS g FROM lake.towns""".formatted(folder);
        Process shell = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "@" + Spark.ROOT.resolve("spark-ext/src/main/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "io.loxo.shell.Shell",
                        "-e",
                        sql)
                .redirectErrorStream(true)
                .start();
        assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8)).contains("|POINT(16.44 43.51)|");
    }
}
