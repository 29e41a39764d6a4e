package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** The workloads of spatialbench.sql. They have no target. */
final class SpatialBench {
    private static final Pattern QUERY = Pattern.compile("(?m)^-- (q\\d+) (\\S+) (.*)\\n([^;]*);");
    private static final String ARGUMENT = "\\(('[^']*'|[\\w.]+)\\)";

    private SpatialBench() {}

    static List<Workload> workloads() {
        try (InputStream file = requireNonNull(SpatialBench.class.getResourceAsStream("/spatialbench.sql"))) {
            return QUERY.matcher(new String(file.readAllBytes(), UTF_8))
                    .results()
                    .map(query -> new Workload(
                            query.group(1),
                            0,
                            Double.parseDouble(query.group(2)),
                            expand(
                                    query.group(4),
                                    "ST_ToGeom(ST_GeogFromWKB($1))",
                                    "ST_ToGeom(ST_GeogFromText($1))",
                                    "$1"),
                            expand(query.group(4), "ST_GeomFromWKB($1)", "ST_GeomFromText($1)", "($1 * 9e-6)"),
                            query.group(3)))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String expand(String sql, String shape, String wkt, String metres) {
        return sql.replaceAll("SHAPE" + ARGUMENT, shape)
                .replaceAll("WKT" + ARGUMENT, wkt)
                .replaceAll("METRES" + ARGUMENT, metres)
                .replace('\n', ' ');
    }
}
