package io.loxo.testing;

import io.loxo.jts.Jts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Two seeded tables, a and b, of an id, a shape g and a distance d, as temporary views. */
public final class JoinTables {
    /** What the shapes are. */
    public enum World {
        /** Every kind, on a few whole numbers, so that many lie on the borders of cells; and some that cover the world. */
        GRID,
        /** Points against polygons, enough of them for the index to use its grid, with a spot that many share. */
        POINTS,
        /** Far north, where a metre is many units. */
        ARCTIC,
        /** Geography points around longitude 180 and the poles. */
        GLOBE,
        /** Geography of every kind: across longitude 180, round the poles, on whole degrees, and as wide as a continent. */
        ARCS,
        /** The shapes of {@link #GRID}, projected in a grid of US feet. */
        FEET,
        /** The shapes of {@link #POINTS}, projected in a grid of metres. */
        PARCELS
    }

    public static final int ROWS = 60;

    private JoinTables() {}

    public static void create(SparkSession spark, World world, long seed) {
        Spark.inUnits(spark);
        Random random = new Random(seed);
        for (String name : List.of("a", "b")) {
            int count = world == World.POINTS || world == World.PARCELS ? (name.equals("a") ? 1200 : 20) : ROWS;
            List<Row> rows = new ArrayList<>();
            for (int id = 0; id < count; id++) {
                Geometry shape = random.nextInt(15) == 0 ? null : shape(world, name.equals("a"), random);
                Double metres = random.nextInt(12) == 0
                        ? null
                        : random.nextInt(20) == 0 ? Double.NaN : random.nextDouble(-0.1, 1) * typicalMetres(world);
                rows.add(RowFactory.create(id, shape == null ? null : Jts.write(shape), metres));
                if (random.nextInt(10) == 0) {
                    rows.add(rows.get(rows.size() - 1));
                }
            }
            spark.createDataFrame(rows, StructType.fromDDL("id int, g binary, d double"))
                    .selectExpr("id", typed(world) + " g", "d")
                    .repartition(2)
                    .localCheckpoint()
                    .createOrReplaceTempView(name);
        }
    }

    public static double typicalMetres(World world) {
        return isGeography(world) ? 400_000 : world == World.ARCTIC ? 300_000 : 0.4;
    }

    private static String typed(World world) {
        return switch (world) {
            case GRID, POINTS, ARCTIC -> "g::anygeometry";
            case GLOBE, ARCS -> "g::anygeography";
            case FEET -> "ST_SetSRID(g::anygeometry, 2263)";
            case PARCELS -> "ST_SetSRID(g::anygeometry, 27700)";
        };
    }

    private static Geometry shape(World world, boolean isA, Random random) {
        return switch (world) {
            case GRID, FEET ->
                random.nextInt(25) == 0
                        ? Jts.FACTORY.toGeometry(new Envelope(-2e8, 2e8, -2e9, 2e9))
                        : RandomShapes.onGrid(random, 7, 3).any();
            case POINTS, PARCELS ->
                isA
                        ? random.nextBoolean()
                                ? Wkt.jts("POINT (9 9)")
                                : random.nextBoolean()
                                        ? RandomShapes.onGrid(random, 30, 0).point()
                                        : RandomShapes.around(random, 15, 15, 15, 0)
                                                .point()
                        : RandomShapes.onGrid(random, 30, 20).ofDimension(2);
            case ARCTIC ->
                RandomShapes.around(random, random.nextDouble(-6e7, 6e7), random.nextDouble(8e7, 2e8), 2e6, 3)
                        .concrete();
            case ARCS -> GlobeShapes.awkward(random);
            case GLOBE -> {
                Supplier<Coordinate> place = () -> random.nextBoolean()
                        ? new Coordinate(
                                Math.IEEEremainder(180 + random.nextInt(-4, 5), 360) + 360 * random.nextInt(2),
                                random.nextInt(-4, 5))
                        : new Coordinate(
                                random.nextDouble(-180, 180),
                                Math.min(90, random.nextDouble(85, 91)) * (random.nextBoolean() ? 1 : -1));
                yield Jts.FACTORY.createPoint(place.get());
            }
        };
    }

    private static boolean isGeography(World world) {
        return world == World.GLOBE || world == World.ARCS;
    }
}
