package io.loxo.shell;

import io.loxo.LoxoExtensions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;

/** Starts the shell's Spark. */
final class EmbeddedSpark {
    private static final String EXTENSIONS = "spark.sql.extensions";

    private EmbeddedSpark() {}

    static SparkSession start(Map<String, String> given) {
        Map<String, String> conf = new HashMap<>(given);
        boolean local = conf.computeIfAbsent("spark.master", key -> "local[*]").matches("local(\\[.*)?");
        conf.putIfAbsent("spark.app.name", "loxo");
        conf.putIfAbsent("spark.ui.enabled", "false");
        conf.putIfAbsent("spark.ui.showConsoleProgress", "false");
        // The catalog ends with the process. Table folders left behind would make the next run's CREATE TABLE fail.
        conf.computeIfAbsent(
                "spark.sql.warehouse.dir",
                key -> Utils.createTempDir(System.getProperty("java.io.tmpdir"), "loxo-warehouse")
                        .toURI()
                        .toString());
        conf.merge(
                EXTENSIONS,
                LoxoExtensions.class.getName(),
                (theirs, ours) -> theirs.contains(ours) ? theirs : theirs + "," + ours);
        List<String> jars = Jars.named(conf);
        if (!jars.isEmpty()) {
            // Spark looks for extensions, catalogs and formats through this loader, and its threads inherit it.
            Thread.currentThread().setContextClassLoader(Jars.loader(jars, conf));
            conf.put(Jars.SETTING, String.join(",", jars));
        }
        if (local) {
            conf.putIfAbsent("spark.driver.host", "127.0.0.1");
            conf.putIfAbsent("spark.driver.bindAddress", "127.0.0.1");
            conf.putIfAbsent(
                    "spark.sql.shuffle.partitions",
                    String.valueOf(4 * Runtime.getRuntime().availableProcessors()));
        } else {
            String jar = LoxoExtensions.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString();
            conf.merge(Jars.SETTING, jar, (theirs, ours) -> theirs + "," + ours);
        }
        SparkSession.Builder builder = SparkSession.builder();
        conf.forEach(builder::config);
        return builder.getOrCreate();
    }
}
