package io.loxo.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;

/**
 * Copies of a table whose column {@code g} has one of Loxo's types, so that two families can be compared with no conversion
 * in either query. Both {@code fleet_in_units} and {@code fleet_in_grid} hold the numbers of the fleet's column {@code units}.
 */
final class TypedTables {
    private static final Pattern NAME = Pattern.compile("\\b([a-z]+)_in_(units|grid)\\b");

    private TypedTables() {}

    /** Registers the copies that a query names, and writes those that are not there. */
    static void register(SparkSession spark, Path tables, String sql) {
        for (Matcher name = NAME.matcher(sql); name.find(); ) {
            if (spark.catalog().tableExists(name.group())) {
                continue;
            }
            Path folder = tables.resolveSibling("typed").resolve(name.group());
            if (!Files.exists(folder.resolve("_SUCCESS"))) {
                String shape = name.group(2).equals("grid")
                        ? "ST_SetSRID(ST_GeomFromWKB(units), 5070)"
                        : "ST_GeomFromWKB(units)";
                spark.table(name.group(1))
                        .selectExpr("id", shape + " AS g")
                        .write()
                        .mode("overwrite")
                        .parquet(folder.toString());
            }
            spark.read().parquet(folder.toString()).createOrReplaceTempView(name.group());
        }
    }
}
