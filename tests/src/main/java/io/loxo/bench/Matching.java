package io.loxo.bench;

import io.loxo.roads.Network;
import io.loxo.roads.match.MapMatch;
import io.loxo.shape.Kind;
import io.loxo.wkb.Pings;
import io.loxo.wkb.WkbBuilder;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** Loxo's side of matching.py, with which it exchanges files of text. The matcher is timed without Spark, as its peers are. */
public final class Matching {
    private static final String EDGES = """
            SELECT concat_ws('\\t', id, from_node, to_node, oneway, speed, class,
                coalesce(array_join(CAST(no_turn_to AS array<string>), ' '), ''), ST_AsText(geometry))
            FROM osm_roads('%s') ORDER BY id""";
    private static final Pattern SEPARATORS = Pattern.compile("[ ,]+");
    private static final double DEFAULT_ACCURACY = 10;
    /** The tracks are matched again and again for this long, so that the best run is one of compiled code. */
    private static final long NANOS = 2_000_000_000;

    private Matching() {}

    /** Either {@code edges FOLDER EXTRACT}, or {@code match FOLDER}, which prints the seconds that it took. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[1]);
        if (args[0].equals("edges")) {
            try (SparkSession spark = Engine.LOXO.session().getOrCreate()) {
                List<String> edges = spark.sql(EDGES.formatted(args[2]))
                        .as(Encoders.STRING())
                        .collectAsList();
                Files.write(folder.resolve("edges.tsv"), edges);
            }
        } else {
            match(folder);
        }
    }

    private static void match(Path folder) throws IOException {
        Network network = network(folder.resolve("edges.tsv"));
        List<Pings> tracks = Files.readAllLines(folder.resolve("tracks.txt")).stream()
                .map(Matching::track)
                .toList();
        MapMatch.Entry[][] matches = new MapMatch.Entry[tracks.size()][];
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (long spent = 0; spent < NANOS; ) {
            long start = clock.getCurrentThreadCpuTime();
            Arrays.setAll(matches, track -> MapMatch.match(network, tracks.get(track), DEFAULT_ACCURACY));
            long nanos = clock.getCurrentThreadCpuTime() - start;
            least = Math.min(least, nanos);
            spent += nanos;
        }
        write(matches, folder.resolve("matches.txt"));
        System.out.println((double) least / 1e9);
    }

    private static Network network(Path edges) throws IOException {
        Network.Builder network = new Network.Builder();
        for (String row : Files.readAllLines(edges)) {
            String[] fields = row.split("\t", -1);
            double[] xy = numbers(fields[7].substring(fields[7].indexOf('(') + 1, fields[7].length() - 1));
            WkbBuilder line =
                    new WkbBuilder(xy.length / 2).header(Kind.LINESTRING).count(xy.length / 2);
            for (int i = 0; i < xy.length; i += 2) {
                line.vertex(xy[i], xy[i + 1]);
            }
            network.add(
                    Long.parseLong(fields[0]),
                    line.toBytes(),
                    Long.parseLong(fields[1]),
                    Long.parseLong(fields[2]),
                    Boolean.parseBoolean(fields[3]),
                    Double.parseDouble(fields[4]),
                    SEPARATORS
                            .splitAsStream(fields[6])
                            .filter(id -> !id.isEmpty())
                            .mapToLong(Long::parseLong)
                            .toArray());
        }
        return network.build();
    }

    private static Pings track(String row) {
        double[] numbers = numbers(row);
        Pings.Builder track = new Pings.Builder(numbers.length / 3);
        for (int i = 0; i < numbers.length; i += 3) {
            track.add(numbers[i], numbers[i + 1], numbers[i + 2]);
        }
        return new Pings(Objects.requireNonNull(track.toTrack()));
    }

    private static double[] numbers(String text) {
        return SEPARATORS.splitAsStream(text).mapToDouble(Double::parseDouble).toArray();
    }

    /** A row for each entry: the number of its track, the id of its edge, and its longitudes and latitudes. */
    private static void write(MapMatch.Entry[][] matches, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int track = 0; track < matches.length; track++) {
                for (MapMatch.Entry entry : matches[track]) {
                    byte[] part = entry.track();
                    if (part != null) {
                        Pings pings = new Pings(part);
                        out.write(track + " " + entry.edgeId());
                        for (int ping = 0; ping < pings.size(); ping++) {
                            out.write(" " + pings.lon(ping) + " " + pings.lat(ping));
                        }
                        out.write('\n');
                    }
                }
            }
        }
    }
}
