package io.loxo.bench;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The workloads of spatialbench.sql, on the globe. DuckDB has no geography, so it sits them out. */
final class SpatialBench {
    private static final Pattern QUERY = Pattern.compile("(?m)^-- (q\\d+) (\\S+) (.*)\\n([^;]*);");

    private SpatialBench() {}

    static List<Workload> workloads() {
        return QUERY.matcher(Workload.resource("spatialbench.sql"))
                .results()
                .map(SpatialBench::workload)
                .toList();
    }

    private static Workload workload(MatchResult query) {
        String sql = query.group(4).replace('\n', ' ');
        // The peers have no TRY_ forms, and DuckDB has no geography.
        Map<String, String> queries =
                Map.of("loxo", sql, "peers", sql.replace("TRY_", ""), "duckdb", "-", "bare", query.group(3));
        return new Workload(query.group(1), Double.parseDouble(query.group(2)), List.of(), queries);
    }
}
