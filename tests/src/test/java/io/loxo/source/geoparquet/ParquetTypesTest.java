package io.loxo.source.geoparquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;

class ParquetTypesTest {
    @Test
    void parquetsOwnStatisticsGiveTheBoxOfAGroup(@TempDir Path folder) throws IOException {
        assumeTrue(Spark.isAtLeast("4.1"));
        String file = folder + "/a.parquet";
        Spark.session()
                .sql("SELECT line '(1 2, 30 40)' AS g")
                .write()
                .format("onefile")
                .option("parquetTypes", true)
                .save(file);
        try (ParquetFileReader reader = ParquetFileReader.open(
                HadoopInputFile.fromPath(new org.apache.hadoop.fs.Path(file), new Configuration()))) {
            BlockMetaData group = reader.getRowGroups().get(0);
            assertThat(ParquetTypes.box(group, "g")).isEqualTo(new Envelope(1, 30, 2, 40));
        }
    }
}
