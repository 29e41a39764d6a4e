package io.loxo.planar.jtsfix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.testing.RandomShapes;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.precision.GeometryPrecisionReducer;

class ManyRingsTest {
    /** Patchworks have holes that touch their shells and each other, and islands in holes. */
    @Property(seed = "1", tries = 600)
    void theRingsAreJtss(@ForAll Random random, @ForAll @IntRange(min = 1, max = 4) int operation) {
        Geometry a = patchwork(random);
        Geometry b = random.nextBoolean()
                ? AffineTransformation.translationInstance(random.nextInt(3) / 2.0, 0)
                        .transform(patchwork(random))
                : RandomShapes.onGrid(random, 12, 20).ofDimension(2);
        assertAsJts(a, b, operation);
    }

    /** Unturned, the edges coincide exactly, and JTS has nothing to round. */
    @Test
    void edgesThatAlmostCoincideGiveTheAreaOfThoseThatDo() {
        Random random = new Random(1);
        int snapped = 0;
        for (int i = 0; i < 300; i++) {
            AffineTransformation turn = AffineTransformation.rotationInstance(random.nextDouble());
            Geometry a = patchwork(random);
            Geometry b = AffineTransformation.translationInstance(0.3, 0).transform(patchwork(random));
            int operation = 1 + i % 4;
            Geometry result = ManyRings.overlay(turn.transform(a), turn.transform(b), operation);
            assertThat(result.isValid()).isTrue();
            assertThat(result.getArea())
                    .isCloseTo(OverlayNG.overlay(a, b, operation).getArea(), within(1e-9));
            snapped += needsSnapping(turn.transform(a), turn.transform(b), operation) ? 1 : 0;
        }
        assertThat(snapped).isGreaterThan(10);
    }

    @Property(seed = "2", tries = 300)
    void roundingIsJtss(@ForAll Random random) {
        Geometry area = patchwork(random);
        PrecisionModel grid = new PrecisionModel(random.nextDouble(0.02, 2));
        assertThat(polygons(ManyRings.round(area, grid)))
                .isEqualTo(polygons(GeometryPrecisionReducer.reduce(area, grid)));
    }

    @Test
    void linesAreUnitedWithManyPolygonsAsByJts() {
        Random random = new Random(1);
        Geometry area = RandomShapes.patchwork(random, 70, 0.5);
        Geometry line = RandomShapes.around(random, 35, 35, 40, 30).line();
        assertThat(ManyRings.suits(line, area, OverlayNG.UNION)).isTrue();
        Geometry expected = OverlayNGRobust.overlay(OverlayNGRobust.union(line), area, OverlayNG.UNION);
        assertThat(Overlayer.union(List.of(line, area)).norm()).isEqualTo(expected.norm());
    }

    private static void assertAsJts(Geometry a, Geometry b, int operation) {
        assertThat(polygons(ManyRings.overlay(a, b, operation)))
                .as("%s and %s by %d", a, b, operation)
                .isEqualTo(polygons(OverlayNGRobust.overlay(a, b, operation)));
    }

    private static boolean needsSnapping(Geometry a, Geometry b, int operation) {
        try {
            OverlayNG.overlay(a, b, operation);
            return false;
        } catch (TopologyException failed) {
            return true;
        }
    }

    private static Geometry patchwork(Random random) {
        return RandomShapes.patchwork(random, 10, random.nextDouble());
    }

    private static Geometry polygons(Geometry shape) {
        return Jts.FACTORY.buildGeometry(JtsParts.parts(shape, Dimension.A)).norm();
    }
}
