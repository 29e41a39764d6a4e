package io.loxo.settings;

import java.util.function.BinaryOperator;

/** A switch that users can set. */
public enum Setting {
    /** Registers only the {@code loxo_} names. Read when the session starts. */
    PREFIX_ONLY("spark.loxo.prefixOnly", false),
    /** Whether the parser takes MSQL's dialect. */
    SYNTAX("spark.loxo.syntax", true),
    /** Whether spatial filters and joins skip files and row groups. */
    SKIPPING("spark.loxo.skipping", true);

    private final String key;
    private final boolean byDefault;

    Setting(String key, boolean byDefault) {
        this.key = key;
        this.byDefault = byDefault;
    }

    public String key() {
        return key;
    }

    /** Reads the setting from a lookup of (key, default). */
    public boolean isOn(BinaryOperator<String> lookup) {
        return parse(key, lookup.apply(key, String.valueOf(byDefault)));
    }

    static boolean parse(String key, String text) {
        String value = text.strip();
        if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException(key + " must be true or false, and is '" + value + "'");
        }
        return Boolean.parseBoolean(value);
    }
}
