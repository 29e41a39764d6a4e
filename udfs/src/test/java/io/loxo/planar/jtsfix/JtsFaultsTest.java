package io.loxo.planar.jtsfix;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.testing.Wkt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;

/** Each asserts a wrong answer of JTS. When a new JTS makes one fail, its workaround may no longer be needed. */
class JtsFaultsTest {
    /** The right matrices follow from the definition, and PredicateTest holds Loxo to them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MULTIPOLYGON (((3 0, 3 4, 1 4, 3 0)), ((4 2, 3 1, 4 4, 4 2))) | POLYGON ((3 0, 3 2, 2 3, 3 0)) | 212F11FF2
            POLYGON ((0 1, 2 2, 0 2, 0 1)) | MULTILINESTRING ((0 1, 1 0), (1 0, 2 0))       | FF2F01102
            LINESTRING (0 2, 0 2, 1 1)     | LINESTRING (0 2, 2 0, 1 0, 2 0, 0 0, 1 2, 0 0) | 1FF00F102
            """)
    void relateNgGivesAWrongMatrix(String a, String b, String right) {
        assertThat(RelateNG.relate(Wkt.jts(a), Wkt.jts(b)).toString()).isNotEqualTo(right);
    }

    /** No point within a loop of this size is as far from it as the radius. */
    @Test
    void theBufferOfASmallLoopHasAFalseHole() {
        assertThat(IntStream.range(5, 40)
                        .mapToObj(corners -> (Polygon) regular(corners).buffer(1.5)))
                .anyMatch(buffer -> buffer.getNumInteriorRing() > 0);
    }

    @Test
    void theVoronoiCellsOfATurnedGridAreInvalid() {
        assertThat(IntStream.range(0, 40).mapToObj(seed -> cells(turnedGrid(new Random(seed)))))
                .anyMatch(cells -> !cells.isValid());
    }

    /** The squares lie side by side. */
    @Test
    void turnedSquaresThatTouchShareAnArea() {
        Geometry a = Wkt.jts("""
                POLYGON((-1.0158307458125584 7.935243404953745, -0.02392532019334026 8.062222248180316,
                0.10305352303322957 7.070316822561097, -0.8888519025859886 6.943337979334527,
                -1.0158307458125584 7.935243404953745))""");
        Geometry b = Wkt.jts("""
                POLYGON((-0.5912802749002231 6.981431632302498, 0.40062515071899496 7.108410475529068,
                0.5276039939455648 6.11650504990985, -0.4643014316736533 5.98952620668328,
                -0.5912802749002231 6.981431632302498))""");
        assertThat(OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION).getArea())
                .isGreaterThan(0.9);
    }

    private static Geometry regular(int corners) {
        return Jts.FACTORY.createLineString(IntStream.rangeClosed(0, corners)
                .mapToObj(i -> Angle.project(new Coordinate(), 2 * Math.PI * (i % corners) / corners, 1))
                .toArray(Coordinate[]::new));
    }

    private static Geometry turnedGrid(Random random) {
        return AffineTransformation.translationInstance(5e8, 3e8)
                .rotate(random.nextDouble())
                .transform(Jts.FACTORY.createMultiPointFromCoords(IntStream.range(0, 900)
                        .filter(i -> random.nextInt(5) > 0)
                        .mapToObj(i -> new Coordinate(1000 * (i % 30), 1000 * Math.floorDiv(i, 30)))
                        .toArray(Coordinate[]::new)));
    }

    private static Geometry cells(Geometry sites) {
        VoronoiDiagramBuilder builder = new VoronoiDiagramBuilder();
        builder.setSites(sites);
        return builder.getDiagram(Jts.FACTORY);
    }
}
