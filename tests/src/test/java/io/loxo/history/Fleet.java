package io.loxo.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Random vans that drive, stand, sleep and fall silent, among zones that overlap. Some work on longitude 180. */
final class Fleet {
    /** The columns of each line of CSV. */
    static final String SCHEMA = "van STRING, micros LONG, lon DOUBLE, lat DOUBLE";

    static final String EPISODES = "track_episodes('pings', 50, tp '3min', tp '8min')";
    static final String VISITS = "track_visits('pings', 'zones', tp '8min')";

    /** No ping arrives more than so many seconds after its time. */
    static final int DELAY = 300;

    private static final int VANS = 12;
    private static final long SECOND = 1_000_000;
    private static final long START = 1_700_000_000 * SECOND;
    private static final long END = START + 7200 * SECOND;

    private record Line(long arrival, String text) {}

    private final Random random;
    private final List<Line> lines = new ArrayList<>();

    private Fleet(Random random) {
        this.random = random;
    }

    /** Lines of CSV in the order of their arrival. */
    static List<String> lines(Random random) {
        Fleet fleet = new Fleet(random);
        IntStream.range(0, VANS).forEach(fleet::drive);
        return fleet.lines.stream()
                .sorted(Comparator.comparingLong(Line::arrival))
                .map(Line::text)
                .toList();
    }

    /** A line that moves the watermark past all others. */
    static String muchLater() {
        return "clock," + (END + 86_400 * SECOND) + ",0,0";
    }

    static Dataset<Row> pings(Dataset<Row> lines) {
        return lines.selectExpr(
                "IF(van IS NULL, NULL, struct(van, 7 AS fleet)) AS id",
                "timestamp_micros(micros) AS time",
                "ST_GeogPoint(lon, lat) AS point");
    }

    static void addZones(SparkSession spark) {
        spark.sql("""
                CREATE OR REPLACE TEMPORARY VIEW zones AS
                SELECT 'zone ' || id AS id,
                  ST_Buffer(ST_GeogPoint(IF(id % 2 = 0, 16, 179.999) - 0.004 * (id % 3), 45 + 0.004 * (id div 6 - 1)), 250) AS geometry
                FROM range(0, 18, 1, 1)""");
    }

    private void drive(int number) {
        String van = "van" + number;
        double home = number % 2 == 0 ? 16 : 180;
        double east = 0;
        double north = 0;
        boolean moves = true;
        for (long time = START + random.nextLong(600 * SECOND); time < END; ) {
            add(van, time, home + east, north);
            long next = time + (random.nextInt(25) == 0 ? 900 * SECOND : 1 + random.nextLong(90 * SECOND));
            // A differing fix at a van's last time would stay undecided, and hold back more than the last episode.
            switch (random.nextInt(20)) {
                case 0 -> add(van, time, home + east, north);
                case 1 -> add(next < END ? van : "", time, home + east + 0.003, north);
                case 2 -> lines.add(new Line(time, van + "," + time + ",,"));
                case 3 -> lines.add(new Line(time, van + ",,1,1"));
                case 4 -> add("", time, home, 0);
                default -> {}
            }
            moves ^= random.nextInt(8) == 0;
            double reach = moves ? 0.002 : 0.00005;
            east = (moves ? 0.9 : 1) * east + reach * random.nextGaussian();
            north = (moves ? 0.9 : 1) * north + reach * random.nextGaussian();
            time = next;
        }
    }

    private void add(String van, long time, double lon, double north) {
        String text = van + "," + time + "," + Math.IEEEremainder(lon, 360) + "," + (45 + north);
        lines.add(new Line(time + random.nextLong((DELAY - 1) * SECOND), text));
    }
}
