package io.loxo.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.PreparedShapeCache;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.planar.process.Hulls;
import io.loxo.testing.RandomShapes;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** What is answered on the bytes, against JTS. */
class ShortcutTest {
    @Property(seed = "1", tries = 15_000)
    void aPathThatIsProvedSimpleIsSo(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, random.nextBoolean() ? 5 : 20);
        Polygon[] some = Stream.generate(shapes::polygon).limit(2).toArray(Polygon[]::new);
        Geometry shape =
                switch (random.nextInt(4)) {
                    case 0 -> shapes.tangle();
                    case 1 -> Jts.FACTORY.createMultiPolygon(some);
                    case 2 ->
                        Jts.FACTORY.createPolygon(
                                some[0].getExteriorRing(),
                                Stream.generate(() -> (LinearRing) AffineTransformation.scaleInstance(
                                                        0.3,
                                                        0.3,
                                                        some[0].getCentroid().getX(),
                                                        some[0].getCentroid().getY())
                                                .transform(shapes.polygon().getExteriorRing()))
                                        .limit(random.nextInt(1, 3))
                                        .toArray(LinearRing[]::new));
                    default -> shapes.any();
                };
        if (SimplePaths.hold(Jts.write(shape))) {
            assertThat(shape.isValid() && shape.isSimple()).as("%s", shape).isTrue();
        }
    }

    @Property(seed = "2", tries = 200)
    void anOrdinaryRingIsProved(@ForAll Random random) {
        Polygon shell = Jts.FACTORY.createPolygon(
                RandomShapes.somewhere(random, 200).polygon().getExteriorRing());
        assertThat(SimplePaths.hold(Jts.write(shell))).isTrue();
    }

    @Property(seed = "3", tries = 10_000)
    void aSmallHullIsJtss(@ForAll Random random) {
        Geometry shape =
                RandomShapes.of(random, random.nextInt(20) == 0 ? 60 : 12).any();
        Geometry hull = Jts.read(Hulls.convexHull(Jts.write(shape)));
        if (shape.convexHull() instanceof Polygon expected) {
            assertThat(hull.norm()).isEqualTo(expected.norm());
        } else {
            assertThat(hull.getArea()).isZero();
        }
    }

    @Property(seed = "4", tries = 3000)
    void aSmallShapeIsCutByALargeOneAsJtsCutsIt(@ForAll Random random) {
        Geometry large = RandomShapes.patchwork(random, 12, 0.8);
        Geometry small = RandomShapes.around(
                        random, random.nextDouble(12), random.nextDouble(12), random.nextDouble(0.1, 1.5), 5)
                .ofDimension(random.nextInt(1, 3));
        Geometry found = Jts.read(
                Overlays.intersection(new PreparedShape(Jts.write(small)), new PreparedShape(Jts.write(large))));
        Geometry expected = OverlayNGRobust.overlay(small, large, OverlayNG.INTERSECTION);
        assertThat(found.getArea()).isCloseTo(expected.getArea(), within(1e-9));
        assertThat(found.getLength()).isCloseTo(expected.getLength(), within(1e-9));
    }

    /** A ragged island with lakes and islets, against shapes near its shore. */
    @Property(seed = "5", tries = 40)
    void aNeighbourhoodGivesWhatTheWholePolygonGives(@ForAll Random random) {
        Geometry large = random.nextInt(4) == 0 ? RandomShapes.patchwork(random, 30, 0.6) : archipelago(random);
        PreparedShape area = new PreparedShape(Jts.write(large));
        Coordinate[] shore = large.getCoordinates();
        for (int i = 0; i < 20; i++) {
            Coordinate near = shore[random.nextInt(shore.length)];
            Geometry small = RandomShapes.around(random, near.x, near.y, random.nextDouble(0.1, 3), 6)
                    .concrete();
            PreparedShape shape = new PreparedShape(Jts.write(small));
            assertSame(Overlays.intersection(shape, area), small, large, OverlayNG.INTERSECTION);
            assertSame(Overlays.difference(shape, area), small, large, OverlayNG.DIFFERENCE);
            assertThat(Overlays.intersection(area, shape))
                    .as("with and without an index")
                    .isEqualTo(Overlays.intersection(shape, new PreparedShape(area.wkb())));
        }
    }

    @Property(seed = "6", tries = 20)
    void anOrdinaryNeighbourhoodIsFoundAndIsSmall(@ForAll Random random) {
        Geometry large = archipelago(random);
        Coordinate near = large.getCoordinates()[random.nextInt(large.getNumPoints())];
        Geometry found = Neighbourhood.of(new PreparedShape(Jts.write(large)), new Envelope(near));

        assertThat(found.getNumPoints()).isBetween(4, large.getNumPoints() / 5);
    }

    @Property(seed = "7", tries = 4000)
    void aLineIsClippedAsJtsClipsIt(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, 5);
        Geometry lines = shapes.ofDimension(1);
        Geometry area = shapes.ofDimension(2);
        PreparedShape a = new PreparedShape(Jts.write(lines));
        PreparedShape b = new PreparedShape(Jts.write(area));
        assertSame(Overlays.intersection(a, b), lines, area, OverlayNG.INTERSECTION);
        assertSame(Overlays.difference(a, b), lines, area, OverlayNG.DIFFERENCE);
    }

    @Example
    void aLargeValueThatComesBackIsPreparedOnce() {
        Random random = new Random(8);
        byte[] one = Jts.write(archipelago(random));
        byte[] other = Jts.write(archipelago(random));
        PreparedShapeCache cache = new PreparedShapeCache();
        List<PreparedShape> held = IntStream.range(0, 8)
                .mapToObj(i -> cache.hold((i % 2 == 0 ? one : other).clone()))
                .toList();
        assertThat(held.get(6))
                .isSameAs(held.get(4))
                .extracting(PreparedShape::wkb)
                .isEqualTo(one);
        assertThat(held.get(7))
                .isSameAs(held.get(5))
                .extracting(PreparedShape::wkb)
                .isEqualTo(other);
    }

    private static void assertSame(byte[] found, Geometry a, Geometry b, int operation) {
        Geometry expected = Jts.read(JtsParts.multi(OverlayNGRobust.overlay(a, b, operation), a.getDimension()));
        assertThat(Jts.read(found).norm().equalsExact(expected.norm(), 1e-7))
                .as("%s, not %s", Jts.read(found), expected)
                .isTrue();
    }

    private static Geometry archipelago(Random random) {
        return OverlayNGRobust.union(IntStream.range(0, 150)
                .mapToObj(i -> Jts.FACTORY
                        .createPoint(new Coordinate(random.nextDouble(30), random.nextDouble(30)))
                        .buffer(random.nextDouble(0.3, 2), 3))
                .toList());
    }
}
