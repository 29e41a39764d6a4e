package io.loxo.planar.prepared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Each search against JTS, both on a fresh shape, which is scanned, and on one that has built its indexes. */
class PreparedShapeTest {
    @Test
    void aShapeIsBeyondAReachOnlyIfJtsFindsItFarther() {
        Random random = new Random(9);
        int beyond = 0;
        for (int i = 0; i < 5000; i++) {
            RandomShapes shapes = RandomShapes.onGrid(random, 12, 8);
            Geometry shape = shapes.any();
            Point point = shapes.point();
            if (!shape.isEmpty() && ClosestPoints.isBeyond(fresh(shape), point.getX(), point.getY(), i % 4)) {
                beyond++;
                assertThat(shape.distance(point)).as("%s to %s", point, shape).isGreaterThan(i % 4);
            }
        }
        assertThat(beyond).isGreaterThan(500);
    }

    @Property(seed = "1", tries = 300)
    void treeFindsWhatAScanFinds(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, 2);
        List<Envelope> all = Stream.generate(() -> shapes.concrete().getEnvelopeInternal())
                .limit(random.nextInt(700))
                .toList();
        Boxes boxes = new Boxes(0);
        all.forEach(boxes::add);
        Envelope query = shapes.concrete().getEnvelopeInternal();
        List<Integer> found = new ArrayList<>();
        boxes.toTree()
                .anyMatch(query.getMinX(), query.getMinY(), query.getMaxX(), query.getMaxY(), item -> !found.add(item));
        assertThat(found.stream().sorted())
                .containsExactlyElementsOf(IntStream.range(0, all.size())
                        .filter(i -> all.get(i).intersects(query))
                        .boxed()
                        .toList());
    }

    @Property(seed = "2", tries = 300)
    void locatesPointsAsJtsDoes(@ForAll Random random) {
        RandomShapes shapes =
                random.nextBoolean() ? RandomShapes.onGrid(random, 24, 40) : RandomShapes.somewhere(random, 200);
        Geometry area = shapes.ofDimension(2);
        byte[] wkb = Jts.write(area);
        AreaIndex index = new AreaIndex(wkb);
        List<Coordinate> points = new ArrayList<>(
                Stream.generate(() -> shapes.point().getCoordinate()).limit(500).toList());
        Coordinate[] vertices = area.getCoordinates();
        for (int i = 1; i < vertices.length; i++) {
            Collections.addAll(points, vertices[i], LineSegment.midPoint(vertices[i - 1], vertices[i]));
        }
        for (Coordinate point : points) {
            Place expected =
                    switch (SimplePointInAreaLocator.locate(point, area)) {
                        case Location.INTERIOR -> Place.INSIDE;
                        case Location.BOUNDARY -> Place.BOUNDARY;
                        default -> Place.OUTSIDE;
                    };
            assertThat(RayCrossing.locate(wkb, point.x, point.y)).isEqualTo(expected);
            assertThat(index.locate(point.x, point.y)).isEqualTo(expected);
        }
    }

    @Property(seed = "3", tries = 3000)
    void meetsAsJtsDoes(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, random.nextBoolean() ? 4 : 40);
        Geometry a = shapes.any();
        Geometry b = shapes.any();
        boolean expected = singles(a).anyMatch(left -> singles(b).anyMatch(left::intersects));
        assertThat(IntersectionFinder.exists(fresh(a), fresh(b)))
                .as("%s and %s", a, b)
                .isEqualTo(expected);
        assertThat(IntersectionFinder.exists(indexed(b), indexed(a))).isEqualTo(expected);
    }

    @Property(seed = "4", tries = 3000)
    void closestPointsAreJtssAndDoNotDependOnOrderOrIndex(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, random.nextBoolean() ? 4 : 40);
        Geometry a = shapes.concrete();
        Geometry b = AffineTransformation.translationInstance(
                        random.nextInt(3) * a.getEnvelopeInternal().getWidth(), 0)
                .transform(shapes.concrete());
        Span span = ClosestPoints.of(fresh(a), fresh(b));
        assertThat(span.length()).as("%s and %s", a, b).isCloseTo(a.distance(b), within(1e-7));
        assertThat(a.distance(Jts.read(Wkb.point(span.x1(), span.y1())))).isLessThan(1e-6);
        assertThat(b.distance(Jts.read(Wkb.point(span.x2(), span.y2())))).isLessThan(1e-6);
        assertThat(WorldPoint.metres(ClosestPoints.of(indexed(b), indexed(a)))).isEqualTo(WorldPoint.metres(span));
    }

    @Property(seed = "5", tries = 500)
    void farthestPointsAreTheFarthestPairOfVertices(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, random.nextBoolean() ? 4 : 300);
        Geometry a = random.nextInt(4) == 0
                ? Densifier.densify(Jts.read(Wkb.segment(0, 0, 4096, 0)), 1)
                : shapes.ofDimension(random.nextInt(2));
        Geometry b = shapes.ofDimension(random.nextInt(2));
        List<Coordinate> others = List.of(b.getCoordinates());
        double expected = Arrays.stream(a.getCoordinates())
                .flatMapToDouble(from -> others.stream().mapToDouble(from::distance))
                .max()
                .orElseThrow();
        assertThat(FarthestPoints.of(fresh(a), fresh(b)).length()).isCloseTo(expected, within(1e-7));
        assertThat(FarthestPoints.of(fresh(b), fresh(a)).length()).isCloseTo(expected, within(1e-7));
    }

    @Test
    void aSlotKeepsItsShapeOnlyWhileTheValueRepeats() {
        PreparedShapeCache slot = new PreparedShapeCache();
        PreparedShape first = slot.hold(Wkt.stored("LINESTRING (0 0, 1 1)"));
        assertThat(slot.hold(Wkt.stored("LINESTRING (0 0, 1 1)"))).isSameAs(first);
        assertThat(slot.hold(Wkt.stored("LINESTRING (0 0, 1 2)")).box().getMaxY())
                .isEqualTo(2);
    }

    private static Stream<Geometry> singles(Geometry shape) {
        return IntStream.range(0, 3).boxed().flatMap(dimension -> JtsParts.parts(shape, dimension).stream());
    }

    private static PreparedShape fresh(Geometry geometry) {
        return new PreparedShape(Jts.write(geometry));
    }

    private static PreparedShape indexed(Geometry geometry) {
        PreparedShape shape = fresh(geometry);
        for (int i = 0; i < 20; i++) {
            shape.locate(0, 0);
            shape.anyEdge(0, 0, 0, 0, (x1, y1, x2, y2) -> true);
        }
        return shape;
    }
}
