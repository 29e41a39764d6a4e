package io.loxo.bench;

import io.loxo.jts.Jts;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.sources.Region;
import io.loxo.sources.TopoJson;
import io.loxo.sources.Town;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

/**
 * Builds the benchmark's Parquet tables. The column {@code wkb} is in degrees, and {@code units} is the same shape in
 * World-Point units, in which the shapes are made. They are written by JTS, with clockwise shells, as a foreign tool
 * would write them.
 */
public final class Tables {
    private static final int FILES = 4;
    private static final double SCATTER = 60_000;
    private static final double LOT_RADIUS = 2_500;
    private static final double CITY = 100_000;
    private static final int VANS = 2000;
    private static final int TIME_ZONES = 24;
    private static final String SHAPES = "id long, wkb binary, units binary";
    private static final String PINGS = "id long, day int, lon double, lat double, wkb binary, units binary";

    /** The row for one copy of a source. The copies of one source have consecutive ids. */
    private interface Maker<T> extends Serializable {
        Row row(long id, T source, SplittableRandom random);
    }

    private final SparkSession spark;
    private final JavaSparkContext context;
    private final Path data;

    private Tables(SparkSession spark, Path data) {
        this.spark = spark;
        this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        this.data = data;
    }

    /** The folder of the sources, and that of the tables. */
    public static void main(String[] args) throws IOException {
        Path sources = Path.of(args[0]);
        try (SparkSession spark = Engine.BARE.session().getOrCreate()) {
            Tables tables = new Tables(spark, Path.of(args[1]));
            tables.writeBoundaries(sources);
            tables.writeAroundTowns(Town.readAll(sources));
        }
    }

    private void writeBoundaries(Path sources) throws IOException {
        List<Region> counties = TopoJson.read(sources.resolve("us-atlas/counties-10m.json"), "counties");
        List<Region> countries = TopoJson.read(sources.resolve("world-atlas/countries-10m.json"), "countries");
        Maker<Region> named = (id, region, random) -> {
            Geometry shape = projected(region);
            return RowFactory.create(id, region.name(), degrees(shape), wkb(shape));
        };
        write("counties", "id long, name string, wkb binary, units binary", bySource(counties, 1, named));
        write("countries", "id long, name string, wkb binary, units binary", bySource(countries, 1, named));
        write(
                "zone",
                "z_zonekey long, z_name string, z_boundary binary",
                bySource(counties, 1, (id, zone, random) -> RowFactory.create(id, zone.name(), wkb(zone.shape()))));
        List<Geometry> outlines = counties.stream().map(Tables::projected).toList();
        write("parcels", SHAPES, bySource(outlines, 100, (id, shape, random) -> row(id, shifted(shape, random))));
        Maker<Geometry> text = (id, shape, random) ->
                RowFactory.create(id, Jts.read(degrees(shifted(shape, random))).toText());
        write("texts", "id long, wkt string", bySource(outlines, 50, text));
        write("time_zones", "id long, wkb binary", bySource(numbers(TIME_ZONES), 1, Tables::timeZone));
    }

    private void writeAroundTowns(List<Town> towns) {
        List<Town> american =
                towns.stream().filter(town -> town.country().equals("US")).toList();
        write("towns", SHAPES, bySource(towns, 1, (id, town, random) -> row(id, at(town, 0, 0))));
        write("lots", SHAPES, bySource(towns, 12, Tables::lot));
        write("roads", SHAPES, bySource(american, 12, Tables::road));
        write("pings", PINGS, byArrival(towns, 60, Tables::ping));
        write("fleet", PINGS, byArrival(american, 600, Tables::ping));
        write("city", "id long, vehicle int, t long, lon double, lat double", byArrival(american, 200, Tables::city));
        write(
                "drives",
                "van int, time timestamp, lon double, lat double",
                bySource(numbers(5000), VANS, Tables::drive));
    }

    private void write(String table, String schema, JavaRDD<Row> rows) {
        Path folder = data.resolve(table);
        if (!Files.exists(folder.resolve("_SUCCESS"))) {
            System.err.println("Building " + table);
            spark.createDataFrame(rows, StructType.fromDDL(schema))
                    .write()
                    .mode("overwrite")
                    .parquet(folder.toString());
        }
    }

    /** The copies of each source lie together. */
    private <T> JavaRDD<Row> bySource(List<T> sources, int copies, Maker<T> maker) {
        Broadcast<List<T>> shared = context.broadcast(sources);
        return context.parallelize(numbers(sources.size()), FILES).flatMap(source -> {
            SplittableRandom random = new SplittableRandom(source * 31L + copies);
            return LongStream.range((long) source * copies, (source + 1L) * copies)
                    .mapToObj(id -> maker.row(id, shared.value().get(source), random))
                    .iterator();
        });
    }

    /** As pings arrive: each source reports once, in a random order, before any reports again. */
    private <T> JavaRDD<Row> byArrival(List<T> sources, int copies, Maker<T> maker) {
        Broadcast<List<T>> shared = context.broadcast(sources);
        return context.parallelize(numbers(copies), FILES).flatMap(copy -> {
            List<Integer> order = new ArrayList<>(numbers(shared.value().size()));
            Collections.shuffle(order, new Random(copy));
            SplittableRandom random = new SplittableRandom(-1L - copy);
            return order.stream()
                    .map(source -> maker.row(
                            (long) source * copies + copy, shared.value().get(source), random))
                    .iterator();
        });
    }

    private static List<Integer> numbers(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private static Geometry projected(Region region) {
        return GeometryFixer.fix(Jts.read(WorldPointConversion.toGeom(Jts.write(region.shape()))))
                .norm();
    }

    private static Row row(long id, Geometry shape) {
        return RowFactory.create(id, degrees(shape), wkb(shape));
    }

    private static Row ping(long id, Town town, SplittableRandom random) {
        Point at = near(town, random);
        return RowFactory.create(
                id,
                (int) (id % 7),
                WorldPoint.longitude(at.getX()),
                WorldPoint.latitude(at.getY()),
                degrees(at),
                wkb(at));
    }

    private static Row lot(long id, Town town, SplittableRandom random) {
        return row(id, near(town, random).buffer(LOT_RADIUS, 2));
    }

    private static Row road(long id, Town town, SplittableRandom random) {
        Stream<Coordinate> bends = Stream.generate(() -> near(town, random).getCoordinate());
        return row(id, Jts.FACTORY.createLineString(bends.limit(3).toArray(Coordinate[]::new)));
    }

    /** A band of 15° from pole to pole, with a vertex at each degree. It fits no hemisphere. */
    private static Row timeZone(long id, int zone, SplittableRandom random) {
        double west = -180 + zone * 360.0 / TIME_ZONES;
        Stream<Coordinate> northward = IntStream.rangeClosed(-90, 90).mapToObj(lat -> new Coordinate(west, lat));
        Stream<Coordinate> southward =
                IntStream.rangeClosed(-90, 90).mapToObj(lat -> new Coordinate(west + 360.0 / TIME_ZONES, -lat));
        Coordinate[] ring = Stream.concat(Stream.concat(northward, southward), Stream.of(new Coordinate(west, -90)))
                .toArray(Coordinate[]::new);
        return RowFactory.create(id, wkb(Jts.FACTORY.createPolygon(ring)));
    }

    /** A ping every ten seconds, in the order of time. Each van drives round a ring for ten minutes, and then parks for six. */
    private static Row drive(long id, int tick, SplittableRandom random) {
        int van = (int) (id % VANS);
        int shifted = tick + van;
        int driven = shifted / 96 * 60 + Math.min(shifted % 96, 60);
        return RowFactory.create(
                van,
                Timestamp.from(Instant.ofEpochSecond(1_772_323_200L + 10L * tick)),
                15 + van / 1000.0 + 0.07 * Math.cos(driven / 50.0) + random.nextDouble(1e-4),
                45.8 + 0.05 * Math.sin(driven / 50.0) + random.nextDouble(1e-4));
    }

    /** All towns are folded into one square, in Zagreb. */
    private static Row city(long id, Town town, SplittableRandom random) {
        Point at = near(town, random);
        return RowFactory.create(
                id,
                random.nextInt(2000),
                random.nextLong(30 * 86_400),
                WorldPoint.longitude(11_850_000 + Math.abs(at.getX() % CITY)),
                WorldPoint.latitude(38_450_000 + Math.abs(at.getY() % CITY)));
    }

    private static Point near(Town town, SplittableRandom random) {
        return at(town, offset(random), offset(random));
    }

    private static Point at(Town town, double east, double north) {
        return Jts.FACTORY.createPoint(
                new Coordinate(WorldPoint.x(town.lon()) + east, WorldPoint.y(town.lat()) + north));
    }

    private static Geometry shifted(Geometry shape, SplittableRandom random) {
        return AffineTransformation.translationInstance(offset(random), offset(random))
                .transform(shape);
    }

    private static double offset(SplittableRandom random) {
        return random.nextDouble(-SCATTER, SCATTER);
    }

    private static byte[] degrees(Geometry shape) {
        return WorldPointConversion.toGeog(wkb(shape));
    }

    private static byte[] wkb(Geometry shape) {
        return new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN).write(shape);
    }
}
