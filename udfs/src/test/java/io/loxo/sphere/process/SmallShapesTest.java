package io.loxo.sphere.process;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.jts.Jts;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.convert.Sketch;
import io.loxo.planar.simplify.Simplification;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.testing.GlobeShapes;
import io.loxo.wkb.Wkb;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The ways that spare a small geography its full chart. */
class SmallShapesTest {
    @Test
    void aSketchKeepsTheVerticesThatAFullChartKeeps() {
        Random random = new Random(1);
        int served = 0;
        for (int i = 0; i < 600; i++) {
            double degrees = Math.pow(10, random.nextDouble(-5, 1));
            Geometry shape = i % 6 == 0
                    ? GlobeShapes.awkward(random)
                    : GlobeShapes.around(random, random.nextDouble(-180, 180), random.nextDouble(-90, 90), degrees)
                            .concrete();
            byte[] wkb = Jts.write(shape);
            double metres = random.nextInt(10) == 0 ? 0 : degrees * random.nextDouble(5e4);
            Sketch sketch = GlobeDetail.sketch(Drawing.Of.EDGES, wkb, metres);
            if (sketch != null) {
                served++;
                Sketch vertices = Sketch.of(Chart.ofVertices(wkb), metres);
                assertThat(Simplification.simplify(sketch)).isEqualTo(Simplification.simplify(vertices));
                assertThat(Simplification.withoutRepeatedPoints(sketch))
                        .isEqualTo(Simplification.withoutRepeatedPoints(vertices));
                assertThat(Simplification.simplifyPreserveTopology(sketch))
                        .as("%s by %s", shape, metres)
                        .isEqualTo(Simplification.simplifyPreserveTopology(Sketch.of(Chart.ofEdges(wkb), metres)));
            }
        }
        assertThat(served).isBetween(200, 599);
    }

    /** The two points lie up to the very edge of what one chart serves, and beyond. */
    @Property(seed = "2", tries = 1000)
    void circlesAreTrueAllOverTheChart(@ForAll Random random) {
        double lat = random.nextDouble(-90, 90);
        double lon = random.nextDouble(-180, 180);
        var far = Geodesic.WGS84.Direct(lat, lon, random.nextDouble(360), random.nextDouble(2e5, 2.4e5));
        Coordinate[] centres = {new Coordinate(lon, lat), new Coordinate(far.lon2, far.lat2)};
        double metres = Math.pow(10, random.nextDouble(-2, 4));
        byte[] buffer = buffer(Jts.write(Jts.FACTORY.createMultiPointFromCoords(centres)), metres);
        assertThat(GlobeValidity.holds(buffer)).isTrue();
        assertThat(Wkb.parts(buffer)).hasSize(2);
        for (Coordinate vertex : Jts.read(buffer).getCoordinates()) {
            assertThat(Math.min(
                            Geodesic.WGS84.Inverse(lat, lon, vertex.y, vertex.x).s12,
                            Geodesic.WGS84.Inverse(far.lat2, far.lon2, vertex.y, vertex.x).s12))
                    .isCloseTo(metres, withinPercentage(0.1));
        }
    }

    @Test
    void badInputKeepsItsError() {
        assertThatThrownBy(() -> buffer(Wkb.segment(0, 89, 0, 91), 5)).isInstanceOf(LoxoException.class);
        assertThatThrownBy(() -> GlobeDetail.sketch(Drawing.Of.EDGES, Wkb.segment(0, 1, 0, 2), -1))
                .hasMessageContaining("tolerance");
    }

    private static byte[] buffer(byte[] wkb, double metres) {
        return requireNonNull(GlobeBuffer.buffer(wkb, metres, 8, SpatialType.ANYGEOGRAPHY));
    }
}
