package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.EveryPair;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's query for joining two streams, run as it stands there, against GeographicLib on every pair. */
class TwoStreamsTest {
    private static final int PINGS_PER_PLACE = 60;

    /** A city, longitude 180, the far north, both poles, and one of H3's pentagons, where its cells are smallest. */
    private static final double[][] PLACES = {
        {15.98, 45.81}, {180, -17}, {-180, 88}, {0, 90}, {0, -90}, {10.536199, 64.7}
    };

    private record Ping(int id, double lon, double lat, int second) {}

    @TempDir
    Path folder;

    @Test
    void theManualsQueryLosesNoPairAndGivesNoneTwice() throws Exception {
        String manual = Files.readString(Spark.ROOT.resolve("docs/joins.md"));
        Matcher recipe =
                Pattern.compile("(?s)### Two streams.*?```sql\\n(.*?);\\n```").matcher(manual);
        assertThat(recipe.find()).isTrue();
        SparkSession spark = Spark.session();
        spark.conf().set("spark.sql.shuffle.partitions", 1);
        spark.conf().set("spark.sql.streaming.noDataMicroBatches.enabled", false);
        Random random = new Random(1);
        List<Ping> vans = stream(spark, "vans", random);
        List<Ping> bikes = stream(spark, "bikes", random);
        List<String> expected = vans.stream()
                .flatMap(van -> bikes.stream()
                        .filter(bike -> Math.abs(van.second - bike.second) <= 60
                                && Geodesic.WGS84.Inverse(van.lat, van.lon, bike.lat, bike.lon).s12 <= 50)
                        .map(bike -> van.id + " " + bike.id))
                .sorted()
                .toList();
        List<String> found = new CopyOnWriteArrayList<>();
        VoidFunction2<Dataset<Row>, Long> keep = (rows, batch) -> found.addAll(EveryPair.ids(rows));
        StreamingQuery query = spark.sql(recipe.group(1))
                .writeStream()
                .foreachBatch(keep)
                .option("checkpointLocation", folder + "/checkpoint")
                .start();
        try {
            query.processAllAvailable();
        } finally {
            query.stop();
        }
        assertThat(found).hasSizeGreaterThan(200).isEqualTo(expected);
    }

    private List<Ping> stream(SparkSession spark, String name, Random random) throws IOException {
        List<Ping> pings = new ArrayList<>();
        for (int id = 0; id < PLACES.length * PINGS_PER_PLACE; id++) {
            double[] place = PLACES[id % PLACES.length];
            GeodesicData near =
                    Geodesic.WGS84.Direct(place[1], place[0], random.nextDouble(360), random.nextDouble(300));
            pings.add(new Ping(id, near.lon2, near.lat2, random.nextInt(100)));
        }
        Path files = Files.createDirectory(folder.resolve(name));
        Files.write(
                files.resolve("pings.csv"),
                pings.stream()
                        .map(ping -> ping.id + "," + ping.lon + "," + ping.lat + ","
                                + Instant.ofEpochSecond(1_774_000_000 + ping.second))
                        .toList());
        spark.readStream()
                .schema("id int, lon double, lat double, time timestamp")
                .csv(files.toString())
                .withWatermark("time", "10 minutes")
                .createOrReplaceTempView(name);
        return pings;
    }
}
