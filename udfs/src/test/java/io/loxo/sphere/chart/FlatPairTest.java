package io.loxo.sphere.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.declare.Lift;
import io.loxo.jts.Jts;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.overlay.RingCut;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.search.Relation;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;

/** What is settled on the stored degrees or on a kept chart, against a chart that is made for the pair. */
class FlatPairTest {
    @Property(seed = "1", tries = 50_000)
    void anArcKeepsWithinItsLens(@ForAll Random random) {
        double width = 90 * Math.pow(10, random.nextDouble(-5, 0));
        double from = random.nextDouble(-89.99, 89.99);
        double to = from + (random.nextDouble(-89.99, 89.99) - from) * Math.pow(10, random.nextDouble(-5, 0));
        double share = random.nextDouble();
        assertThat(Arcs.latitudeAt(share * width, 0, from, width, to))
                .isCloseTo(
                        from + share * (to - from),
                        within(Lens.thickness(width, to - from, Math.max(Math.abs(from), Math.abs(to))) + 1e-13));
    }

    /** Readers may round one node of OpenStreetMap differently in two layers. So near a corner, arcs run as flat edges do. */
    @Property(seed = "9", tries = 2000)
    void aPointOneFloatStepFromACornerLiesWhereItDoesOnTheFlatMap(@ForAll Random random) {
        double lon = random.nextDouble(-179, 179);
        double lat = random.nextDouble(-70, 70);
        Geometry house = Jts.FACTORY
                .createMultiPointFromCoords(Stream.generate(
                                () -> new Coordinate(lon + random.nextDouble(3e-4), lat + random.nextDouble(3e-4)))
                        .limit(6)
                        .toArray(Coordinate[]::new))
                .convexHull();
        Coordinate corner = house.getCoordinate();
        Geometry point = Jts.FACTORY.createPoint(new Coordinate(
                corner.x + random.nextInt(-1, 2) * Math.ulp(corner.x),
                corner.y + random.nextInt(-1, 2) * Math.ulp(corner.y)));
        Lifted pair = Lifted.ofPredicate(prepared(house), prepared(point));
        assertThat(Predicates.relate(pair.prepared(0), pair.prepared(1)))
                .isEqualTo(house.relate(point).toString())
                .isEqualTo(matrix(prepared(house), prepared(point)));
    }

    @Property(seed = "2", tries = 10_000)
    void predicatesAreThoseOfTheChart(@ForAll Random random) {
        List<Geometry> pair = pair(random);
        PreparedShape a = prepared(pair.get(0));
        PreparedShape b = prepared(pair.get(1));
        Chart chart = chartOfBoth(a, b);
        Lifted standIns = Lifted.ofPredicate(a, b);
        for (Relation relation : Relation.values()) {
            assertThat(relation.test(standIns.prepared(0), standIns.prepared(1)))
                    .as("%s of %s", relation, pair)
                    .isEqualTo(relation.test(chart.shape(0), chart.shape(1)));
        }
        assertThat(Lifted.intersects(a, b))
                .as("%s", pair)
                .isEqualTo(Predicates.intersects(chart.shape(0), chart.shape(1)));
        assertThat(matrix(a, b)).as("%s", pair).isEqualTo(Predicates.relate(chart.shape(0), chart.shape(1)));
    }

    @Property(seed = "3", tries = 5000)
    void anIntersectionIsThatOfTheChart(@ForAll Random random) {
        List<Geometry> pair = pair(random);
        PreparedShape a = prepared(pair.get(0));
        PreparedShape b = prepared(pair.get(1));
        assertIntersectionOfChart(a, b, 1e-6);
    }

    /** The shapes lie on the borders of a zone from pole to pole, or of a cap that a flat map has closed over a pole. */
    @Property(seed = "5", tries = 10)
    void shapesThatWereCutForAFlatMapAreAsOnTheChart(@ForAll Random random) {
        PreparedShape zone = zone(165);
        PreparedShape cap =
                read("POLYGON((-180 -90, 180 -90, 180 -70, 100 -75, 20 -65, -60 -72, -120 -80, -180 -70, -180 -90))");
        PreparedShape nearZone = prepared(GlobeShapes.around(
                        random, random.nextBoolean() ? 165 : 180, random.nextDouble(-90, 90), random.nextDouble(0.1, 3))
                .ofDimension(random.nextInt(1, 3)));
        // The zone's chart follows the arcs to a decimetre.
        assertIntersectionOfChart(zone, nearZone, 1e-3);
        for (int i = 0; i < 50; i++) {
            PreparedShape small = prepared(GlobeShapes.around(
                            random,
                            random.nextDouble(-180, 180),
                            random.nextDouble(-90, -60),
                            random.nextDouble(0.1, 5))
                    .concrete());
            Chart chart = chartOfBoth(small, cap);
            assertThat(matrix(small, cap)).isEqualTo(Predicates.relate(chart.shape(0), chart.shape(1)));
            assertIntersectionOfChart(small, cap, 1e-6);
        }
    }

    @Property(seed = "6", tries = 2000)
    void neighboursCutALineAtOnePointOfBothArcs(@ForAll Random random) {
        double step = Math.pow(10, random.nextDouble(-5, 0));
        double west = random.nextDouble(-170, 170);
        double south = random.nextDouble(-70, 65);
        Geometry left = placed(Wkt.jts("POLYGON((0 0, 2 0, 3 4, 0 4, 0 0))"), step, west, south);
        Geometry right = placed(Wkt.jts("POLYGON((2 0, 5 0, 5 4, 3 4, 2 0))"), step, west, south);
        Geometry line = placed(Wkt.jts("LINESTRING(1 1.5, 4 2.5)"), step, west, south);
        Coordinate cut =
                Jts.read(GlobeIntersection.of(prepared(line), prepared(left))).getCoordinates()[1];
        assertThat(Jts.read(GlobeIntersection.of(prepared(right), prepared(line)))
                        .getCoordinates())
                .containsExactly(cut, line.getCoordinates()[1]);
        for (Coordinate[] edge : List.of(line.getCoordinates(), Arrays.copyOfRange(left.getCoordinates(), 1, 3))) {
            assertThat(Arcs.gap(Vector.of(cut), Vector.of(edge[0]), Vector.of(edge[1])) * Arcs.MEAN_RADIUS)
                    .isLessThan(1e-7);
        }
    }

    /** Small polygons lie on the border of a large one, which may have holes and islands. */
    @Property(seed = "10", tries = 3000)
    void aRingThatABorderCutsHasTheChartsPiece(@ForAll Random random) {
        double degrees = Math.pow(10, random.nextDouble(-4, 1.3));
        double lon = random.nextInt(6) == 0 ? 180 - degrees : random.nextDouble(-180, 180);
        double lat = random.nextInt(6) == 0 ? 90 - degrees : random.nextDouble(-90, 90);
        Geometry large = GlobeShapes.around(random, lon, lat, degrees).ofDimension(2);
        Coordinate near = large.getCoordinates()[random.nextInt(large.getNumPoints())];
        PreparedShape a = prepared(large);
        PreparedShape b = prepared(GlobeShapes.around(random, near.x, near.y, degrees * random.nextDouble(0.01, 1))
                .polygon());
        Chart chart = chartOfBoth(a, b);
        if (Overlays.takes(chart.shape(0)) && Overlays.takes(chart.shape(1))) {
            Geometry expected = Jts.read(chart.back(Overlays.fullIntersection(chart.shape(0), chart.shape(1))));
            Geometry found = Jts.read(GlobeIntersection.of(a, b));
            assertThat(found.norm().equalsExact(expected.norm(), 1e-7))
                    .as("%s is %s", found, expected)
                    .isTrue();
        }
    }

    @Example
    void onlyARingThatIsPlainlyCutInTwoIsSparedTheOverlay() {
        PreparedShape area = read("POLYGON((0 0, 9 0, 9 4, 8 5, 9 6, 9 9, 0 9, 0 0), (6 1, 6 2, 7 2, 7 1, 6 1))");
        Function<String, byte[]> cut = wkt ->
                RingCut.of(read(wkt), area, (p, q, r, s) -> new LineSegment(p, q).intersection(new LineSegment(r, s)));
        assertThat(Jts.read(cut.apply("POLYGON((7 3, 10 3, 10 7, 7 7, 7 3))")).norm())
                .isEqualTo(Wkt.jts("POLYGON((7 3, 9 3, 9 4, 8 5, 9 6, 9 7, 7 7, 7 3))")
                        .norm());
        // These hold a hole, touch a corner, are crossed four times, and have one edge crossed twice.
        assertThat(cut.apply("POLYGON((5 0.5, 10 0.5, 10 3, 5 3, 5 0.5))")).isNull();
        assertThat(cut.apply("POLYGON((7 4, 10 4, 10 7, 7 7, 7 4))")).isNull();
        assertThat(cut.apply("POLYGON((8.5 3, 10 3, 10 7, 8.5 7, 8.5 3))")).isNull();
        assertThat(cut.apply("POLYGON((7 4, 8.5 3, 8.5 7, 7 6, 7 4))")).isNull();
    }

    /** The notch ends just north of the southern edge, whose arc bends across it. */
    @Example
    void aCollectionWhosePolygonIsBrokenByBendingIsCompared() {
        PreparedShape collection = read("GEOMETRYCOLLECTION(POLYGON((0 60, 10 60, 10 62, 5 60.01, 0 62, 0 60)),"
                + " POLYGON((4 59, 6 59, 6 61, 4 61, 4 59)))");
        assertThat(matrix(read("LINESTRING(1 60.5, 2 60.5)"), collection)).isEqualTo("1FF0FF212");
    }

    /** The shapes lie along the shore of a polygon that builds its indexes as it is asked. */
    @Property(seed = "4", tries = 50)
    void nothingDependsOnWhatIsKept(@ForAll Random random) {
        double step = Math.pow(10, random.nextDouble(-4, 0));
        Geometry large = placed(RandomShapes.patchwork(random, 10, 0.7), step, 20, random.nextDouble(-80, 70));
        PreparedShape kept = prepared(large);
        Coordinate[] shore = large.getCoordinates();
        for (int i = 0; i < 50; i++) {
            Coordinate near = shore[random.nextInt(shore.length)];
            PreparedShape small = prepared(RandomShapes.around(
                            random, near.x + step * random.nextInt(2) / 2, near.y, step * Math.pow(10, -i % 4), 4)
                    .concrete());
            assertThat(FlatPair.of(small, kept)).isEqualTo(FlatPair.of(small, prepared(large)));
            assertThat(GlobeIntersection.of(small, kept)).isEqualTo(GlobeIntersection.of(small, prepared(large)));
            assertIntersectionOfChart(small, kept, 1e-6);
            Chart chart = chartOfBoth(small, prepared(large));
            assertThat(matrix(small, kept)).isEqualTo(Predicates.relate(chart.shape(0), chart.shape(1)));
        }
    }

    @Example
    void ordinaryPairsNeedNoChart() {
        PreparedShape county = read("POLYGON((10 45, 11 45.1, 11 46, 10.1 45.9, 10 45))");
        assertThat(FlatPair.of(county, read("LINESTRING(10.4 45.4, 10.5 45.5)")))
                .isEqualTo(FlatPair.SECOND_INSIDE);
        assertThat(FlatPair.of(county, read("LINESTRING(10.01 45.8, 10.02 45.9)")))
                .isEqualTo(FlatPair.APART);
        PreparedShape neighbour = read("POLYGON((10 45, 10.5 44, 11 45.1, 10 45))");
        assertThat(FlatPair.of(county, neighbour)).isEqualTo(FlatPair.TOUCHING);
        assertThat(matrix(county, neighbour)).isEqualTo("FF2F11212");
    }

    /** The arc from (0 60) to (10 60) reaches latitude 60.094. */
    @Example
    void aShapeBetweenAnEdgeAndItsArcIsOnTheArcsSide() {
        PreparedShape box = read("POLYGON((0 50, 10 50, 10 60, 0 60, 0 50))");
        assertThat(matrix(read("LINESTRING(5 60.01, 5.1 60.05)"), box)).isEqualTo("1FF0FF212");
        assertThat(matrix(read("LINESTRING(5 50.01, 5.1 50.05)"), box)).isEqualTo("FF1FF0212");
    }

    @Example
    void aZoneFromPoleToPoleIsComparedAndCut() {
        PreparedShape zone = zone(165);
        PreparedShape road = read("LINESTRING(164.99 45, 165.01 45)");
        assertThat(FlatPair.of(zone, read("LINESTRING(170 45, 170.1 45.1)"))).isEqualTo(FlatPair.SECOND_INSIDE);
        assertThat(FlatPair.of(zone, road)).isEqualTo(FlatPair.CROSSING);
        Coordinate[] cut = Jts.read(GlobeIntersection.of(zone, road)).getCoordinates();
        assertThat(cut).hasSize(2).endsWith(new Coordinate(165.01, 45));
        assertThat(cut[0].distance(new Coordinate(165, Arcs.latitudeAt(165, 164.99, 45, 165.01, 45))))
                .isLessThan(2e-6);
        // They meet only at the poles, where the flat map shows them far apart.
        assertThat(matrix(zone, zone(100))).isEqualTo("FF2F01212");
        assertThat(matrix(zone, read("LINESTRING(-180 10, -179 10)"))).isEqualTo("FF2F01102");
    }

    @Example
    void badInputKeepsItsError() {
        PreparedShape box = read("POLYGON((0 0, 9 0, 9 9, 0 9, 0 0))");
        PreparedShape bowTie = read("POLYGON((1 1, 8 8, 8 1, 1 8, 1 1))");
        assertThatThrownBy(() -> GlobeIntersection.of(box, bowTie)).hasMessageContaining("ST_MakeValid");
        assertThatThrownBy(() -> GlobeIntersection.of(bowTie, read("LINESTRING(7 4, 7.1 4.1)")))
                .hasMessageContaining("ST_MakeValid");
        assertThatThrownBy(() -> Lifted.ofPredicate(box, read("LINESTRING(50 89, 50 91)")))
                .hasMessageContaining("91");
        assertThatThrownBy(() -> Lifted.ofPredicate(box, read("POLYGON((50 -90, 60 0, 50 90, 50 -90))")))
                .hasMessageContaining("antipodes");
        assertThatThrownBy(() -> Lifted.ofPredicate(box, read("POLYGON((-180 20, 180 20, 180 30, -180 30, -180 20))")))
                .hasMessageContaining("ST_IntersectsBox");
        assertThatThrownBy(() -> Lifted.ofPredicate(box, new PreparedShape(Wkb.segment(50, 1, Double.NaN, 2))))
                .hasMessageContaining("not finite");
    }

    private static void assertIntersectionOfChart(PreparedShape a, PreparedShape b, double degrees) {
        Chart chart = chartOfBoth(a, b);
        if (Overlays.takes(chart.shape(0)) && Overlays.takes(chart.shape(1))) {
            Geometry expected = Jts.read(chart.back(Overlays.fullIntersection(chart.shape(0), chart.shape(1))));
            Geometry found = Jts.read(GlobeIntersection.of(a, b));
            String pair = Jts.read(a.wkb()) + " and " + Jts.read(b.wkb());
            assertThat(found.getGeometryType()).as(pair).isEqualTo(expected.getGeometryType());
            assertThat(found.getLength()).as(pair).isCloseTo(expected.getLength(), within(degrees));
            assertThat(found.getArea()).as(pair).isCloseTo(expected.getArea(), within(degrees));
        }
    }

    /** From metres to continents. On a grid they share vertices and edges, and have vertices on each other's lenses. */
    private static List<Geometry> pair(Random random) {
        double degrees = Math.pow(10, random.nextDouble(-5, 1.3));
        double lon = random.nextInt(6) == 0 ? 180 : random.nextDouble(-180, 180);
        double lat = random.nextInt(6) == 0 ? 90 * random.nextInt(-1, 2) : random.nextDouble(-90, 90);
        if (random.nextInt(3) == 0) {
            // On a finer grid the rounding of a chart would hide the bending.
            double step = Math.scalb(1.0, random.nextInt(-6, 3));
            double south = lat == 0 ? 0 : Math.rint(lat / 1.5) + 0.3;
            RandomShapes grid = RandomShapes.onGrid(random, 5, 4);
            return List.of(
                    placed(grid.any(), step, Math.rint(lon) - 4 * step, south),
                    placed(grid.concrete(), step, Math.rint(lon) - 4 * step, south));
        }
        GlobeShapes shapes = GlobeShapes.around(random, lon, lat, degrees);
        Geometry first = shapes.ofDimension(Math.min(2, random.nextInt(4)));
        Coordinate near = shapes.polygon().getCoordinate();
        return List.of(
                first,
                GlobeShapes.around(random, near.x, near.y, degrees * Math.pow(10, -random.nextInt(3)))
                        .concrete());
    }

    private static Geometry placed(Geometry onGrid, double step, double west, double south) {
        return new AffineTransformation(step, 0, west, 0, step, south).transform(onGrid);
    }

    private static PreparedShape zone(double west) {
        List<Coordinate> ring = new ArrayList<>();
        for (int lat = -90; lat <= 90; lat += 10) {
            ring.add(0, new Coordinate(west, lat));
            ring.add(new Coordinate(west + 15, lat));
        }
        ring.add(ring.get(0));
        return prepared(Jts.FACTORY.createPolygon(ring.toArray(Coordinate[]::new)));
    }

    private static String matrix(PreparedShape a, PreparedShape b) {
        Lifted pair = Lifted.of(Lift.MATRIX, a, b);
        return Predicates.relate(pair.prepared(0), pair.prepared(1));
    }

    private static Chart chartOfBoth(PreparedShape a, PreparedShape b) {
        return Chart.of(List.of(new GlobeShape(a.wkb()), new GlobeShape(b.wkb())));
    }

    private static PreparedShape prepared(Geometry shape) {
        return new PreparedShape(Jts.write(shape));
    }

    private static PreparedShape read(String wkt) {
        return prepared(Wkt.jts(wkt));
    }
}
