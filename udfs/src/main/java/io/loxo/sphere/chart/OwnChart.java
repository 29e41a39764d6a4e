package io.loxo.sphere.chart;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.prepared.GlobeShape;
import java.util.List;

/**
 * The chart that a prepared shape keeps of itself, on which the smaller shapes that it meets are drawn. Its image keeps
 * the planar indexes. Each part is made when it is first needed, and the threads of a join wait for it, since a large
 * shape's chart takes far longer than any pair.
 */
final class OwnChart {
    private record Drawn(Chart chart) {}

    private record Repaired(Chart chart) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Meridians(double[] ofVertices) {}

    private final PreparedShape shape;
    private final AxisNodes nodes;
    private final Projection projection;

    private OwnChart(PreparedShape shape) {
        List<GlobeShape> alone = List.of(GlobeShape.of(shape));
        this.shape = shape;
        this.nodes = AxisNodes.of(alone);
        this.projection = Projections.of(alone);
    }

    static OwnChart of(PreparedShape shape) {
        return shape.attachment(OwnChart.class, OwnChart::new);
    }

    /** Whether the other shape fits on the chart, and neither needs a node where the other has a vertex. */
    boolean takes(GlobeShape other, AxisNodes otherNodes) {
        return Projections.shows(projection, other)
                && !nodes.mayHoldVertexOf(other)
                && (otherNodes.isEmpty() || !otherNodes.mayHoldAny(longitudes()));
    }

    Chart chart() {
        return shape.attachment(
                        Drawn.class, whole -> new Drawn(Chart.of(List.of(GlobeShape.of(whole)), projection, nodes)))
                .chart();
    }

    /** The chart with what the bending of the edges broke repaired. An invalid shape is refused. */
    Chart validChart() {
        return shape.attachment(
                        Repaired.class, whole -> new Repaired(GlobeValidity.ready(chart(), 0, whole.wkb(), false)))
                .chart();
    }

    private double[] longitudes() {
        return shape.attachment(Meridians.class, whole -> new Meridians(AxisNodes.longitudes(GlobeShape.of(whole))))
                .ofVertices();
    }
}
