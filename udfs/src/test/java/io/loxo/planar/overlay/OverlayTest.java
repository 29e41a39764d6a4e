package io.loxo.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Clusters;
import io.loxo.planar.jtsfix.ManyRings;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.testing.RandomShapes;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class OverlayTest {
    @Property(seed = "1", tries = 500)
    void theOrderOfArgumentsChangesNoByte(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, 7);
        PreparedShape a = shape(shapes.any());
        PreparedShape b = shape(shapes.any());
        assertThat(Overlays.intersection(a, b)).isEqualTo(Overlays.intersection(b, a));
        int dimension = random.nextInt(3);
        PreparedShape c = shape(shapes.ofDimension(dimension));
        PreparedShape d = shape(shapes.ofDimension(dimension));
        assertThat(Overlays.symDifference(c, d)).isEqualTo(Overlays.symDifference(d, c));
    }

    @Property(seed = "2", tries = 500)
    void theSharedPartAndTheRestMakeTheWhole(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.somewhere(random, 7);
        int dimension = random.nextInt(3);
        Geometry a = shapes.ofDimension(dimension);
        PreparedShape b = shape(shapes.ofDimension(2));
        Geometry shared = Jts.read(Overlays.intersection(shape(a), b));
        Geometry rest = Jts.read(Overlays.difference(shape(a), b));
        assertThat(List.of(shared, rest))
                .allMatch(part -> part.getGeometryType()
                        .equals(Kind.multiOfDimension(dimension).title()));
        assertThat(size(shared) + size(rest)).isCloseTo(size(a), withinPercentage(1e-3));
    }

    @Property(seed = "3", tries = 300)
    void anInvalidPolygonIsRefused(@ForAll Random random) {
        Polygon tangle = RandomShapes.of(random, 9).tangle();
        Geometry cover = tangle.getEnvelope().buffer(1);
        if (!tangle.isValid()) {
            assertThatThrownBy(() -> Overlays.intersection(shape(tangle), shape(cover)))
                    .isInstanceOf(LoxoException.class)
                    .hasMessageContaining("ST_MakeValid");
        } else {
            assertThat(Jts.read(Overlays.intersection(shape(tangle), shape(cover)))
                            .equalsTopo(tangle))
                    .isTrue();
        }
    }

    /** JTS 1.20 alone takes all of one square to be in the other. */
    @Test
    void turnedUnitSquaresSideBySideShareNoArea() throws ParseException {
        Geometry a = new WKTReader(Jts.FACTORY).read("""
                POLYGON((-1.0158307458125584 7.935243404953745, -0.02392532019334026 8.062222248180316,
                0.10305352303322957 7.070316822561097, -0.8888519025859886 6.943337979334527,
                -1.0158307458125584 7.935243404953745))""");
        Geometry b = new WKTReader(Jts.FACTORY).read("""
                POLYGON((-0.5912802749002231 6.981431632302498, 0.40062515071899496 7.108410475529068,
                0.5276039939455648 6.11650504990985, -0.4643014316736533 5.98952620668328,
                -0.5912802749002231 6.981431632302498))""");
        assertThat(Jts.read(Overlays.intersection(shape(a), shape(b))).getArea())
                .isCloseTo(0, within(1e-9));
        assertThat(Jts.read(Overlays.difference(shape(b), shape(a))).getArea()).isCloseTo(1, within(1e-9));
        assertThat(Overlayer.union(List.of(a, b)).getArea()).isCloseTo(2, within(1e-9));
        assertThat(ManyRings.overlay(a, b, OverlayNG.INTERSECTION).getArea()).isCloseTo(0, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {OverlayNG.INTERSECTION, OverlayNG.UNION, OverlayNG.DIFFERENCE, OverlayNG.SYMDIFFERENCE})
    void manyPartsGiveWhatJtsGivesAtOnce(int operation) {
        Random random = new Random(operation);
        Geometry a = RandomShapes.patchwork(random, 80, 0.1);
        Geometry b =
                AffineTransformation.translationInstance(0.5, 0).transform(RandomShapes.patchwork(random, 80, 0.1));
        assertThat(a.getNumGeometries()).isGreaterThan(Clusters.MANY);
        assertThat(JtsParts.parts(Overlayer.overlay(a, b, operation).norm(), Dimension.A))
                .isEqualTo(
                        JtsParts.parts(OverlayNGRobust.overlay(a, b, operation).norm(), Dimension.A));
    }

    @ParameterizedTest
    @ValueSource(ints = {OverlayNG.INTERSECTION, OverlayNG.UNION, OverlayNG.DIFFERENCE, OverlayNG.SYMDIFFERENCE})
    void partsInAHoleAreLeftAloneUnlessTheyReachItsEdge(int operation) {
        Geometry islands = RandomShapes.patchwork(new Random(operation), 80, 0.1);
        Geometry middle = islands.getEnvelope().getCentroid();
        Geometry moat = middle.buffer(60).difference(middle.buffer(30));
        List<Geometry> parts = JtsParts.parts(islands, Dimension.A);
        int second = parts.size();
        parts.add(moat);
        assertThat(Clusters.ofTwo(parts, second)).hasSizeGreaterThan(50);
        assertThat(JtsParts.parts(Overlayer.overlay(islands, moat, operation).norm(), Dimension.A))
                .isEqualTo(JtsParts.parts(
                        OverlayNGRobust.overlay(islands, moat, operation).norm(), Dimension.A));
    }

    @Property(seed = "4", tries = 500)
    void pointsMeetOtherShapesAsInJts(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, 4, 5);
        Geometry points = shapes.ofDimension(0);
        Geometry other = shapes.ofDimension(1 + random.nextInt(2));
        for (int operation : new int[] {OverlayNG.INTERSECTION, OverlayNG.DIFFERENCE}) {
            assertThat(JtsParts.parts(Overlayer.overlay(points, other, operation), Dimension.P))
                    .containsExactlyInAnyOrderElementsOf(
                            JtsParts.parts(OverlayNGRobust.overlay(points, other, operation), Dimension.P));
        }
        List<Geometry> all = List.of(points, other);
        assertThat(Overlayer.union(all).norm())
                .isEqualTo(OverlayNGRobust.union(all).norm());
    }

    @Property(seed = "5", tries = 200)
    void aUnionOfLinesAndPolygonsKeepsTheLinesOutside(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.around(random, 0, 0, 100, 6);
        Geometry line = shapes.ofDimension(1);
        Geometry area = shapes.ofDimension(2);
        Geometry union = Overlayer.union(List.of(area, line));
        assertThat(union.getArea()).isCloseTo(area.getArea(), within(1e-6));
        assertThat(Jts.FACTORY.buildGeometry(JtsParts.parts(union, Dimension.L)).getLength())
                .isCloseTo(line.difference(area).getLength(), within(1e-6));
    }

    private static double size(Geometry shape) {
        return shape.getDimension() == 0
                ? shape.getNumPoints()
                : shape.getDimension() == 1 ? shape.getLength() : shape.getArea();
    }

    private static PreparedShape shape(Geometry geometry) {
        return new PreparedShape(Jts.write(geometry));
    }
}
