package io.loxo.planar.prepared;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The quick proof against JTS, on one path, where it must be right both ways, and on many rings. */
class SimplePathsTest {
    /** A coarse grid gives many repeated vertices, spikes, and vertices on edges. */
    @Property(seed = "1", tries = 50_000)
    void aPathOnAGridIsProvedIfAndOnlyIfItIsSimple(@ForAll Random random) {
        boolean isRing = random.nextBoolean();
        double step = random.nextBoolean() ? 1 : 0.1;
        Coordinate[] path = IntStream.range(0, random.nextInt(isRing ? 4 : 2, 8))
                .mapToObj(i -> new Coordinate(15 + step * random.nextInt(4), 45 + step * random.nextInt(4)))
                .toArray(Coordinate[]::new);
        if (isRing) {
            path[path.length - 1] = path[0];
        }
        check(path, isRing);
    }

    /** A zigzag round a circle is no star, and has up to three levels of runs. One vertex may be put out of place. */
    @Property(seed = "2", tries = 500)
    void oneFaultInALongPathIsFound(@ForAll Random random) {
        int size = (int) Math.pow(10, random.nextDouble(1, 3.5));
        Coordinate[] path = new Coordinate[size + 1];
        for (int i = 0; i < size; i++) {
            double angle = 2 * Math.PI * i / size;
            double radius = 1 + random.nextDouble(5.0 / size);
            path[i] = new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle) + 2 * Math.cos(2 * angle));
        }
        int moved = random.nextInt(size);
        if (random.nextInt(4) > 0) {
            path[moved] = path[random.nextBoolean() ? random.nextInt(size) : (moved + random.nextInt(1, 5)) % size];
        }
        path[size] = path[0];
        boolean isRing = random.nextBoolean();
        check(isRing ? path : CoordinateArrays.extract(path, 0, size - 1), isRing);
    }

    @Property(seed = "3", tries = 2000)
    void manyRingsThatAreProvedAreValid(@ForAll Random random) {
        Polygon[] parts = new Polygon[random.nextInt(1, 12)];
        for (int i = 0; i < parts.length; i++) {
            double x = random.nextDouble(100);
            double y = random.nextDouble(100);
            double reach = Math.pow(10, random.nextDouble(0, 1.5));
            parts[i] = Jts.FACTORY.createPolygon(
                    ring(random, x, y, reach),
                    IntStream.range(0, random.nextInt(5) / 3)
                            .mapToObj(hole -> ring(random, x + random.nextDouble(reach / 2), y, reach / 20))
                            .toArray(LinearRing[]::new));
        }
        Geometry shape = Jts.FACTORY.createMultiPolygon(parts);
        assertThat(SimplePaths.holdButForRepeats(Jts.write(shape)))
                .as("%s", shape)
                .isEqualTo(shape.isValid());
    }

    @Property(seed = "4", tries = 5000)
    void validityIsJtssForEveryKind(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, 2, 4);
        Geometry shape =
                switch (random.nextInt(3)) {
                    case 0 -> shapes.tangle();
                    case 1 ->
                        Jts.FACTORY.createLineString(
                                Stream.generate(() -> shapes.point().getCoordinate())
                                        .limit(random.nextInt(2, 4))
                                        .toArray(Coordinate[]::new));
                    default -> shapes.any();
                };
        assertThat(Traits.isValid(Jts.write(shape))).as("%s", shape).isEqualTo(shape.isValid());
    }

    @Example
    void aStarThatGoesRoundTwiceIsNotProved() {
        assertThat(SimplePaths.hold(Wkt.stored("POLYGON((0 10, -6 -8, 9 3, -9 3, 6 -8, 0 10))")))
                .isFalse();
    }

    @Example
    void aGapWithinTheErrorIsNotProved() {
        byte[] notched = Wkt.stored("POLYGON((0 0, 10 0, 10 10, 5 0.001, 0 10, 0 0))");
        for (double error : new double[] {1e-4, 1e-3}) {
            double[] x = {0, 10, 10, 5, 0, 0};
            double[] y = {0, 0, 10, 0.001, 10, 0};
            assertThat(SimplePaths.holdButForRepeats(notched, x, y, error)).isEqualTo(error < 5e-4);
        }
    }

    private static LinearRing ring(Random random, double x, double y, double reach) {
        return RandomShapes.around(random, x, y, reach, 9).polygon().getExteriorRing();
    }

    private static void check(Coordinate[] path, boolean isRing) {
        Coordinate[] distinct = CoordinateArrays.removeRepeatedPoints(path);
        Geometry shape = isRing ? Jts.FACTORY.createPolygon(path) : Jts.FACTORY.createLineString(path);
        boolean isSimple = shape.isValid()
                && (isRing
                        || (!path[0].equals2D(path[path.length - 1])
                                && Jts.FACTORY.createLineString(distinct).isSimple()));
        byte[] wkb = Jts.write(shape);
        assertThat(SimplePaths.holdButForRepeats(wkb)).as("%s", shape).isEqualTo(isSimple);
        if (path.length < 1000) {
            assertThat(SimplePaths.hold(wkb)).as("%s", shape).isEqualTo(isSimple && distinct.length == path.length);
        }
    }
}
