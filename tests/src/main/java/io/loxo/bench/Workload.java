package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One entry of workloads.txt, which explains the form.
 *
 * @param tolerance how far the answers may differ, relatively; NaN where their units or spellings differ
 * @param queries by the name of an engine or a group of them
 */
record Workload(String name, double tolerance, List<Target> targets, Map<String, String> queries) {
    private static final Pattern SHORTHAND = Pattern.compile("\\b[GPU](?=\\()");
    private static final Map<String, String> ON_GLOBE =
            Map.of("G", "ST_GeogFromWKB", "P", "ST_GeogPoint", "U", "ST_GeomFromWKB");
    private static final Map<String, String> ON_MAP =
            Map.of("G", "ST_GeomFromWKB", "P", "ST_Point", "U", "ST_GeomFromWKB");

    /** Either the least that another's time over Loxo's may be, or the most that Loxo's over its own other query's. */
    record Target(String against, double ratio) {
        boolean isCeiling() {
            return against.equals("bare") || against.equals("twin");
        }
    }

    /** The workloads with these names, or a whole suite by its name; the main suite if there are no names. */
    static List<Workload> named(List<String> names) {
        Map<String, List<Workload>> suites =
                Map.of("", parse(resource("workloads.txt")), "spatialbench", SpatialBench.workloads());
        if (suites.containsKey(String.join(" ", names))) {
            return requireNonNull(suites.get(String.join(" ", names)));
        }
        Map<String, Workload> every = new TreeMap<>();
        suites.values().forEach(suite -> suite.forEach(workload -> every.put(workload.name, workload)));
        if (!every.keySet().containsAll(names)) {
            throw new IllegalArgumentException("The workloads are " + String.join(", ", every.keySet()));
        }
        return names.stream().map(every::get).toList();
    }

    /** One of the queries that run in Loxo's JVM: "bare" or "twin". Null if the workload has none. */
    @Nullable
    String ownSql(String key) {
        return spell(ON_GLOBE, key);
    }

    /** Whether Loxo's query is a join, whose first run is timed too. */
    boolean isJoin() {
        return requireNonNull(sql(Engine.LOXO)).contains(" JOIN ");
    }

    /** The first of these queries that it has, with its shorthand spelt out. Null for none, and for a dash. */
    private @Nullable String spell(Map<String, String> shorthand, String... keys) {
        String query = Arrays.stream(keys)
                .filter(queries::containsKey)
                .map(queries::get)
                .findFirst()
                .orElse("-");
        return query.equals("-")
                ? null
                : (query.matches("(SELECT|WITH) .*") ? "" : "SELECT ")
                        + SHORTHAND.matcher(query).replaceAll(letter -> shorthand.get(letter.group()));
    }

    @Nullable
    String sql(Engine engine) {
        return switch (engine) {
            case BARE -> ownSql("bare");
            case LOXO -> spell(ON_GLOBE, "loxo", "spark", "all");
            case SEDONA -> spell(ON_MAP, "sedona", "peers", "spark", "all");
            case DUCKDB, SEDONADB -> spell(ON_MAP, engine.name().toLowerCase(Locale.ROOT), "native", "peers", "all");
        };
    }

    static String resource(String name) {
        try (InputStream file = requireNonNull(Workload.class.getResourceAsStream("/" + name))) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static List<Workload> parse(String text) {
        return Pattern.compile("\n\n")
                .splitAsStream(text.replaceAll("(?m)^#.*\n", "")
                        .replaceAll("\n +", " ")
                        .strip())
                .map(entry -> {
                    List<String> lines = entry.strip().lines().toList();
                    String[] head = lines.get(0).split(" ", -1);
                    return new Workload(
                            head[0],
                            Double.parseDouble(head[1]),
                            Arrays.stream(head)
                                    .skip(2)
                                    .map(target -> target.split("=", 2))
                                    .map(pair -> new Target(pair[0], Double.parseDouble(pair[1])))
                                    .toList(),
                            lines.stream()
                                    .skip(1)
                                    .map(line -> line.split(": ", 2))
                                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
                })
                .toList();
    }
}
