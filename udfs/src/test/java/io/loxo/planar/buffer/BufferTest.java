package io.loxo.planar.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.functions.BufferAndHullFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.CrowdedBuffer;
import io.loxo.planar.jtsfix.CrowdedOffset;
import io.loxo.planar.jtsfix.Crowding;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.SpatialType;
import io.loxo.surface.WorldPointSurface;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.buffer.OffsetCurve;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Buffers against their definition, a distance, where JTS's own are wrong or do not end. */
class BufferTest {
    private static final double RADIUS = 500;

    @Property(seed = "1", tries = 300)
    void aLoopOfAnySizeKeepsOnlyATrueHole(@ForAll Random random) {
        double size = RADIUS * Math.pow(10, random.nextDouble(-3, 0.7));
        Geometry loop = Jts.FACTORY.createLineString(ring(random, 3 + random.nextInt(30), size, 0.3));
        Geometry[] mixed = {loop, Jts.FACTORY.createPoint(new Coordinate(3 * RADIUS, 0))};
        assertHoldsWhatIsNear(
                random.nextBoolean() ? loop : Jts.FACTORY.createGeometryCollection(mixed), RADIUS, random);
    }

    /** The ring runs anticlockwise, so its left is its inside, and no point there is that far from it. */
    @Property(seed = "2", tries = 200)
    void aSmallLoopHasNoInnerOffset(@ForAll Random random) {
        Geometry loop = Jts.FACTORY.createLineString(
                ring(random, 4 + random.nextInt(30), RADIUS * random.nextDouble(0.1, 0.7), 0.1));
        assertThat(offset(loop, RADIUS).isEmpty()).as("%s", loop).isTrue();
        assertThat(offset(loop, -RADIUS).getLength()).isGreaterThan(Math.PI * RADIUS);
    }

    @Test
    void aLargeLoopHasAnInnerOffset() {
        Geometry loop = Jts.FACTORY.createLineString(ring(new Random(1), 360, 3 * RADIUS, 0));
        assertThat(offset(loop, RADIUS).getLength()).isCloseTo(2 * Math.PI * 2 * RADIUS, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"cloud, 1", "parked, 1", "laps, 1", "jagged, 1", "jagged, -1", "islands, 1", "mixed, 1"})
    void aCrowdedShapeHoldsWhatIsNear(String layout, int sign) {
        Random random = new Random(3);
        Geometry shape =
                switch (layout) {
                    case "cloud" -> Jts.FACTORY.createMultiPointFromCoords(scatter(random, 600));
                    case "parked" -> Jts.FACTORY.createLineString(scatter(random, 2000));
                    case "laps" ->
                        Jts.FACTORY.createLineString(Stream.generate(() -> ring(random, 50, 4 * RADIUS, 0.02))
                                .limit(60)
                                .flatMap(Stream::of)
                                .toArray(Coordinate[]::new));
                    case "jagged" -> Jts.FACTORY.createPolygon(ring(random, 2000, 6 * RADIUS, 0.05));
                    case "mixed" ->
                        Jts.FACTORY.createGeometryCollection(new Geometry[] {
                            Jts.FACTORY.createPolygon(ring(random, 2000, 6 * RADIUS, 0.05)),
                            Jts.FACTORY.createPolygon(),
                            Jts.FACTORY.createLineString(ring(random, 50, 9 * RADIUS, 0)),
                            Jts.FACTORY.createPoint(new Coordinate(9 * RADIUS, 9 * RADIUS))
                        });
                    default ->
                        Jts.FACTORY
                                .createMultiPointFromCoords(scatter(random, 60))
                                .buffer(RADIUS / 100, 2);
                };
        assertThat(CrowdedBuffer.suits(shape, sign * RADIUS)).isTrue();
        assertHoldsWhatIsNear(shape, sign * RADIUS, random);
    }

    /** One vertex is pulled across the ring. JTS's own buffer of this overflows a heap of 1 GB. */
    @ParameterizedTest
    @CsvSource({"1", "-1"})
    void aCrowdedInvalidPolygonIsBufferedAsRepaired(int sign) {
        Random random = new Random(1);
        Coordinate[] ring = ring(random, 8000, 6 * RADIUS, 0.05);
        ring[ring.length / 2] = new Coordinate(8 * RADIUS, 10);
        Geometry crossed = Jts.FACTORY.createPolygon(ring);
        assertThat(crossed.isValid()).isFalse();
        assertHoldsWhatIsNear(crossed, GeometryFixer.fix(crossed), sign * RADIUS, random);
    }

    /** Each coast is as rough as the other, with about one crossing a vertex. */
    @ParameterizedTest
    @CsvSource({"1000, false", "100000, true"})
    void aLongCoastGoesInPiecesThoughNoPartIsCrowded(int edges, boolean inPieces) {
        double size = edges * RADIUS / 20;
        Geometry coast = Jts.FACTORY.createPolygon(ring(new Random(1), edges, size, RADIUS / size));
        assertThat(Crowding.crossings(coast, RADIUS)).isLessThan(2L * edges);
        assertThat(CrowdedBuffer.suits(coast, RADIUS)).isEqualTo(inPieces);
    }

    /** JTS leaves specks beside the buffer of this one, which are no split. */
    @Test
    void aPolygonGrowsInOnePiece() {
        Geometry shape = Jts.FACTORY.createPolygon(ring(new Random(1), 24_000, 20 * RADIUS, 0.0003));
        assertThat(shape.buffer(RADIUS).getNumGeometries()).isGreaterThan(1);
        Geometry buffer = Jts.read(BufferAndHullFunctions.buffer(
                Jts.write(shape), metres(shape, RADIUS), SpatialType.POLYGON, WorldPointSurface.INSTANCE));
        assertThat(buffer.getArea()).isCloseTo(Math.PI * Math.pow(21 * RADIUS, 2), withinPercentage(0.5));
    }

    /** A drive that crosses itself. */
    @Property(seed = "3", tries = 30)
    void anOffsetFromPiecesFollowsJtss(@ForAll Random random) {
        List<Coordinate> path = new ArrayList<>(List.of(new Coordinate(0, 0)));
        double step = RADIUS * random.nextDouble(0.2, 3);
        for (double heading = 0; path.size() < 300; heading += random.nextDouble(-0.7, 0.7)) {
            path.add(Angle.project(path.get(path.size() - 1), heading, step));
        }
        Geometry line = Jts.FACTORY.createLineString(path.toArray(Coordinate[]::new));
        double offset = random.nextBoolean() ? RADIUS : -RADIUS;
        Geometry expected = OffsetCurve.getCurve(line, offset);
        Geometry curve = Jts.FACTORY.buildGeometry(CrowdedOffset.of(line, offset, 8));
        assertThat(curve.getLength()).isCloseTo(expected.getLength(), withinPercentage(1));
        assertThat(expected.difference(curve.buffer(RADIUS / 20)).getLength()).isLessThan(expected.getLength() / 200);
    }

    /** Laps of a circle, anticlockwise: the offsets are the circles inside and outside them all. */
    @ParameterizedTest
    @CsvSource({"1, 3", "-1, 5.02"})
    void aCrowdedLineHasAnOffset(int sign, double radii) {
        Random random = new Random(1);
        Geometry laps = Jts.FACTORY.createLineString(Stream.generate(() -> ring(random, 50, 4 * RADIUS, 0.005))
                .limit(60)
                .flatMap(Stream::of)
                .toArray(Coordinate[]::new));
        assertThat(CrowdedBuffer.suits(laps, sign * RADIUS)).isTrue();
        Geometry curve = offset(laps, sign * RADIUS);
        assertThat(curve.getNumGeometries()).isEqualTo(1);
        assertThat(Area.ofRingSigned(curve.getCoordinates()))
                .isCloseTo(-Math.PI * Math.pow(radii * RADIUS, 2), withinPercentage(1));
    }

    private static void assertHoldsWhatIsNear(Geometry shape, double radius, Random random) {
        assertHoldsWhatIsNear(shape, shape, radius, random);
    }

    private static void assertHoldsWhatIsNear(Geometry given, Geometry shape, double radius, Random random) {
        Geometry buffer = Jts.read(BufferAndHullFunctions.buffer(
                Jts.write(given), metres(given, radius), SpatialType.ANYGEOMETRY, WorldPointSurface.INSTANCE));
        assertThat(buffer.isValid()).isTrue();
        IndexedFacetDistance distances = new IndexedFacetDistance(shape);
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(buffer);
        Envelope box = shape.getEnvelopeInternal();
        box.expandBy(1.1 * RADIUS);
        for (int i = 0; i < 300; i++) {
            Point point = Jts.FACTORY.createPoint(new Coordinate(
                    random.nextDouble(box.getMinX(), box.getMaxX()), random.nextDouble(box.getMinY(), box.getMaxY())));
            boolean isInside = SimplePointInAreaLocator.isContained(point.getCoordinate(), shape);
            double distance = distances.distance(point) * (isInside ? -1 : 1);
            if (Math.abs(distance - radius) > 0.03 * RADIUS) {
                assertThat(locator.locate(point.getCoordinate()) == Location.INTERIOR)
                        .as("%s, at %s", point, distance)
                        .isEqualTo(distance < radius);
            }
        }
    }

    private static Geometry offset(Geometry line, double units) {
        return Jts.read(
                BufferAndHullFunctions.offsetCurve(Jts.write(line), metres(line, units), WorldPointSurface.INSTANCE));
    }

    private static double metres(Geometry shape, double units) {
        return units * WorldPoint.scale(shape.getEnvelopeInternal().centre().y);
    }

    private static Coordinate[] ring(Random random, int edges, double size, double roughness) {
        double[] reach = random.doubles(edges)
                .map(share -> size * (1 + roughness * share))
                .toArray();
        return IntStream.rangeClosed(0, edges)
                .map(i -> i % edges)
                .mapToObj(i -> new Coordinate(
                        reach[i] * Math.cos(2 * Math.PI * i / edges), reach[i] * Math.sin(2 * Math.PI * i / edges)))
                .toArray(Coordinate[]::new);
    }

    /** On a coarse lattice, so that places repeat, as a receiver's do. */
    private static Coordinate[] scatter(Random random, int count) {
        return Stream.generate(() -> new Coordinate(20 * random.nextInt(12), 20 * random.nextInt(12)))
                .limit(count)
                .toArray(Coordinate[]::new);
    }
}
