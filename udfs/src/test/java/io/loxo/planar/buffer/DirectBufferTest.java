package io.loxo.planar.buffer;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.Crowding;
import io.loxo.testing.Effort;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** The traced outline against the definition of a buffer, a distance, and against JTS's buffer. */
class DirectBufferTest {
    private static final int CASES = Effort.THOROUGH ? 2000 : 100;

    /** Each is about ten units across. The share says how many of them must not be left to JTS. */
    enum Shape {
        SCATTERED(0.95),
        ROAD(0.95),
        /** A receiver that dawdles, and rounds its places so that they repeat. */
        TRACK(0.1),
        /** With vertices along straight edges, which only rounding bends. */
        DENSIFIED(0.9),
        /** Square corners, holes and parts, and rings that touch. */
        BUILDING(0.3),
        /** Repeated vertices, edges that overlap, and gaps of exactly twice the radius. */
        ON_GRID(0.3);

        final double served;

        Shape(double served) {
            this.served = served;
        }

        Geometry draw(Random random) {
            RandomShapes scattered = RandomShapes.around(random, 0, 0, 5, 12);
            return switch (this) {
                case SCATTERED -> scattered.concrete();
                case ROAD -> road(random);
                case TRACK -> track(random);
                case DENSIFIED -> Densifier.densify(scattered.ofDimension(random.nextInt(1, 3)), 0.7);
                case BUILDING ->
                    AffineTransformation.rotationInstance(random.nextInt(2) * random.nextDouble())
                            .transform(RandomShapes.patchwork(random, 6, random.nextDouble(0.4, 1)));
                case ON_GRID -> RandomShapes.onGrid(random, 8, 8).concrete();
            };
        }

        private static Geometry track(Random random) {
            Coordinate[] path = new Coordinate[random.nextInt(2, 30)];
            Arrays.setAll(path, i -> new Coordinate((i / 3 + random.nextInt(6)) * 0.31, random.nextInt(6) * 0.43));
            return random.nextBoolean()
                    ? Jts.FACTORY.createLineString(path)
                    : Jts.FACTORY.createMultiPointFromCoords(path);
        }

        private static Geometry road(Random random) {
            Coordinate[] path = new Coordinate[random.nextInt(2, 80)];
            path[0] = new Coordinate(0, 0);
            double bend = Math.pow(10, random.nextDouble(-6, 0.4));
            double heading = random.nextDouble(7);
            for (int i = 1; i < path.length; i++) {
                heading += random.nextDouble(-bend, bend);
                path[i] = Angle.project(path[i - 1], heading, random.nextDouble(0.01, 0.5));
            }
            if (path.length > 3 && bend > 0.1 && random.nextInt(4) == 0) {
                path[path.length - 1] = path[0];
            }
            return Jts.FACTORY.createLineString(path);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBufferHoldsWhatIsNearAndItsVerticesAreAtTheRadius(Shape kind) {
        Random random = new Random(kind.name().hashCode());
        int tried = 0;
        int served = 0;
        while (tried < CASES) {
            double shift = random.nextInt(4) == 0 ? 1e5 : 0;
            byte[] wkb = Jts.write(
                    AffineTransformation.translationInstance(shift, -shift).transform(kind.draw(random)));
            Geometry shape = Jts.read(wkb);
            if (shape.isEmpty() || (shape.getDimension() == 2 && !shape.isValid())) {
                continue;
            }
            double reach =
                    random.nextInt(4) == 0 ? random.nextInt(1, 5) / 2.0 : Math.pow(10, random.nextDouble(-2, 1.5));
            double radius = shape.getDimension() == 2 && random.nextInt(3) == 0 ? -reach / 4 : reach;
            int segments = random.nextInt(4) == 0 ? random.nextInt(1, 4) : 8;
            byte[] buffer = DirectBuffer.of(wkb, radius, segments, 0);
            tried++;
            if (buffer != null) {
                served++;
                assertIsBuffer(Jts.read(buffer), shape, radius, segments, random);
                assertThat(Jts.write(Jts.read(buffer))).isEqualTo(buffer);
            }
        }
        assertThat(served).isGreaterThan((int) (kind.served * tried));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "POINT (3 4) | 2",
                "MULTIPOINT (0 0, 9 0, 5 9) | 2",
                "LINESTRING (0 0, 9 4) | 1",
                "LINESTRING (0 0, 0 0) | 1",
                "LINESTRING (0 0, 9 0, 9 9, 20 20) | 1",
                "LINESTRING (0 0, 9 0, 9 9, 0 9, 0 0) | 1",
                "MULTILINESTRING ((0 0, 9 0), (9 0, 9 9)) | 1",
                "POLYGON ((0 0, 9 0, 9 9, 5 9, 5 5, 0 5, 0 0), (1 1, 1 4, 4 4, 4 1, 1 1)) | 1",
                "POLYGON ((0 0, 9 0, 9 9, 5 9, 5 5, 0 5, 0 0)) | -1"
            })
    void aPlainOutlineHasJtssVertices(String wkt, double radius) {
        Geometry shape = Wkt.jts(wkt);
        Geometry buffer = Jts.read(requireNonNull(DirectBuffer.of(Jts.write(shape), radius, 8, 0)));
        Geometry expected = shape.buffer(radius);
        assertThat(buffer.getNumPoints()).isEqualTo(expected.getNumPoints());
        assertThat(buffer.symDifference(expected).getArea()).isLessThan(1e-9);
    }

    @Test
    void whatRoundingCouldDecideIsLeftToJts() {
        assertThat(DirectBuffer.of(Jts.write(Wkt.jts("MULTIPOINT (0 0, 1.2 1.6)")), 1, 8, 0))
                .isNull();
        assertThat(DirectBuffer.of(Jts.write(Wkt.jts("LINESTRING (0 0, 9 0, 4 0)")), 1, 8, 0))
                .isNull();
        assertThat(DirectBuffer.of(Jts.write(Wkt.jts("POINT (1e9 0)")), 1e-6, 8, 0))
                .isNull();
    }

    /** The samples lie round the shape's vertices and round those of JTS's buffer, so that a lost ring is noticed. */
    private static void assertIsBuffer(Geometry buffer, Geometry shape, double radius, int segments, Random random) {
        String message = "%s by %s in %s segments";
        assertThat(buffer.isValid()).as(message, shape, radius, segments).isTrue();
        double reach = Math.abs(radius);
        IndexedFacetDistance distances = new IndexedFacetDistance(shape);
        assertThat(Arrays.stream(buffer.getCoordinates())
                        .mapToDouble(vertex -> Math.abs(depth(vertex, shape, distances) - radius))
                        .max()
                        .orElse(0))
                .as(message, shape, radius, segments)
                .isLessThan(1e-7 * reach);
        // An arc is rounded to a whole number of chords, so one can span one and a half times its share.
        double sag = reach * (1 - Math.cos(0.75 * Angle.PI_OVER_2 / segments));
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(buffer);
        for (Geometry ring : Crowding.lines(shape.buffer(radius))) {
            Envelope box = ring.getEnvelopeInternal();
            Coordinate[] near = ring.getCoordinates();
            for (int i = 0; i < 40 && near.length > 0; i++) {
                Coordinate point = i % 2 == 0
                        ? Angle.project(
                                near[random.nextInt(near.length)], random.nextDouble(7), random.nextDouble(reach / 4))
                        : new Coordinate(
                                box.getMinX() + random.nextDouble() * box.getWidth(),
                                box.getMinY() + random.nextDouble() * box.getHeight());
                double depth = depth(point, shape, distances);
                boolean isInside = !buffer.isEmpty() && locator.locate(point) == Location.INTERIOR;
                if (Math.abs(depth) > reach || Math.abs(depth - radius) > sag) {
                    assertThat(isInside)
                            .as(message + ", at %s", shape, radius, segments, point)
                            .isEqualTo(depth < radius);
                }
            }
        }
    }

    /** The distance to the shape's edges, and negative within a polygon. */
    private static double depth(Coordinate point, Geometry shape, IndexedFacetDistance distances) {
        return distances.distance(Jts.FACTORY.createPoint(point))
                * (SimplePointInAreaLocator.isContained(point, shape) ? -1 : 1);
    }
}
