package io.loxo.search;

import io.loxo.earth.WorldPoint;
import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Envelope;

/** Vertices of some of the neighbours. No shape's k nearest are farther than its k nearest landmarks allow. */
public final class Landmarks {
    private final PairRule.Nearest rule;
    private final ShapeIndex index;
    private final double[] xy;

    /** Each pair of numbers is a vertex of a different neighbour. */
    public Landmarks(PairRule.Nearest rule, double[] xy) {
        this.rule = rule;
        this.xy = xy.clone();
        ShapeIndex.Builder points = new ShapeIndex.Builder(rule, false, false);
        for (int i = 0; i < xy.length; i += 2) {
            points.add(Wkb.point(xy[i], xy[i + 1]), 0);
        }
        this.index = points.build();
    }

    /** For one thread: the metres within which a shape has k neighbours; infinite if the landmarks are too few to tell. */
    public ToDoubleFunction<byte[]> reach() {
        NearestCursor cursor = new NearestCursor(index, rule);
        return wkb -> reach(wkb, cursor);
    }

    private double reach(byte[] wkb, NearestCursor cursor) {
        PathCursor vertex = new PathCursor(wkb);
        if (xy.length / 2 < rule.k() || !vertex.next()) {
            return Double.POSITIVE_INFINITY;
        }
        cursor.start(Wkb.point(vertex.x(0), vertex.y(0)), Double.POSITIVE_INFINITY);
        double farthest = 0;
        for (int item = cursor.next(null); item != Cursor.END; item = cursor.next(null)) {
            farthest = rule.metric() == Metric.PLANE
                    ? Math.max(farthest, Span.lengthOf(xy[2 * item] - vertex.x(0), xy[2 * item + 1] - vertex.y(0)))
                    : cursor.distance();
        }
        if (rule.metric() != Metric.PLANE) {
            return farthest;
        }
        // ST_Distance joins the points that are closest in the plane, which may lie where a unit is longer.
        Envelope box = Wkb.envelope(wkb);
        return farthest * WorldPoint.scale(Boxes.gap(0, 0, box.getMinY() - farthest, box.getMaxY() + farthest));
    }
}
