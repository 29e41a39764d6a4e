package io.loxo.functions;

import io.loxo.declare.Declaration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table functions, which follow vehicles through histories and streams, or read OpenStreetMap. Spark's operators run them. */
@SuppressWarnings("ImmutableEnumChecker") // the lists come from List.of
public enum TableFunction {
    TRACK_EPISODES(
            Input.PINGS,
            List.of("pings: table", "metres: float64", "period: timeperiod"),
            List.of("max_gap: timeperiod"),
            "id, state: text, start_time: timestamp, end_time: timestamp, metres: float64, point: geogpoint, track: track",
            "The episodes of each vehicle, as ST_Episodes gives them. On a stream the last one stays open."),
    TRACK_VISITS(
            Input.PINGS,
            List.of("pings: table", "zones: table"),
            List.of("max_gap: timeperiod"),
            "id, zone_id, event: text, time: timestamp, point: geogpoint",
            "An `enter` and an `exit` for each visit that ST_Visits finds. The zones have the columns `id` and `geometry`."),
    OSM_FEATURES(
            Input.OSM_FILE,
            List.of("path: text"),
            List.of(),
            "kind: text, id: int64, tags: map<text, text>, geometry: anygeography",
            "Each tagged node, way and relation with its shape."),
    OSM_ROADS(
            Input.OSM_FILE,
            List.of("path: text"),
            List.of("profile: text"),
            "id: int64, geometry: geoglinestring, from_node: int64, to_node: int64, oneway: bool, speed: float64,"
                    + " no_turn_to: array<int64>, way_id: int64, class: text, name: text, tags: map<text, text>",
            "The roads as a network, cut at their junctions. The profile is `car`, `bike` or `foot`, and `car` by default.");

    /** What a function reads. */
    public enum Input {
        PINGS(
                "time",
                "The pings are a batch of any length, or a stream with a watermark, and have"
                        + " the columns `id`, `time` and `point`. A table is a name in quotes, or `TABLE(...)`. `max_gap` is 10"
                        + " minutes by default."),
        OSM_FILE("osm", "The path is that of an OpenStreetMap file in the PBF format.");

        private final String page;
        private final String description;

        Input(String page, String description) {
            this.page = page;
            this.description = description;
        }

        /** The name of the page of the docs that explains these functions. */
        public String page() {
            return page;
        }
    }

    /** The last parameter of each function on pings, which may be left out. */
    public static final String MAX_GAP = "max_gap";

    private final Input input;
    private final List<String> required;
    private final List<String> optional;
    private final String columns;
    private final String description;

    TableFunction(Input input, List<String> required, List<String> optional, String columns, String description) {
        this.input = input;
        this.required = required;
        this.optional = optional;
        this.columns = columns;
        this.description = description;
    }

    public Input input() {
        return input;
    }

    /** The names of the parameters that a call must give. */
    public List<String> required() {
        return parameters().subList(0, required.size());
    }

    /** The names of all parameters, in order. */
    public List<String> parameters() {
        return Stream.concat(required.stream(), optional.stream())
                .map(parameter -> parameter.split(":", 2)[0])
                .toList();
    }

    public String signature() {
        return this + "(" + String.join(", ", required)
                + optional.stream().map(parameter -> " [, " + parameter + "]").collect(Collectors.joining())
                + ") -> table(" + columns + ")";
    }

    public String description() {
        return description + " " + input.description;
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
