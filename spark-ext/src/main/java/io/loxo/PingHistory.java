package io.loxo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The pings of many vehicles, as a batch or as a stream, with the table functions on them. {@link Loxo#history} makes one.
 * A period is a {@link Duration}, or text such as {@code "1h 30min"}.
 */
public final class PingHistory {
    private static final String CLASSIC_SESSION = "org.apache.spark.sql.classic.SparkSession";

    private final Dataset<Row> pings;

    /** As a constant of SQL. */
    private final @Nullable String maxGap;

    PingHistory(Dataset<?> pings, Column id, Column time, Column point) {
        this(pings.select(id.as("id"), time.as("time"), point.as("point")), null);
    }

    private PingHistory(Dataset<Row> pings, @Nullable String maxGap) {
        this.pings = pings;
        this.maxGap = maxGap;
    }

    /** The same pings, in which a step is a gap if it lasts longer than this. The default is 10 minutes. */
    public PingHistory withMaxGap(Duration maxGap) {
        return new PingHistory(pings, period(maxGap));
    }

    public PingHistory withMaxGap(String maxGap) {
        return new PingHistory(pings, period(maxGap));
    }

    /** The rows of {@code track_episodes}: id, state, start_time, end_time, metres, point and track. */
    public Dataset<Row> trackEpisodes(double metres, Duration period) {
        return episodes(metres, period(period));
    }

    public Dataset<Row> trackEpisodes(double metres, String period) {
        return episodes(metres, period(period));
    }

    /** The rows of {@code track_visits}: id, zone_id, event, time and point. */
    public Dataset<Row> trackVisits(Dataset<?> zones, Column id, Column geometry) {
        return call("track_visits", List.of(pings, zones.select(id.as("id"), geometry.as("geometry"))), "");
    }

    public Dataset<Row> trackVisits(Dataset<?> zones, String id, String geometry) {
        return trackVisits(zones, functions.col(id), functions.col(geometry));
    }

    private Dataset<Row> episodes(double metres, String period) {
        return call("track_episodes", List.of(pings), ", CAST('" + metres + "' AS DOUBLE), " + period);
    }

    private static String period(Duration period) {
        BigDecimal seconds = BigDecimal.valueOf(TimeUnit.MICROSECONDS.convert(period), 6);
        return "loxo_cast(INTERVAL '" + seconds.toPlainString() + "' SECOND, 'timeperiod')";
    }

    /** In hex the text stays text, whatever its quotes, and whatever the session's settings for escapes and variables. */
    private static String period(String period) {
        return "loxo_cast(CAST(X'" + HexFormat.of().formatHex(period.getBytes(UTF_8)) + "' AS STRING), 'timeperiod')";
    }

    /**
     * Only SQL can give a table to a function, so each becomes a temporary view. The caller's values go as constants, since
     * Delta's parser drops a query's parameters on Spark 4.1.
     */
    private Dataset<Row> call(String function, List<Dataset<Row>> tables, String constants) {
        SparkSession spark = pings.sparkSession();
        List<String> views = tables.stream()
                .map(table -> "loxo_" + UUID.randomUUID().toString().replace('-', '_'))
                .toList();
        String arguments = views.stream().map(view -> "'" + view + "'").collect(Collectors.joining(", "))
                + constants
                + (maxGap == null ? "" : ", " + maxGap);
        try {
            for (int i = 0; i < tables.size(); i++) {
                if (!tables.get(i).sparkSession().equals(spark)) {
                    throw new IllegalArgumentException("The pings and the zones must belong to one SparkSession");
                }
                tables.get(i).createOrReplaceTempView(views.get(i));
            }
            return spark.sql("SELECT * FROM loxo_" + function + "(" + arguments + ")");
        } finally {
            if (analysesAtOnce(spark)) {
                views.forEach(spark.catalog()::dropTempView);
            }
        }
    }

    /**
     * A client of Spark Connect sends the text of the query again for each action, so its views must stay. Such a client
     * may lack the class of the other sessions, which is therefore known by name.
     */
    private static boolean analysesAtOnce(SparkSession spark) {
        for (Class<?> type = spark.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals(CLASSIC_SESSION)) {
                return true;
            }
        }
        return false;
    }
}
