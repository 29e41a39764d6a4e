package io.loxo.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.chart.SmallChart;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** What is computed for an ordinary shape without a whole chart, against the same on a chart. */
class SmallChartTest {
    @Property(seed = "1", tries = 1000)
    void eachVertexLeadsBackToItsDegrees(@ForAll Random random) {
        SmallChart chart = SmallChart.of(Jts.write(GlobeShapes.around(
                        random,
                        random.nextDouble(-150, 150),
                        random.nextDouble(-60, 60),
                        Math.pow(10, random.nextDouble(-5, 0.5)))
                .polygon()));
        assertThat(chart).isNotNull();
        for (int i = 0; i < chart.size(); i++) {
            double[] vertex = {chart.x()[i], chart.y()[i]};
            chart.projection().toDegrees(vertex);
            assertThat(vertex).containsExactly(new double[] {chart.lon(i), chart.lat(i)}, within(1e-12));
        }
    }

    @Example
    void aShapeThatIsNotOrdinaryHasNone() {
        for (String line : new String[] {
            "EMPTY",
            "(179 0, -179 0)",
            "(179 0, 180 0)",
            "(361 0, 362 0)",
            "(0 89, 0 90)",
            "(0 -91, 0 -89)",
            "(0 0, 31 0)"
        }) {
            assertThat(SmallChart.of(Wkt.stored("LINESTRING " + line))).as(line).isNull();
        }
        assertThat(SmallChart.of(new double[] {0, Double.NaN, 1}, new double[3], 3))
                .isNull();
    }

    @Property(seed = "2", tries = 10_000)
    void whatIsClearlySimpleIsSoOnAChart(@ForAll Random random) {
        byte[] wkb = Jts.write(anywhere(random));
        if (GlobeValidity.isClearlySimple(wkb)) {
            Geometry image = Jts.read(Chart.of(wkb).wkb(0));
            assertThat(image.isValid() && Traits.isSimple(Jts.write(image)))
                    .as("%s", Jts.read(wkb))
                    .isTrue();
        }
    }

    @Example
    void onlyTheArcsDecideWhatIsClearlySimple() {
        // The arc along latitude 60 rises to 60.094.
        String notched = "POLYGON((0 60, 10 60, 10 62, 5 %s, 0 62, 0 60))";
        assertThat(GlobeValidity.isClearlySimple(Wkt.stored(notched.formatted("60.1"))))
                .isTrue();
        assertThat(GlobeValidity.isClearlySimple(Wkt.stored(notched.formatted("60.09"))))
                .isFalse();
    }

    private static Geometry anywhere(Random random) {
        if (random.nextInt(5) == 0) {
            return GlobeShapes.awkward(random);
        }
        double lon = random.nextDouble(-180, 180);
        double size = Math.pow(10, random.nextDouble(-5, 1.5));
        if (random.nextBoolean()) {
            return GlobeShapes.around(random, lon, random.nextDouble(-90, 90), size)
                    .concrete();
        }
        // On a grid of degrees, vertices lie exactly on edges that run along a meridian or the equator.
        RandomShapes grid = RandomShapes.onGrid(random, 4, 5);
        return AffineTransformation.scaleInstance(size / 4, size / 4)
                .translate(lon, random.nextBoolean() ? 0 : random.nextDouble(-80, 50))
                .transform(random.nextBoolean() ? grid.tangle() : grid.concrete());
    }
}
