package io.loxo.testing;

import io.loxo.jts.Jts;
import io.loxo.types.SpatialTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Seeded parcels that meet in T-junctions, in five grids. */
public final class Parcels {
    public static final StructType SCHEMA = new StructType()
            .add("a", SpatialTypes.PROJECTED)
            .add("b", SpatialTypes.PROJECTED)
            .add("unit", DataTypes.DoubleType);

    /** A grid, a place in it, and the metres in its unit as EPSG defines them. */
    private record Place(int srid, double x, double y, double unit) {}

    private static final List<Place> PLACES = List.of(
            new Place(27700, 530_000, 180_000, 1),
            new Place(2056, 2_600_000, 1_200_000, 1),
            new Place(25832, 500_000, 5_700_000, 1),
            new Place(5514, -743_000, -1_043_000, 1),
            new Place(2263, 985_000, 200_000, 1200 / 3937.0));

    private Parcels() {}

    /** Each two shapes of one grid, with the metres in its unit. */
    public static List<Row> pairs() {
        Random random = new Random(28);
        List<Row> pairs = new ArrayList<>();
        for (Place place : PLACES) {
            List<Geometry> shapes = new ArrayList<>();
            divide(new Envelope(0, 64, 0, 64), Effort.THOROUGH ? 5 : 3, random, box -> shapes.add(turned(box, place)));
            // A zone that pays no heed to the parcels' borders.
            shapes.add(turned(new Envelope(10.3, 41.7, 20.1, 50.9), place));
            shapes.forEach(a -> shapes.forEach(b -> pairs.add(RowFactory.create(a, b, place.unit))));
        }
        return pairs;
    }

    /** Cuts a box in two across its longer side, again and again. Each cut ends in the middle of a neighbour's edge. */
    private static void divide(Envelope box, int depth, Random random, Consumer<Envelope> parcels) {
        if (depth == 0) {
            parcels.accept(box);
            return;
        }
        double share = (5 + random.nextInt(7)) / 16.0;
        boolean isWide = box.getWidth() > box.getHeight();
        double x = box.getMinX() + share * box.getWidth();
        double y = box.getMinY() + share * box.getHeight();
        divide(
                new Envelope(box.getMinX(), isWide ? x : box.getMaxX(), box.getMinY(), isWide ? box.getMaxY() : y),
                depth - 1,
                random,
                parcels);
        divide(
                new Envelope(isWide ? x : box.getMinX(), box.getMaxX(), isWide ? box.getMinY() : y, box.getMaxY()),
                depth - 1,
                random,
                parcels);
    }

    /** The map's factors are exact in binary, so the edges slant and each corner still lies exactly on its neighbour's edge. */
    private static Geometry turned(Envelope box, Place place) {
        Geometry parcel =
                new AffineTransformation(2, -0.75, place.x, 0.75, 2, place.y).transform(Jts.FACTORY.toGeometry(box));
        parcel.setSRID(place.srid);
        return parcel;
    }
}
