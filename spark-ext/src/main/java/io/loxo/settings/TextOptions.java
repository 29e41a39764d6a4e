package io.loxo.settings;

import java.util.Map;
import java.util.TreeMap;

/** Options for Spark's CSV and JSON writers, whose own defaults cut times to milliseconds and trim text. */
public final class TextOptions {
    private static final Map<String, String> LOSSLESS = Map.of(
            "timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
            "timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
            "ignoreLeadingWhiteSpace", "false",
            "ignoreTrailingWhiteSpace", "false");

    private TextOptions() {}

    /** The given options, over defaults that keep every digit and blank. */
    public static Map<String, String> lossless(Map<String, String> given) {
        Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        options.putAll(LOSSLESS);
        options.putAll(given);
        return options;
    }
}
