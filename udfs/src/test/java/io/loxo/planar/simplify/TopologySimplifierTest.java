package io.loxo.planar.simplify;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.Crowding;
import io.loxo.planar.metres.Tolerance;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

class TopologySimplifierTest {
    @Property(seed = "1", tries = 2000)
    void aLonePathIsJtss(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.around(random, 0, 0, 10, 30);
        Geometry path = random.nextBoolean()
                ? shapes.line()
                : Jts.FACTORY.createPolygon(shapes.polygon().getExteriorRing());
        double tolerance = random.nextDouble(15);
        Geometry stored = Jts.read(Jts.write(path));
        Geometry simple = simplify(path, tolerance);
        Geometry ofJts = Jts.read(Jts.write(TopologyPreservingSimplifier.simplify(stored, tolerance)));
        if (simple.equalsExact(ofJts)) {
            return;
        }
        // JTS has dropped a ring's first vertex, although its short cut passes the tolerance at another.
        assertThat(simple.getCoordinates())
                .as("%s by %s", path, tolerance)
                .hasSize(ofJts.getNumPoints() + 1)
                .contains(ofJts.getCoordinates());
        Coordinate[] kept = simple.getCoordinates();
        LineSegment cut = new LineSegment(kept[kept.length - 2], kept[1]);
        List<Coordinate> ring = List.of(stored.getCoordinates());
        assertThat(Stream.concat(
                        ring.subList(0, ring.indexOf(cut.p1)).stream(),
                        ring.subList(ring.indexOf(cut.p0), ring.size()).stream()))
                .anyMatch(vertex -> cut.distance(vertex) > tolerance);
    }

    @Property(seed = "2", tries = 3000)
    void aValidShapeStaysValidAndKeepsItsRings(@ForAll Random random) {
        Geometry shape = random.nextBoolean()
                ? RandomShapes.patchwork(random, 10, random.nextDouble())
                : RandomShapes.onGrid(random, 12, 20).ofDimension(2);
        double tolerance = random.nextDouble(6);
        Geometry simple = simplify(shape, tolerance);
        assertThat(simple.isValid()).as("%s by %s", shape, tolerance).isTrue();
        assertThat(Crowding.lines(simple)).hasSameSizeAs(Crowding.lines(shape));
        IndexedFacetDistance distances = new IndexedFacetDistance(simple);
        assertThat(shape.getCoordinates())
                .allMatch(vertex -> distances.distance(Jts.FACTORY.createPoint(vertex)) <= tolerance + 1e-9);
    }

    /** The second staircase runs between the steps of the first, and so is in the way of each short cut. */
    @Test
    void aBlockedStaircaseKeepsItsSideAndItsTolerance() {
        Geometry stairs = Jts.FACTORY.createLineString(DouglasPeuckerTest.Path.STAIRCASE.vertices());
        Geometry beside = AffineTransformation.translationInstance(-1, 1).transform(stairs);
        Geometry simple = simplify(Jts.FACTORY.buildGeometry(List.of(stairs, beside)), 8);
        assertThat(simple.isSimple()).isTrue();
        assertThat(simple.getGeometryN(0).buffer(8.01).covers(stairs)).isTrue();
        assertThat(simple.getGeometryN(1).buffer(8.01).covers(beside)).isTrue();
    }

    @Test
    void aStaircaseIsCutShortOnBothSidesOfAnIsland() {
        Geometry stairs = Jts.FACTORY.createLineString(DouglasPeuckerTest.Path.STAIRCASE.vertices());
        Geometry island = Wkt.jts("LINESTRING (4008 4001, 4009 4002)");
        Geometry simple = simplify(Jts.FACTORY.buildGeometry(List.of(stairs, island)), 8);
        Coordinate[] kept = simple.getGeometryN(0).getCoordinates();
        assertThat(kept).hasSizeLessThan(stairs.getNumPoints() / 4);
        CoordinateList above = new CoordinateList(kept);
        above.add(new Coordinate(0, 1e4), true);
        above.closeRing();
        assertThat(Jts.FACTORY.createPolygon(above.toCoordinateArray()).contains(island))
                .isTrue();
    }

    @Test
    void aCapeIsCutOffUnlessItHoldsALake() {
        String shell = "(0 0, 90 0, 90 90, 50 90, 45 99, 40 90, 0 90, 0 0)";
        assertThat(simplify(Wkt.jts("POLYGON (" + shell + ")"), 10).getArea()).isEqualTo(90 * 90);
        Geometry withLake = Wkt.jts("POLYGON (" + shell + ", (44 92, 45 94, 46 92, 44 92))");
        Geometry simple = simplify(withLake, 10);
        assertThat(simple.isValid()).isTrue();
        assertThat(simple.getEnvelopeInternal().getMaxY()).isEqualTo(99);
    }

    /** Far from a long line, a shape is simplified with the index, and by itself without. */
    @Property(seed = "3", tries = 500)
    void theIndexChangesNothing(@ForAll Random random) {
        Geometry shape = RandomShapes.around(random, 0, 0, 10, 30).ofDimension(random.nextInt(1, 3));
        Geometry far = AffineTransformation.translationInstance(100, 0)
                .transform(Densifier.densify(Wkt.jts("LINESTRING (0 0, 300 0)"), 1));
        double tolerance = random.nextDouble(6);
        assertThat(simplify(Jts.FACTORY.createGeometryCollection(new Geometry[] {shape, far}), tolerance)
                        .getGeometryN(0))
                .isEqualTo(simplify(shape, tolerance));
    }

    private static Geometry simplify(Geometry shape, double tolerance) {
        byte[] wkb = Jts.write(shape);
        return Jts.read(
                KeptVertices.of(wkb, TopologySimplifier.kept(KeptVertices.paths(wkb), Tolerance.ofUnits(tolerance))));
    }
}
