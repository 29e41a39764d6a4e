package io.loxo.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The workloads of spatialbench.sql, on a flat map and on the globe. They have no target. */
final class SpatialBench {
    private static final Pattern QUERY = Pattern.compile("(?m)^-- q(\\d+) (\\S+) (.*)\\n([^;]*);");
    private static final String ARGUMENT = "\\(('[^']*'|[\\w.]+)\\)";

    /** DuckDB has no join to the nearest neighbours. */
    private static final String NEAREST = "ST_KNN";

    private SpatialBench() {}

    /** Loxo converts to its plane as it reads, and the peers work in degrees. */
    static List<Workload> onMap() {
        return suite("q", sql -> {
            String inDegrees = expand(sql, "ST_GeomFromWKB($1)", "ST_GeomFromText($1)", "($1 * 9e-6)");
            return Map.of(
                    "loxo",
                    expand(sql, "ST_ToGeom(ST_GeogFromWKB($1))", "ST_ToGeom(ST_GeogFromText($1))", "$1"),
                    "peers",
                    inDegrees,
                    "duckdb",
                    sql.contains(NEAREST)
                            ? "-"
                            : inDegrees.replaceAll("ST_Collect_Agg\\((\\w+\\(\\w+\\))\\)", "ST_Collect(list($1))"));
        });
    }

    /** DuckDB has no geography. */
    static List<Workload> onGlobe() {
        return suite("g", sql -> {
            String onGlobe = expand(sql, "ST_GeogFromWKB($1)", "ST_GeogFromWKT($1)", "$1")
                    .replace(", 5, false)", ", 5, true)");
            // Some customers' trips in q5 fit no hemisphere, so they have no hull.
            String lenient = onGlobe.replace("ST_ConvexHull(", "TRY_ST_ConvexHull(");
            return Map.of("loxo", lenient, "peers", onGlobe, "duckdb", "-");
        });
    }

    private static List<Workload> suite(String prefix, Function<String, Map<String, String>> spell) {
        return QUERY.matcher(Workload.resource("spatialbench.sql"))
                .results()
                .map(query -> {
                    Map<String, String> queries =
                            new HashMap<>(spell.apply(query.group(4).replace('\n', ' ')));
                    queries.put("bare", query.group(3));
                    double tolerance = Double.parseDouble(query.group(2));
                    // On the globe all measure in metres, though the peers on a sphere.
                    return new Workload(
                            prefix + query.group(1),
                            prefix.equals("g") && Double.isNaN(tolerance) ? 0.01 : tolerance,
                            List.of(),
                            queries);
                })
                .toList();
    }

    private static String expand(String sql, String shape, String wkt, String metres) {
        return sql.replaceAll("SHAPE" + ARGUMENT, shape)
                .replaceAll("WKT" + ARGUMENT, wkt)
                .replaceAll("METRES" + ARGUMENT, metres);
    }
}
