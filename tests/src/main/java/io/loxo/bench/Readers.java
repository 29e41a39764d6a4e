package io.loxo.bench;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.LongAccumulator;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;

/** Each reader on one file of ten million points: its time, and how far the live heap rises while it reads. */
public final class Readers {
    private static final int FEATURES = 10_000_000;

    /** A reader that kept five bytes of each feature would pass this. */
    private static final double MOST_RISE_MB = 50;

    private static final long MILLIS_BETWEEN_SAMPLES = 2000;

    /** A format that Loxo only reads. In a feature, @ stands for its id, X for its longitude and Y for its latitude. */
    private record Template(String head, String feature, String tail) {}

    private static final Map<String, Template> TEMPLATES = Map.of(
            "geocsv",
            new Template("name,lon,lat\n", "p@,X,Y\n", ""),
            "gpx",
            new Template("<gpx>", "<wpt lon='X' lat='Y'><name>p@</name></wpt>\n", "</gpx>"),
            "kml",
            new Template(
                    "<kml><Document>",
                    "<Placemark><name>p@</name><Point><coordinates>X,Y</coordinates></Point></Placemark>\n",
                    "</Document></kml>"));

    private Readers() {}

    /** A folder for the files, which are deleted again. */
    public static void main(String[] args) throws IOException {
        boolean allFlat = true;
        try (SparkSession spark = Engine.LOXO.session().getOrCreate()) {
            System.out.println("| Format | Writing | Reading | Rise of the live heap |\n|---|--:|--:|--:|");
            for (String format : List.of("geopackage", "flatgeobuf", "shapefile", "geojson", "geocsv", "gpx", "kml")) {
                Path folder = Files.createTempDirectory(Path.of(args[0]), format);
                try {
                    allFlat &= measure(spark, format, folder.resolve("points")) <= MOST_RISE_MB;
                } finally {
                    FileUtil.fullyDelete(folder.toFile());
                }
            }
        }
        System.exit(allFlat ? 0 : 1);
    }

    private static double measure(SparkSession spark, String format, Path file) throws IOException {
        Template template = TEMPLATES.get(format);
        long start = System.nanoTime();
        if (template == null) {
            spark.range(0, FEATURES, 1, 1)
                    .selectExpr("'p' || id AS name", "ST_GeogPoint(id % 9973 / 64, id % 997 / 16) AS geometry")
                    .write()
                    .format(format)
                    .save(file.toString());
        } else {
            write(template, file);
        }
        String writing = template == null ? secondsSince(start) : "-";
        double before = liveMegabytes();
        LongAccumulator peak = new LongAccumulator(Math::max, 0);
        Timer sampler = new Timer(true);
        sampler.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        peak.accumulate(liveMegabytes());
                    }
                },
                0,
                MILLIS_BETWEEN_SAMPLES);
        start = System.nanoTime();
        long read = spark.read()
                .format(format)
                .load(file.toString())
                .where("name LIKE 'p%' AND ST_X(geometry) >= 0")
                .count();
        sampler.cancel();
        if (read != FEATURES) {
            throw new IllegalStateException(format + " gave " + read + " features");
        }
        double rise = Math.max(0, peak.get() - before);
        System.out.printf(Locale.ROOT, "| %s | %s | %s | %.0f MB |%n", format, writing, secondsSince(start), rise);
        return rise;
    }

    private static void write(Template template, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(template.head);
            for (int id = 0; id < FEATURES; id++) {
                out.write(template.feature
                        .replace("@", Integer.toString(id))
                        .replace("X", Double.toString(id % 9973 / 64.0))
                        .replace("Y", Double.toString(id % 997 / 16.0)));
            }
            out.write(template.tail);
        }
    }

    /** What the pools held right after a full collection, so that the reader's new garbage does not count. */
    private static long liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .map(MemoryPoolMXBean::getCollectionUsage)
                        .filter(Objects::nonNull)
                        .mapToLong(MemoryUsage::getUsed)
                        .sum()
                >> 20;
    }

    private static String secondsSince(long start) {
        return String.format(Locale.ROOT, "%.0f s", (System.nanoTime() - start) / 1e9);
    }
}
