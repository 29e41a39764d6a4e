package io.loxo.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.testing.Parcels;
import io.loxo.testing.Spark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Seeded parcels that meet in T-junctions, in five grids, against JTS on the same numbers. */
class ParcelsTest {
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
        List<Row> rows = Spark.session(Spark.Mode.GENERATED)
                .createDataFrame(Parcels.pairs(), Parcels.SCHEMA)
                .selectExpr(columns.toArray(String[]::new))
                .collectAsList();

        rows.forEach(ParcelsTest::check);
        assertThat(rows).filteredOn(ParcelsTest::isTJunction).hasSizeGreaterThan(25);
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
}
