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
    /** In a query, this stands for the WKT of the county, and {@link #COUNTY_NAME} is its name. */
    static final String COUNTY = "COUNTY_WKT";

    static final String COUNTY_NAME = "'Los Angeles'";

    /** Sedona skips whole files, by their boxes. Of 16, 64, 256 and 1,024 files, this was the fastest. */
    private static final int SEDONA_FILES = 256;

    private final String county;
    private final long bytes;

    /** Writes the table if it is not there, and registers it. */
    Layouts(SparkSession spark, Engine engine, Path tables) {
        Path folder = tables.resolveSibling("laid-out-by-" + engine.name().toLowerCase(Locale.ROOT));
        if (!Files.exists(folder.resolve("_SUCCESS"))) {
            Dataset<Row> pings = spark.sql("SELECT id, x2, y2, ST_PointFromWKB(wkb) AS geometry FROM pings");
            // Sedona's manual sorts by geohash, which needs numbers in the range of degrees.
            DataFrameWriter<Row> writer = engine == Engine.LOXO
                    ? pings.write().option("hilbert", "geometry")
                    : pings.repartitionByRange(
                                    SEDONA_FILES, functions.expr("ST_GeoHash(ST_Scale(geometry, 1e-6, 4e-7), 8)"))
                            .write();
            writer.format("geoparquet").mode("overwrite").save(folder.toString());
        }
        spark.read().format("geoparquet").load(folder.toString()).createOrReplaceTempView(TABLE);
        county = spark.sql("SELECT ST_AsEWKT(ST_GeomFromWKB(wkb)) FROM named_counties WHERE name = " + COUNTY_NAME)
                .head()
                .getString(0);
        bytes = org.apache.commons.io.FileUtils.sizeOfDirectory(folder.toFile());
    }

    /** Runs a query, and finds the share of the table's bytes that the whole process read meanwhile. Needs Linux. */
    Lane.Timing run(SparkSession spark, String sql) throws IOException {
        long before = bytesRead();
        Lane.Timing timing = Contestant.run(spark, sql.replace(COUNTY, "'" + county + "'"));
        return new Lane.Timing(timing.seconds(), timing.answer(), (double) (bytesRead() - before) / bytes);
    }

    /** Hadoop's own counters miss Parquet's vectored reads. */
    private static long bytesRead() throws IOException {
        return Long.parseLong(
                Files.readAllLines(Path.of("/proc/self/io")).get(0).replace("rchar: ", ""));
    }
}
