package io.loxo.planar.relate;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/** Each predicate against JTS's full matrix, on a fresh shape and on one that has repeated and so is indexed. */
class PredicateTest {
    /** This multiple of 1 to 18 puts the crossings of a small grid, and the middles between them, on whole numbers. */
    private static final AffineTransformation WHOLE = AffineTransformation.scaleInstance(24_504_480, 24_504_480);

    private record Check(
            String name, BiPredicate<PreparedShape, PreparedShape> loxo, Supplier<TopologyPredicate> jts) {}

    private static final List<Check> CHECKS = List.of(
            new Check("intersects", Predicates::intersects, RelatePredicate::intersects),
            new Check("disjoint", (a, b) -> !Predicates.intersects(a, b), RelatePredicate::disjoint),
            new Check("contains", Predicates::contains, RelatePredicate::contains),
            new Check("containsProperly", Predicates::containsProperly, () -> RelatePredicate.matches("T**FF*FF*")),
            new Check("within", Predicates::within, RelatePredicate::within),
            new Check("covers", Predicates::covers, RelatePredicate::covers),
            new Check("coveredBy", Predicates::coveredBy, RelatePredicate::coveredBy),
            new Check("touches", Predicates::touches, RelatePredicate::touches),
            new Check("crosses", Predicates::crosses, RelatePredicate::crosses),
            new Check("overlaps", Predicates::overlaps, RelatePredicate::overlaps),
            new Check("equals", Predicates::isEqual, RelatePredicate::equalsTopo));

    @Property(seed = "1", tries = 150)
    void indexedAndPlainPathsAgreeWithJts(@ForAll Random random) {
        RandomShapes shapes =
                random.nextBoolean() ? RandomShapes.onGrid(random, 12, 30) : RandomShapes.somewhere(random, 60);
        Geometry repeated = shapes.ofDimension(Math.min(2, random.nextInt(5)));
        PreparedShape indexed = shape(repeated);
        for (Geometry other : others(repeated, shapes, random)) {
            for (Check check : CHECKS) {
                assertThat(List.of(
                                check.loxo.test(indexed, shape(other)), check.loxo.test(shape(repeated), shape(other))))
                        .as("%s of %s and %s", check.name, repeated, other)
                        .containsOnly(RelateNG.relate(repeated, other, check.jts.get()));
                assertThat(check.loxo.test(shape(other), indexed))
                        .isEqualTo(check.loxo.test(shape(other), shape(repeated)));
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void invalidPolygonsAndCollectionsDoNotDependOnTheIndexEither(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, 12, 30);
        Geometry repeated = random.nextBoolean() ? shapes.tangle() : shapes.any();
        PreparedShape indexed = shape(repeated);
        for (Geometry other : Stream.generate(() -> random.nextBoolean() ? shapes.point() : shapes.any())
                .limit(30)
                .toList()) {
            for (Check check : CHECKS) {
                assertThat(outcome(check, indexed, other)).isEqualTo(outcome(check, shape(repeated), other));
            }
        }
    }

    @Property(seed = "4", tries = 10_000)
    void theMatrixIsThatOfTheDefinition(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, 3 + random.nextInt(2), 7);
        Supplier<Geometry> next = () -> switch (random.nextInt(8)) {
            case 0 -> RandomShapes.patchwork(random, 4, 0.7);
            case 1 -> RandomShapes.patchwork(random, 3, 0.5).getBoundary();
            case 2 -> Jts.FACTORY.createPoint();
            default -> shapes.ofDimension(Math.min(2, random.nextInt(4)));
        };
        Geometry a = next.get();
        Geometry b = next.get();
        assertThat(Predicates.relate(shape(a), shape(b)))
                .as("%s and %s", a, b)
                .isEqualTo(SampledMatrix.of(
                                Jts.FACTORY.createGeometryCollection(new Geometry[] {WHOLE.transform(a)}),
                                Jts.FACTORY.createGeometryCollection(new Geometry[] {WHOLE.transform(b)}))
                        .toString());
    }

    @Test
    void areasThatOnlyCrossHaveTheMatrixThatJtsGives() {
        Random random = new Random(6);
        int crossing = 0;
        for (int i = 0; i < 2000; i++) {
            RandomShapes shapes = RandomShapes.onGrid(random, 40, 12);
            Geometry a = shapes.ofDimension(2);
            Geometry b = shapes.ofDimension(2);
            if (IntersectionFinder.onlyCross(shape(a), shape(b))) {
                crossing++;
                assertThat(Predicates.relate(shape(a), shape(b)))
                        .as("%s and %s", a, b)
                        .isEqualTo(RelateNG.relate(a, b).toString());
            }
        }
        assertThat(crossing).isBetween(200, 1900);
    }

    @Property(seed = "5", tries = 3_000)
    void theMatrixOfCollectionsIsThatOfTheDefinition(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, 4, 5);
        Supplier<Geometry> next = () -> WHOLE.transform(Jts.FACTORY.createGeometryCollection(IntStream.range(0, 3)
                .filter(dimension -> random.nextInt(4) > 0)
                .mapToObj(shapes::ofDimension)
                .toArray(Geometry[]::new)));
        Geometry a = next.get();
        Geometry b = next.get();
        assertThat(Predicates.relate(shape(a), shape(b)))
                .as("%s and %s", a, b)
                .isEqualTo(SampledMatrix.of(a, b).toString());
    }

    /** RelateNG 1.20 gives another matrix for each. They are worked out from the definition. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MULTIPOLYGON (((3 0, 3 4, 1 4, 3 0)), ((4 2, 3 1, 4 4, 4 2))) | POLYGON ((3 0, 3 2, 2 3, 3 0)) | 212F11FF2
            MULTILINESTRING ((1 1, 3 0), (1 1, 2 0, 2 2))                 | POINT (3 0)                    | FF10F0FF2
            POLYGON ((0 1, 2 2, 0 2, 0 1))          | MULTILINESTRING ((0 1, 1 0), (1 0, 2 0))       | FF2F01102
            LINESTRING (0 2, 0 2, 1 1)              | LINESTRING (0 2, 2 0, 1 0, 2 0, 0 0, 1 2, 0 0) | 1FF00F102
            """)
    void theMatrixIsRightWhereRelateNgErrs(String a, String b, String matrix) {
        assertThat(Predicates.relate(new PreparedShape(Wkt.stored(a)), new PreparedShape(Wkt.stored(b))))
                .isEqualTo(matrix);
    }

    @Test
    void shapesOfManyPathsAgreeWithJts() {
        Random random = new Random(1);
        Geometry land = RandomShapes.patchwork(random, 50, 0.4);
        Geometry other = RandomShapes.patchwork(random, 50, 0.4);
        List<Geometry> shapes = List.of(
                land,
                land.reverse(),
                land.buffer(-0.25, 1),
                land.getEnvelope().difference(land),
                other,
                land.getBoundary(),
                other.getBoundary(),
                Jts.FACTORY.createMultiPointFromCoords(other.getCoordinates()));
        for (Geometry a : List.of(land, land.getBoundary())) {
            for (Geometry b : shapes) {
                assertThat(Predicates.relate(shape(a), shape(b)))
                        .isEqualTo(RelateNG.relate(a, b).toString());
                for (Check check : CHECKS) {
                    assertThat(check.loxo.test(shape(a), shape(b)))
                            .as("%s of shape %d", check.name, shapes.indexOf(b))
                            .isEqualTo(RelateNG.relate(a, b, check.jts.get()));
                }
            }
        }
    }

    /** Two coasts that wander apart and together, so that they meet in a few places or in none. */
    @Property(seed = "6", tries = 200)
    void longBoundariesThatRarelyMeetAgreeWithJts(@ForAll Random random) {
        Geometry south = coast(random, 0, -1000);
        Geometry north = coast(random, random.nextInt(30), 1000);
        for (Geometry a : List.of(south, south.getBoundary())) {
            Geometry b = north.getBoundary();
            assertThat(Predicates.relate(shape(a), shape(b)))
                    .isEqualTo(RelateNG.relate(a, b).toString());
            assertThat(Predicates.intersects(shape(a), shape(b))).isEqualTo(a.intersects(b));
        }
    }

    /** Its edges slope by 45 degrees or not at all, so that every crossing is an exact number. */
    private static Geometry coast(Random random, int start, int inland) {
        List<Coordinate> ring = new ArrayList<>(List.of(new Coordinate(0, inland)));
        for (int x = 0, y = start; x <= 300; x++, y += random.nextInt(-1, 2)) {
            ring.add(new Coordinate(x, y));
        }
        Collections.addAll(ring, new Coordinate(300, inland), new Coordinate(0, inland));
        return Jts.FACTORY.createPolygon(ring.toArray(Coordinate[]::new));
    }

    @Property(seed = "3")
    void dWithinIsExactlyTheDistanceCompared(@ForAll Random random) {
        PreparedShape a = shape(RandomShapes.somewhere(random, 6).concrete());
        PreparedShape b = shape(RandomShapes.somewhere(random, 6).concrete());
        double distance = ClosestPoints.distance(a, b);
        assertThat(Predicates.dWithin(a, b, distance)).isTrue();
        assertThat(Predicates.dWithin(a, b, Math.nextDown(distance))).isFalse();

        RandomShapes globe =
                RandomShapes.around(random, 180, random.nextDouble(-80, 80), Math.pow(10, random.nextDouble(-8, 1)), 1);
        PreparedShape from = shape(globe.point());
        PreparedShape to = shape(globe.point());
        double geodesic = GlobeSurface.INSTANCE.distance(from, to);
        for (double limit :
                new double[] {geodesic, Math.nextDown(geodesic), geodesic * random.nextDouble(0.98, 1.02)}) {
            assertThat(GlobeDistances.isWithin(from, to, limit)).isEqualTo(geodesic <= limit);
        }
    }

    /** The union of a collection's polygons can fail on an invalid one. */
    private static Object outcome(Check check, PreparedShape shape, Geometry other) {
        try {
            return check.loxo.test(shape, shape(other));
        } catch (IllegalArgumentException refused) {
            assertThat(Jts.read(shape.wkb()).isValid())
                    .as("%s and %s", Jts.read(shape.wkb()), other)
                    .isFalse();
            return "refused";
        }
    }

    /** Random shapes, small ones that may fit inside, and the shape's own vertices, edges and their middles. */
    private static List<Geometry> others(Geometry shape, RandomShapes shapes, Random random) {
        List<Geometry> others = new ArrayList<>(List.of(shape, shape.getEnvelope()));
        Coordinate[] vertices = shape.getCoordinates();
        for (int i = 0; i < 8; i++) {
            Coordinate vertex = vertices[random.nextInt(vertices.length)];
            Coordinate spot = shapes.point().getCoordinate();
            Geometry edge = new LineSegment(vertices[i % vertices.length], vertices[(i + 1) % vertices.length])
                    .toGeometry(Jts.FACTORY);
            Collections.addAll(
                    others,
                    shapes.concrete(),
                    shapes.point(),
                    Jts.FACTORY.createPoint(vertex),
                    edge,
                    edge.getCentroid());
            others.add(RandomShapes.around(
                            random, spot.x, spot.y, shape.getEnvelopeInternal().getDiameter() / 20 + 0.1, 5)
                    .concrete());
        }
        others.removeIf(other -> !other.isValid());
        return others;
    }

    private static PreparedShape shape(Geometry geometry) {
        return new PreparedShape(Jts.write(geometry));
    }
}
