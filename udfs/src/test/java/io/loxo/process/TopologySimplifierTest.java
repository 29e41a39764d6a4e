package io.loxo.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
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
        assertThat(TopologySimplifier.simplify(path, tolerance))
                .as("%s by %s", path, tolerance)
                .isEqualTo(TopologyPreservingSimplifier.simplify(path, tolerance));
    }

    @Property(seed = "2", tries = 3000)
    void aValidShapeStaysValidAndKeepsItsRings(@ForAll Random random) {
        Geometry shape = random.nextBoolean()
                ? RandomShapes.patchwork(random, 10, random.nextDouble())
                : RandomShapes.onGrid(random, 12, 20).ofDimension(2);
        double tolerance = random.nextDouble(6);
        Geometry simple = TopologySimplifier.simplify(shape, tolerance);
        assertThat(simple.isValid()).as("%s by %s", shape, tolerance).isTrue();
        assertThat(Crowding.lines(simple)).hasSameSizeAs(Crowding.lines(shape));
        IndexedFacetDistance distances = new IndexedFacetDistance(simple);
        // Dropping a ring's first vertex comes on top of the other cuts.
        assertThat(shape.getCoordinates())
                .allMatch(vertex -> distances.distance(Jts.FACTORY.createPoint(vertex)) <= 2 * tolerance + 1e-9);
    }

    @Test
    void aCapeIsCutOffUnlessItHoldsALake() {
        String shell = "(0 0, 90 0, 90 90, 50 90, 45 99, 40 90, 0 90, 0 0)";
        assertThat(TopologySimplifier.simplify(Wkt.jts("POLYGON (" + shell + ")"), 10)
                        .getArea())
                .isEqualTo(90 * 90);
        Geometry withLake = Wkt.jts("POLYGON (" + shell + ", (44 92, 45 94, 46 92, 44 92))");
        Geometry simple = TopologySimplifier.simplify(withLake, 10);
        assertThat(simple.isValid()).isTrue();
        assertThat(simple.getEnvelopeInternal().getMaxY()).isEqualTo(99);
    }
}
