package io.loxo.search;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Globe;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The k nearest items, nearest first, by branch and bound. Of items that are equally near, those of lower rank come first. The
 * tree knows the least rank under each node, so a million duplicates are passed over in a few steps.
 */
final class NearestCursor extends Cursor implements BoxTree.NearestSearch {
    /** Beyond this many units the quick bound is so loose that a dearer one pays. */
    private static final double FAR = 1 << 22;

    private final ShapeIndex index;
    private final Metric metric;
    private final int[] entries;
    private final double[] distances;
    private int count;
    private int position;

    private PreparedShape shape = new PreparedShape(new byte[0]);
    private Envelope box = new Envelope();
    private double leastScale;
    private double limit;

    /** For a point on the plane, the limit in units. Else infinite. */
    private double reach;

    NearestCursor(ShapeIndex index, PairRule.Nearest rule) {
        this.index = index;
        this.metric = rule.metric();
        this.entries = new int[Math.min(rule.k(), index.shapes.length)];
        this.distances = new double[entries.length];
    }

    @Override
    public void start(byte @Nullable [] wkb, double metres) {
        count = 0;
        position = 0;
        Envelope own = wkb == null ? null : metric.box(wkb);
        if (wkb != null && own != null && metres >= 0 && entries.length > 0) {
            shape = new PreparedShape(wkb);
            box = own;
            leastScale = WorldPoint.scale(Math.max(own.getMaxY(), -own.getMinY()));
            limitTo(metres);
            if (index.isList) {
                IntStream.range(firstEntry, endEntry).forEach(this::visit);
            } else {
                index.tree.nearest(this);
            }
        }
    }

    @Override
    public int next(@Nullable BitSet skipped) {
        if (position == count) {
            return END;
        }
        matches++;
        return index.items[entries[position++]];
    }

    @Override
    public double from() {
        return from;
    }

    @Override
    public double to() {
        return to;
    }

    @Override
    public double distance() {
        return distances[position - 1];
    }

    @Override
    public double bound(double minX, double minY, double maxX, double maxY) {
        if (metric != Metric.PLANE) {
            return Globe.ELLIPSOID.bound(box, minX, minY, maxX, maxY, limit);
        }
        double dx = Boxes.gap(box.getMinX(), box.getMaxX(), minX, maxX);
        double dy = Boxes.gap(box.getMinY(), box.getMaxY(), minY, maxY);
        // Most boxes are ruled out here, with no root and no division. The extra unit covers rounding.
        if (reach < FAR && dx * dx + dy * dy > (reach + 1) * (reach + 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double gap = Span.lengthOf(dx, dy);
        double bound = WorldPoint.leastMetres(gap, leastScale);
        if (bound > limit || count < entries.length) {
            return bound;
        }
        if (minX == maxX && minY == maxY && shape.isPoint()) {
            // A whole branch may be duplicates, which only their exact distance can rule out.
            return WorldPoint.metres(box.getMinX(), box.getMinY(), minX, minY);
        }
        return gap > FAR ? Math.max(bound, gap * WorldPoint.leastScale(box, minY, maxY)) : bound;
    }

    @Override
    public double limit() {
        return limit;
    }

    @Override
    public void visit(int entry) {
        candidates++;
        if (among != null && !among.test(index.items[entry])) {
            return;
        }
        if (reach < FAR && ClosestPoints.isBeyond(index.shapes[entry], box.getMinX(), box.getMinY(), reach)) {
            return;
        }
        double distance = metric.distance(shape, index.shapes[entry]);
        if (!(distance <= limit) || (count == entries.length && !precedes(distance, entry, count - 1))) {
            return;
        }
        count = Math.min(count + 1, entries.length);
        int at = count - 1;
        for (; at > 0 && precedes(distance, entry, at - 1); at--) {
            distances[at] = distances[at - 1];
            entries[at] = entries[at - 1];
        }
        distances[at] = distance;
        entries[at] = entry;
        if (count == entries.length) {
            limitTo(distances[count - 1]);
        }
    }

    @Override
    public boolean mayWinTie(int level, int node) {
        return count < entries.length || index.leastRanks[level][node] < index.ranks[entries[count - 1]];
    }

    /** Whether an entry at this distance comes before the one that holds a place among those found. */
    private boolean precedes(double distance, int entry, int place) {
        return distance < distances[place]
                || (distance == distances[place] && index.ranks[entry] < index.ranks[entries[place]]);
    }

    private void limitTo(double metres) {
        limit = metres;
        reach = metric == Metric.PLANE && shape.isPoint()
                ? WorldPoint.mostUnits(metres, leastScale)
                : Double.POSITIVE_INFINITY;
    }
}
