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
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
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

/** Builds the benchmark's Parquet tables. Shapes are written by JTS, with clockwise shells, as a foreign tool would. */
public final class Tables {
    private static final int FILES = 4;
    private static final double SCATTER = 60_000;
    private static final double LOT_RADIUS = 2_500;
    private static final int COPIES = 300;
    private static final double CITY = 100_000;
    /** The peers buffer by so many units. The column `metres` is the same radius for Loxo. */
    private static final int BUFFER_UNITS = 5_000;

    private static final int VANS = 2000;
    private static final String PINGS = "id long, x double, y double, x2 double, y2 double, wkb binary, wkb2 binary";

    /** The row for one copy of a source. */
    private interface Maker<T> extends Serializable {
        Row row(long id, T source, SplittableRandom random);
    }

    private final SparkSession spark;
    private final Path data;

    private Tables(SparkSession spark, Path data) {
        this.spark = spark;
        this.data = data;
    }

    public static void main(String[] args) throws IOException {
        Path sources = Path.of(args[0]);
        List<Town> places = Town.readAll(sources);
        List<Town> american =
                places.stream().filter(place -> place.country().equals("US")).toList();
        List<Geometry> counties = projected(sources.resolve("us-atlas/counties-10m.json"), "counties");
        List<Geometry> countries = projected(sources.resolve("world-atlas/countries-10m.json"), "countries");
        try (SparkSession spark = Engine.BARE.session().getOrCreate()) {
            Tables tables = new Tables(spark, Path.of(args[1]));
            Maker<Geometry> asItIs = (id, shape, random) -> RowFactory.create(id, wkb(shape));
            tables.write("counties", "id long, wkb binary", counties, 1, asItIs);
            tables.write("countries", "id long, wkb binary", countries, 1, asItIs);
            tables.write("pings", PINGS, places, 60, Tables::ping);
            tables.write("us_pings", PINGS, american, 600, Tables::ping);
            tables.write("parcels", "id long, wkb binary, metres double", counties, COPIES, Tables::parcel);
            tables.write(
                    "texts",
                    "id long, wkt string",
                    counties,
                    COPIES / 4,
                    (id, shape, random) ->
                            RowFactory.create(id, shifted(shape, random).toText()));
            tables.write("lots", "id long, wkb binary", places, 12, Tables::lot);
            tables.write("towns", "id long, wkb binary, kilometre double", places, 1, Tables::town);
            List<Region> zones = TopoJson.read(sources.resolve("us-atlas/counties-10m.json"), "counties");
            tables.write(
                    "named_counties",
                    "name string, wkb binary",
                    zones,
                    1,
                    (id, zone, random) -> RowFactory.create(zone.name(), wkb(projected(zone))));
            tables.write(
                    "zone",
                    "z_zonekey long, z_name string, z_boundary binary",
                    zones,
                    1,
                    (id, zone, random) -> RowFactory.create(id, zone.name(), wkb(zone.shape())));
            tables.write(
                    "lonlat_counties",
                    "id long, wkb binary",
                    counties,
                    1,
                    (id, shape, random) -> RowFactory.create(id, WorldPointConversion.toGeog(wkb(shape))));
            tables.write("fleet", "id long, day int, lon double, lat double, wkb binary", american, 600, Tables::fleet);
            tables.write(
                    "drives",
                    "van int, time timestamp, lon double, lat double",
                    IntStream.range(0, 5000).boxed().toList(),
                    VANS,
                    Tables::drive);
            tables.write("roads", "id long, wkb binary", american, 12, Tables::road);
            tables.write("city", "id long, vehicle int, t long, x double, y double", american, 200, Tables::city);
            tables.write(
                    "plots",
                    "id long, wkb binary, other binary, lonlat binary, lonlat_other binary",
                    places,
                    1,
                    Tables::plot);
        }
    }

    private <T> void write(String table, String schema, List<T> sources, int copies, Maker<T> maker) {
        Path folder = data.resolve(table);
        if (Files.exists(folder.resolve("_SUCCESS"))) {
            return;
        }
        System.err.println("Building " + table);
        var rows = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(sources, FILES)
                .zipWithIndex()
                .flatMap(source -> {
                    SplittableRandom random = new SplittableRandom(source._2() * 31 + copies);
                    return LongStream.range(source._2() * copies, (source._2() + 1) * copies)
                            .mapToObj(id -> maker.row(id, source._1(), random))
                            .iterator();
                });
        spark.createDataFrame(rows, StructType.fromDDL(schema))
                .write()
                .mode("overwrite")
                .parquet(folder.toString());
    }

    private static List<Geometry> projected(Path file, String layer) throws IOException {
        return TopoJson.read(file, layer).stream().map(Tables::projected).toList();
    }

    private static Geometry projected(Region region) {
        return GeometryFixer.fix(Jts.read(WorldPointConversion.toGeom(Jts.write(region.shape()))))
                .norm();
    }

    private static Row ping(long id, Town place, SplittableRandom random) {
        Point a = near(place, random);
        Point b = near(place, random);
        return RowFactory.create(id, a.getX(), a.getY(), b.getX(), b.getY(), wkb(a), wkb(b));
    }

    private static Row fleet(long id, Town place, SplittableRandom random) {
        Point at = near(place, random);
        return RowFactory.create(
                id, (int) (id % 7), WorldPoint.longitude(at.getX()), WorldPoint.latitude(at.getY()), wkb(at));
    }

    private static Row road(long id, Town place, SplittableRandom random) {
        return RowFactory.create(
                id,
                wkb(Jts.FACTORY.createLineString(
                        Stream.generate(() -> near(place, random).getCoordinate())
                                .limit(3)
                                .toArray(Coordinate[]::new))));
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
    private static Row city(long id, Town place, SplittableRandom random) {
        Point at = near(place, random);
        return RowFactory.create(
                id,
                random.nextInt(2000),
                random.nextLong(30 * 86_400),
                11_850_000 + Math.abs(at.getX() % CITY),
                38_450_000 + Math.abs(at.getY() % CITY));
    }

    /** Two polygons of 32 vertices that overlap, in units and in degrees. */
    private static Row plot(long id, Town place, SplittableRandom random) {
        Geometry plot = near(place, random).buffer(LOT_RADIUS);
        byte[] other = wkb(AffineTransformation.translationInstance(LOT_RADIUS, offset(random) / 50)
                .transform(plot));
        return RowFactory.create(
                id, wkb(plot), other, WorldPointConversion.toGeog(wkb(plot)), WorldPointConversion.toGeog(other));
    }

    private static Row parcel(long id, Geometry county, SplittableRandom random) {
        Geometry parcel = shifted(county, random);
        return RowFactory.create(id, wkb(parcel), BUFFER_UNITS / WorldPoint.units(1, parcel.getEnvelopeInternal()));
    }

    private static Row lot(long id, Town place, SplittableRandom random) {
        return RowFactory.create(id, wkb(near(place, random).buffer(LOT_RADIUS, 2)));
    }

    /** Sedona's distances are in units, so each town says how many make a kilometre there. */
    private static Row town(long id, Town town, SplittableRandom random) {
        Point point = Jts.FACTORY.createPoint(new Coordinate(WorldPoint.x(town.lon()), WorldPoint.y(town.lat())));
        return RowFactory.create(id, wkb(point), WorldPoint.units(1000, point.getEnvelopeInternal()));
    }

    private static Point near(Town place, SplittableRandom random) {
        return Jts.FACTORY.createPoint(
                new Coordinate(WorldPoint.x(place.lon()) + offset(random), WorldPoint.y(place.lat()) + offset(random)));
    }

    private static Geometry shifted(Geometry shape, SplittableRandom random) {
        return AffineTransformation.translationInstance(offset(random), offset(random))
                .transform(shape);
    }

    private static double offset(SplittableRandom random) {
        return random.nextDouble(-SCATTER, SCATTER);
    }

    private static byte[] wkb(Geometry shape) {
        return new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN).write(shape);
    }
}
