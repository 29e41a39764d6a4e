package io.loxo.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a task leaves out is told to the session that ran the query. */
class OmissionsTest {
    private static final String HIGH = "{\"type\": \"Point\", \"coordinates\": [15, 45, 120]}\n";

    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    @Test
    void manyFilesGiveOneWarningToTheirOwnSession() throws IOException {
        for (int i = 0; i < 3; i++) {
            Files.writeString(folder.resolve(i + ".geojson"), HIGH);
        }
        assertThat(spark.read().format("geojson").load(folder.toString()).collectAsList())
                .hasSize(3);
        assertThat(warnings(spark)).singleElement().asString().contains("Z and M");
        assertThat(warnings(Spark.session())).isEmpty();
    }

    @Test
    void droppedRecordsAndIgnoredFilesAreTold() throws IOException {
        Files.writeString(folder.resolve("a.geojsonl"), HIGH + "{\"type\": \"Point\"}\n");
        Files.writeString(folder.resolve("b.geojson"), "{\"type\": \"FeatureCollection\", \"features\": [{");
        assertThat(spark.read()
                        .format("geojson")
                        .option("mode", "DROPMALFORMED")
                        .option("ignoreCorruptFiles", true)
                        .load(folder.toString())
                        .collectAsList())
                .hasSize(1);
        assertThat(warnings(spark))
                .anyMatch(text -> text.contains("a.geojsonl: 1 left out"))
                .anyMatch(text -> text.contains("b.geojson is left out"));
    }

    @Test
    void aWritersLossIsTold() {
        spark.sql("SELECT 1 AS a_very_long_name, gpoint '(1 2)' AS g")
                .write()
                .format("shapefile")
                .save(folder.resolve("out").toString());
        assertThat(warnings(spark)).singleElement().asString().contains("a_very_long_name");
    }

    private static List<String> warnings(SparkSession session) {
        return session.sql("VALUES map_values(loxo_warnings())").first().getList(0);
    }
}
