package io.loxo.settings;

import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.internal.SQLConf;

/** A setting whose value is one of a few words. The first is its default. */
public enum Choice {
    /** What to do about geometry whose numbers look like degrees. */
    DEGREES_CHECK("spark.loxo.degreesCheck", "error", "warn", "off"),
    /** What the constructors and parsers that PostGIS has take their numbers for. */
    COORDINATES("spark.loxo.coordinates", "world-point", "degrees");

    private final String key;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> words;

    Choice(String key, String... words) {
        this.key = key;
        this.words = List.of(words);
    }

    public static void register() {
        keepInViews(COORDINATES.key, COORDINATES.words.get(0));
    }

    /** A view keeps the settings that it was made with, but only those that Spark knows. */
    static synchronized void keepInViews(String key, String byDefault) {
        if (!new SQLConf().isModifiable(key)) {
            SQLConf.buildConf(key).stringConf().createWithDefaultString(byDefault);
        }
    }

    public String key() {
        return key;
    }

    /** The word in the current session, or in the view that is being resolved. */
    public String get() {
        String given = SQLConf.get().getConfString(key, words.get(0));
        String word = given.strip().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw new IllegalArgumentException(key + " must be one of " + words + ", and is '" + given + "'");
        }
        return word;
    }
}
