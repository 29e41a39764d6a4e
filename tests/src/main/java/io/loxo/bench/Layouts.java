package io.loxo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** The pings as GeoParquet, laid out by each engine in its own best way, for the workloads that skip data. */
final class Layouts {
    static final String TABLE = "laid_out";

    /** Sedona skips whole files, by their boxes. Of 16, 64, 256 and 1,024 files, this was the fastest. */
    private static final int SEDONA_FILES = 256;

    private final long bytes;

    /** Writes the table if it is not there, and registers it. */
    Layouts(SparkSession spark, Engine engine, Path tables) {
        Path folder = tables.resolveSibling("laid-out-by-" + engine.name().toLowerCase(Locale.ROOT));
        if (!Files.exists(folder.resolve("_SUCCESS"))) {
            Dataset<Row> pings = spark.sql("SELECT id, day, %s(lon, lat) AS geometry FROM pings"
                    .formatted(engine == Engine.LOXO ? "ST_GeogPoint" : "ST_Point"));
            // Sedona's manual sorts by geohash.
            DataFrameWriter<Row> writer = engine == Engine.LOXO
                    ? pings.write().option("hilbert", "geometry")
                    : pings.repartitionByRange(SEDONA_FILES, functions.expr("ST_GeoHash(geometry, 8)"))
                            .write();
            writer.format("geoparquet").mode("overwrite").save(folder.toString());
        }
        spark.read().format("geoparquet").load(folder.toString()).createOrReplaceTempView(TABLE);
        bytes = org.apache.commons.io.FileUtils.sizeOfDirectory(folder.toFile());
    }

    /** Runs a query, and finds the share of the table's bytes that the whole process read meanwhile. Needs Linux. */
    Lane.Timing run(SparkSession spark, String sql) throws IOException {
        long before = bytesRead();
        Lane.Timing timing = Contestant.run(spark, sql);
        return new Lane.Timing(timing.seconds(), timing.answer(), (double) (bytesRead() - before) / bytes);
    }

    /** Hadoop's own counters miss Parquet's vectored reads. */
    private static long bytesRead() throws IOException {
        return Long.parseLong(
                Files.readAllLines(Path.of("/proc/self/io")).get(0).replace("rchar: ", ""));
    }
}
