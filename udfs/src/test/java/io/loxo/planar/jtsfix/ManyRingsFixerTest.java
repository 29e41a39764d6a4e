package io.loxo.planar.jtsfix;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.testing.RandomShapes;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class ManyRingsFixerTest {
    /** Rings cross themselves and each other, and some holes miss their shell. */
    @ParameterizedTest
    @CsvSource({"1, 300", "10, 30", "100, 2"})
    void manyRingsEncloseWhatJtsMakesOfThem(int parts, int holes) {
        Random random = new Random(parts);
        Geometry shape = Jts.FACTORY.createMultiPolygon(Stream.generate(() -> Jts.FACTORY.createPolygon(
                        ring(random, 300.0 / Math.sqrt(parts)),
                        Stream.generate(() -> ring(random, 20)).limit(holes).toArray(LinearRing[]::new)))
                .limit(parts)
                .toArray(Polygon[]::new));
        assertThat(Crowding.lines(shape)).hasSizeGreaterThan(Clusters.MANY);
        Geometry fixed = ManyRingsFixer.valid(shape);
        assertThat(fixed.isValid()).isTrue();
        assertThat(OverlayNGRobust.overlay(fixed, GeometryFixer.fix(shape), OverlayNG.SYMDIFFERENCE)
                        .getArea())
                .isLessThan(1e-6);
    }

    private static LinearRing ring(Random random, double radius) {
        return RandomShapes.around(random, random.nextDouble(400), random.nextDouble(400), radius, 6)
                .tangle()
                .getExteriorRing();
    }
}
