package io.loxo.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.sphere.chart.SmallChart;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.Wkt;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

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
}
