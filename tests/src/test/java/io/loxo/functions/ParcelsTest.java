package io.loxo.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.testing.Effort;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Seeded parcels that meet in T-junctions, in five grids, against JTS on the same numbers. */
class ParcelsTest {
    /** A grid, a place in it, and the metres in its unit as EPSG defines them. */
    private record Place(int srid, double x, double y, double unit) {}

    private static final List<Place> PLACES = List.of(
            new Place(27700, 530_000, 180_000, 1),
            new Place(2056, 2_600_000, 1_200_000, 1),
            new Place(25832, 500_000, 5_700_000, 1),
            new Place(5514, -743_000, -1_043_000, 1),
            new Place(2263, 985_000, 200_000, 1200 / 3937.0));

    private static final double RADIUS = 7;

    private record Measure(String sql, ToDoubleBiFunction<Geometry, Geometry> inUnits, int dimension) {}

    private static final List<Measure> MEASURES = List.of(
            new Measure("ST_Area(a)", (a, b) -> a.getArea(), 2),
            new Measure("ST_Perimeter(a)", (a, b) -> a.getLength(), 1),
            new Measure("ST_Distance(a, b)", Geometry::distance, 1),
            new Measure(
                    "ST_Length(ST_Intersection(a, b))",
                    (a, b) -> overlay(a, b, OverlayNG.INTERSECTION).getLength(),
                    1),
            new Measure("ST_X(ST_Centroid(a))", (a, b) -> a.getCentroid().getX(), 0));

    private static final Map<String, BiPredicate<Geometry, Geometry>> PREDICATES = Map.of(
            "ST_Intersects", Geometry::intersects,
            "ST_Touches", Geometry::touches,
            "ST_Overlaps", Geometry::overlaps,
            "ST_Covers", Geometry::covers,
            "ST_Within", Geometry::within);

    private static final Map<String, Integer> OVERLAYS = Map.of(
            "ST_Intersection", OverlayNG.INTERSECTION,
            "ST_Union", OverlayNG.UNION,
            "ST_Difference", OverlayNG.DIFFERENCE,
            "ST_SymDifference", OverlayNG.SYMDIFFERENCE);

    @Test
    void predicatesOverlaysAndMeasuresAreThoseOfTheGrid() {
        List<String> columns = new ArrayList<>(List.of("a", "b", "unit", "ST_Relate(a, b) AS matrix"));
        columns.add("ST_DWithin(a, b, " + RADIUS + ") AS near");
        columns.add("ST_Buffer(a, " + RADIUS + ") AS buffer");
        Stream.concat(PREDICATES.keySet().stream(), OVERLAYS.keySet().stream())
                .forEach(name -> columns.add(name + "(a, b) AS " + name));
        MEASURES.forEach(measure -> columns.add(measure.sql + " AS `" + measure.sql + "`"));
        StructType schema = new StructType()
                .add("a", SpatialTypes.PROJECTED)
                .add("b", SpatialTypes.PROJECTED)
                .add("unit", DataTypes.DoubleType);
        List<Row> rows = Spark.session(Spark.Mode.GENERATED)
                .createDataFrame(pairs(), schema)
                .selectExpr(columns.toArray(String[]::new))
                .collectAsList();

        rows.forEach(ParcelsTest::check);
        assertThat(rows).filteredOn(ParcelsTest::isTJunction).hasSizeGreaterThan(5 * PLACES.size());
    }

    private static void check(Row row) {
        Geometry a = row.getAs("a");
        Geometry b = row.getAs("b");
        double unit = row.getAs("unit");
        String pair = a.getSRID() + ": " + a + " and " + b;
        assertThat(row.<String>getAs("matrix")).as(pair).isEqualTo(a.relate(b).toString());
        assertThat(row.<Boolean>getAs("near")).as(pair).isEqualTo(a.distance(b) * unit <= RADIUS);
        PREDICATES.forEach((name, test) ->
                assertThat(row.<Boolean>getAs(name)).as(name + pair).isEqualTo(test.test(a, b)));
        for (Measure measure : MEASURES) {
            assertThat(row.<Double>getAs(measure.sql))
                    .as(measure.sql + pair)
                    .isCloseTo(measure.inUnits.applyAsDouble(a, b) * Math.pow(unit, measure.dimension), within(1e-6));
        }
        OVERLAYS.forEach((name, operation) -> {
            Geometry expected = overlay(a, b, operation);
            Geometry actual = row.getAs(name);
            assertThat(actual.getSRID()).isEqualTo(a.getSRID());
            assertThat(actual.isEmpty()).as(name + pair).isEqualTo(expected.isEmpty());
            if (!expected.isEmpty()) {
                assertThat(actual.getArea()).as(name + pair).isCloseTo(expected.getArea(), within(1e-6));
                assertThat(DiscreteHausdorffDistance.distance(actual, expected))
                        .as(name + pair)
                        .isLessThan(1e-6);
            }
        });
        // Two ways to lay eight chords in a quarter circle differ by less than 1% of the radius.
        assertThat(DiscreteHausdorffDistance.distance(row.getAs("buffer"), a.buffer(RADIUS / unit)))
                .as(pair)
                .isLessThan(0.01 * RADIUS / unit);
    }

    /** Whether the two share a border that ends in the middle of an edge of the first. */
    private static boolean isTJunction(Row row) {
        Geometry a = row.getAs("a");
        Geometry shared = row.getAs("ST_Intersection");
        return shared.getDimension() == 1
                && !Arrays.asList(a.getCoordinates()).containsAll(Arrays.asList(shared.getCoordinates()));
    }

    private static Geometry overlay(Geometry a, Geometry b, int operation) {
        return OverlayNGRobust.overlay(a, b, operation);
    }

    private static List<Row> pairs() {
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
