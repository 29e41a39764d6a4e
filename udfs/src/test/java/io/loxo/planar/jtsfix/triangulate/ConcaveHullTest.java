package io.loxo.planar.jtsfix.triangulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.process.Hulls;
import io.loxo.shape.LoxoException;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.hull.ConcaveHullOfPolygons;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** Against JTS where no lengths tie, and against what every hull must be where they do. */
class ConcaveHullTest {
    @Property(seed = "1", tries = 300)
    void theHullOfPointsIsJtss(@ForAll Random random) {
        Geometry points = Jts.FACTORY.createMultiPointFromCoords(
                Stream.generate(() -> new Coordinate(random.nextGaussian(), random.nextDouble()))
                        .limit(random.nextInt(3, 300))
                        .toArray(Coordinate[]::new));
        double ratio = ratio(random);
        boolean holes = random.nextBoolean();
        assertThat(hull(points, ratio, holes).norm())
                .isEqualTo(
                        org.locationtech.jts.algorithm.hull.ConcaveHull.concaveHullByLengthRatio(points, ratio, holes)
                                .norm());
    }

    @Property(seed = "2", tries = 300)
    void theHullOfAPolygonIsJtss(@ForAll Random random) {
        Geometry polygon = Jts.FACTORY.createPolygon(
                RandomShapes.somewhere(random, 60).polygon().getExteriorRing());
        double ratio = random.nextDouble();
        assertThat(hull(polygon, ratio, false).norm())
                .as("%s at %s", polygon, ratio)
                .isEqualTo(ConcaveHullOfPolygons.concaveHullByLengthRatio(polygon, ratio)
                        .norm());
    }

    /** Lattices have vertices in one line and on one circle. Turned, they have them nearly so. */
    @Property(seed = "3", tries = 3000)
    void aHullIsValidAndCoversTheShape(@ForAll Random random) {
        Geometry shape = random.nextBoolean()
                ? RandomShapes.patchwork(random, 8, random.nextDouble())
                : RandomShapes.onGrid(random, 9, 40).concrete();
        if (random.nextBoolean()) {
            shape = AffineTransformation.rotationInstance(random.nextDouble()).transform(Densifier.densify(shape, 0.7));
        }
        if (!shape.isValid() || !(shape.convexHull() instanceof Polygon)) {
            return;
        }
        double ratio = ratio(random);
        boolean holes = random.nextBoolean();
        Geometry hull = hull(shape, ratio, holes);
        Geometry held = shape.getDimension() == Dimension.A
                ? shape
                : Jts.FACTORY.createMultiPointFromCoords(shape.getCoordinates());
        assertThat(hull.isValid() && RelateNG.relate(hull, held, RelatePredicate.covers()))
                .as("%s at %s, %s", shape, ratio, holes)
                .isTrue();
        assertThat(hull.getGeometryType())
                .isEqualTo(shape.getDimension() == Dimension.A ? shape.getGeometryType() : "Polygon");
        if (!holes) {
            assertThat(JtsParts.parts(hull, Dimension.A)).allMatch(part -> ((Polygon) part).getNumInteriorRing() == 0);
        }
        if (!holes && ratio == 1) {
            assertThat(hull.getArea()).isCloseTo(shape.convexHull().getArea(), within(1e-9));
        }
    }

    @Test
    void aHoleStaysOnlyIfHolesAreAllowed() {
        Geometry frame = Wkt.jts("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1))");
        assertThat(hull(frame, 0.5, true).getArea()).isEqualTo(77);
        assertThat(hull(frame, 0.5, false).getArea()).isEqualTo(81);
    }

    @Test
    void nearIslandsAreJoinedAndFarOnesAreNot() {
        Geometry islands = Wkt.jts("MULTIPOLYGON (((0 0, 4 0, 4 1, 0 1, 0 0)), ((5 0, 9 0, 9 1, 5 1, 5 0)),"
                + " ((50 0, 51 0, 51 1, 50 1, 50 0)))");
        Geometry expected = Wkt.jts("MULTIPOLYGON (((0 0, 9 0, 9 1, 0 1, 0 0)), ((50 0, 51 0, 51 1, 50 1, 50 0)))");
        assertThat(hull(islands, 0.5, false).equalsTopo(expected)).isTrue();
    }

    @Test
    void aShapeTooLargeToMeasureIsRefused() {
        assertThatThrownBy(() -> hull(Wkt.jts("MULTIPOINT (0 0, 1e153 0, 0 5e153, 1 1)"), 0.5, false))
                .isInstanceOf(LoxoException.class)
                .hasMessageContaining("too large");
    }

    private static double ratio(Random random) {
        return Math.max(0, Math.min(1, random.nextDouble(-0.2, 1.2)));
    }

    private static Geometry hull(Geometry shape, double ratio, boolean holes) {
        return Jts.read(Hulls.concaveHull(Jts.write(shape), ratio, holes));
    }
}
