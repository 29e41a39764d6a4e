package io.loxo.source;

import io.loxo.declare.Declaration;
import io.loxo.settings.Setting;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.sources.DataSourceRegister;

/**
 * The names under which Spark finds Loxo's formats. Spark refuses a name that two jars claim, so Loxo's jar would break
 * the jobs that read Sedona's "shapefile". With spark.loxo.prefixOnly, Loxo leaves such a name to the other jar.
 */
public final class FormatNames {
    private static final Map<ClassLoader, Set<String>> TAKEN = Collections.synchronizedMap(new WeakHashMap<>());

    private FormatNames() {}

    /** The plain name, or the name with Loxo's prefix if the plain one is left to another jar. */
    public static String registered(String plain) {
        SparkEnv spark = SparkEnv.get();
        boolean givesWay = spark != null
                && Setting.PREFIX_ONLY.isOn(spark.conf()::get)
                && TAKEN.computeIfAbsent(Thread.currentThread().getContextClassLoader(), FormatNames::ofOtherJars)
                        .contains(plain);
        return givesWay ? Declaration.PREFIX + plain : plain;
    }

    private static Set<String> ofOtherJars(ClassLoader loader) {
        return ServiceLoader.load(DataSourceRegister.class, loader).stream()
                .filter(format -> !format.type().getName().startsWith(FormatNames.class.getPackageName() + "."))
                .map(format -> format.get().shortName().toLowerCase(Locale.ROOT))
                .collect(Collectors.toUnmodifiableSet());
    }
}
