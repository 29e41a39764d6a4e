package io.loxo.shell;

import io.loxo.interop.Scala;
import java.io.File;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.DependencyUtils;
import org.apache.spark.util.MutableURLClassLoader;
import org.apache.spark.util.Utils;

/** Puts the jars that the settings name on the driver's class path, which is the work of spark-submit elsewhere. */
final class Jars {
    static final String SETTING = "spark.jars";

    private Jars() {}

    /** The jars of {@code spark.jars}, with its patterns expanded, and those of {@code spark.jars.packages}. */
    static List<String> named(Map<String, String> conf) {
        List<String> jars = new ArrayList<>();
        if (!conf.getOrDefault(SETTING, "").isBlank()) {
            jars.addAll(
                    Scala.list(Utils.stringToSeq(DependencyUtils.resolveGlobPaths(conf.get(SETTING), hadoop(conf)))));
        }
        if (!conf.getOrDefault("spark.jars.packages", "").isBlank()) {
            jars.addAll(Scala.list(DependencyUtils.resolveMavenDependencies(
                    true,
                    conf.get("spark.jars.excludes"),
                    conf.get("spark.jars.packages"),
                    conf.get("spark.jars.repositories"),
                    conf.get("spark.jars.ivy"),
                    Scala.option(conf.get("spark.jars.ivySettings")))));
        }
        return jars;
    }

    /** A class loader that has these jars after Spark's and Loxo's own. It fetches those that are not local files. */
    static ClassLoader loader(List<String> jars, Map<String, String> conf) {
        MutableURLClassLoader loader = new MutableURLClassLoader(new URL[0], Jars.class.getClassLoader());
        File downloads = Utils.createTempDir(System.getProperty("java.io.tmpdir"), "loxo-jars");
        for (String jar : jars) {
            String local = DependencyUtils.downloadFile(jar, downloads, sparkConf(conf), hadoop(conf));
            if (!new File(Utils.resolveURI(local).getPath()).isFile()) {
                throw new IllegalArgumentException(SETTING + " names " + jar + ", and there is no such file");
            }
            DependencyUtils.addJarToClasspath(local, loader);
        }
        return loader;
    }

    private static SparkConf sparkConf(Map<String, String> conf) {
        SparkConf spark = new SparkConf();
        conf.forEach(spark::set);
        return spark;
    }

    private static Configuration hadoop(Map<String, String> conf) {
        return SparkHadoopUtil.get().newConfiguration(sparkConf(conf));
    }
}
