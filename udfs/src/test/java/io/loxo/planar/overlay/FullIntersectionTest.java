package io.loxo.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.testing.RandomShapes;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The shortcuts of the intersection keep the lines and points where shapes only touch, as JTS does. */
class FullIntersectionTest {
    @Test
    void smallShapesAgreeWithJts() {
        Random random = new Random(8);
        for (int i = 0; i < 1000; i++) {
            RandomShapes shapes = RandomShapes.onGrid(random, 8, 6);
            assertAsJts(shapes.concrete(), shapes.concrete());
        }
    }

    @Test
    void aSmallShapeOnALargeOneAgreesWithJts() {
        Random random = new Random(9);
        Geometry large = RandomShapes.patchwork(random, 24, 0.6);
        for (int i = 0; i < 60; i++) {
            assertAsJts(large, RandomShapes.onGrid(random, 5, 4).concrete());
        }
    }

    @Test
    void polygonsWithManyHolesAgreeWithJts() {
        Random random = new Random(10);
        Geometry holed = RandomShapes.patchwork(random, 48, 0.8);
        assertAsJts(holed, AffineTransformation.translationInstance(1, 2).transform(holed));
    }

    private static void assertAsJts(Geometry a, Geometry b) {
        Geometry expected = OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION);
        Geometry actual =
                Jts.read(Overlays.fullIntersection(new PreparedShape(Jts.write(a)), new PreparedShape(Jts.write(b))));
        assertThat(actual.getArea()).as("%s and %s", a, b).isCloseTo(expected.getArea(), within(1e-9));
        assertThat(actual.getLength()).as("%s and %s", a, b).isCloseTo(expected.getLength(), within(1e-9));
        assertThat(JtsParts.parts(actual, Dimension.P)).hasSameSizeAs(JtsParts.parts(expected, Dimension.P));
    }
}
