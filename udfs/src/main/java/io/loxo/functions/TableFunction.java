package io.loxo.functions;

import io.loxo.declare.Declaration;
import java.util.List;
import java.util.Locale;

/** The table functions, which follow vehicles through whole histories and through streams. Spark's operators run them. */
@SuppressWarnings("ImmutableEnumChecker") // the lists come from List.of
public enum TableFunction {
    TRACK_EPISODES(
            List.of("pings: table", "metres: float64", "period: timeperiod"),
            "id, state: text, start_time: timestamp, end_time: timestamp, metres: float64, point: geogpoint, track: track",
            "The episodes of each vehicle, as ST_Episodes gives them. On a stream the last one stays open."),
    TRACK_VISITS(
            List.of("pings: table", "zones: table"),
            "id, zone_id, event: text, time: timestamp, point: geogpoint",
            "An `enter` and an `exit` for each visit that ST_Visits finds. The zones have the columns `id` and `geometry`.");

    /** The last parameter of each function, which may be left out. */
    public static final String MAX_GAP = "max_gap";

    private static final String IN_COMMON =
            " The pings are a batch of any length, or a stream with a watermark, and have"
                    + " the columns `id`, `time` and `point`. A table is a name in quotes, or `TABLE(...)`. `max_gap` is 10"
                    + " minutes by default.";

    private final List<String> required;
    private final String columns;
    private final String description;

    TableFunction(List<String> required, String columns, String description) {
        this.required = required;
        this.columns = columns;
        this.description = description;
    }

    /** The names of the parameters that a call must give. {@link #MAX_GAP} follows them. */
    public List<String> required() {
        return required.stream().map(parameter -> parameter.split(":", 2)[0]).toList();
    }

    public String signature() {
        return this + "(" + String.join(", ", required) + " [, " + MAX_GAP + ": timeperiod]) -> table(" + columns + ")";
    }

    public String description() {
        return description + IN_COMMON;
    }

    /** The plain name and the prefixed one. */
    public List<String> names() {
        return List.of(toString(), Declaration.PREFIX + this);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
