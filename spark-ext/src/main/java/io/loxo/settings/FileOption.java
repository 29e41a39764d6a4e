package io.loxo.settings;

import java.util.Map;
import java.util.TreeMap;

/** The options that Loxo's readers and writers look at. docs/files.md says what each does. */
public enum FileOption {
    ANY_TYPE("anyType"),
    COMPRESSION("compression"),
    CORRUPT_COLUMN("columnNameOfCorruptRecord"),
    CRS("crs"),
    ENCODING("encoding"),
    HILBERT("hilbert"),
    IGNORE_CORRUPT_FILES("ignoreCorruptFiles"),
    LAYER("layer"),
    LINES("lines"),
    MODE("mode");

    private final String key;

    FileOption(String key) {
        this.key = key;
    }

    /** A copy whose keys match in any letter case, as Spark's do. */
    public static Map<String, String> copy(scala.collection.Map<?, ?> options) {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        scala.jdk.javaapi.CollectionConverters.asJava(options)
                .forEach((key, value) -> copy.put(key.toString(), String.valueOf(value)));
        return copy;
    }

    public String key() {
        return key;
    }

    public boolean isOn(Map<String, String> options, boolean byDefault) {
        return Setting.parse("The option " + key, options.getOrDefault(key, String.valueOf(byDefault)));
    }
}
