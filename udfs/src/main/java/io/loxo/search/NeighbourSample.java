package io.loxo.search;

import io.loxo.index.Span;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Envelope;

/**
 * One vertex from each of a sample of the neighbours. If k of these lie within some distance of a shape, then so do its
 * k nearest neighbours, and the search need go no farther.
 */
public final class NeighbourSample {
    private final PairRule.Nearest rule;
    private final ShapeIndex index;
    private final double[] xy;

    private final Envelope extent;
    private final boolean onlyPoints;

    /** Each pair of numbers is a vertex of a different neighbour. The other two describe all the neighbours. */
    public NeighbourSample(PairRule.Nearest rule, double[] xy, Envelope extent, boolean onlyPoints) {
        this.rule = rule;
        this.extent = extent;
        this.onlyPoints = onlyPoints;
        this.xy = xy.clone();
        ShapeIndex.Builder points = new ShapeIndex.Builder(rule, false, false);
        for (int i = 0; i < xy.length; i += 2) {
            points.add(Wkb.point(xy[i], xy[i + 1]), 0);
        }
        this.index = points.build();
    }

    /** For one thread: the metres within which a shape has k neighbours; infinite if the sample is too small to tell. */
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
        double metres = 0;
        double units = 0;
        for (int item = cursor.next(null); item != Cursor.END; item = cursor.next(null)) {
            metres = cursor.distance();
            units = Math.max(units, Span.lengthOf(xy[2 * item] - vertex.x(0), xy[2 * item + 1] - vertex.y(0)));
        }
        return onlyPoints && Wkb.isPoint(wkb) ? metres : rule.surface().mostMetres(wkb, extent, metres, units);
    }
}
