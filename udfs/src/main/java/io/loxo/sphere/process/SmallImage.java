package io.loxo.sphere.process;

import io.loxo.sphere.chart.Projection;
import io.loxo.sphere.chart.SmallChart;
import io.loxo.wkb.PathCursor;
import org.jspecify.annotations.Nullable;

/**
 * A shape on its {@link SmallChart}, vertex for vertex. No ring is turned, so each vertex has the same index as
 * in the shape itself.
 *
 * @param extent no vertex is more units from the centre
 */
@SuppressWarnings("ArrayRecordComponent")
record SmallImage(SmallChart chart, byte[] wkb, double extent) {
    /** Null if the shape is empty or does not fit that chart. */
    static @Nullable SmallImage of(byte[] degrees) {
        SmallChart chart = SmallChart.of(degrees);
        if (chart == null) {
            return null;
        }
        double[] x = chart.x();
        double[] y = chart.y();
        byte[] wkb = degrees.clone();
        double farthestSquared = 0;
        int vertex = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++, vertex++) {
                path.setFinite(i, x[vertex], y[vertex]);
                farthestSquared = Math.max(farthestSquared, x[vertex] * x[vertex] + y[vertex] * y[vertex]);
            }
        }
        return new SmallImage(chart, wkb, Math.sqrt(farthestSquared));
    }

    Projection projection() {
        return chart.projection();
    }
}
