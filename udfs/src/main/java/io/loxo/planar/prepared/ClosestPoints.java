package io.loxo.planar.prepared;

import static java.util.Objects.requireNonNull;

import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;

/**
 * The closest points of two shapes, in the plane. Where several pairs are equally close, the one farthest from the
 * equator wins, so the distance in metres depends neither on the order of the arguments nor on an index.
 */
public final class ClosestPoints implements EdgeVisitor, DoubleSupplier {
    /** Keeps in the search the edges that tie with the best but for rounding. */
    private static final double SLACK = 1 + 1e-9;

    /** In units: more than rounding can move an edge anywhere on the map. */
    private static final double ROUNDING = 1e-3;

    /** About 32 vertices. A larger shape is measured through its index. */
    private static final int MOST_SCANNED_BYTES = 512;

    private @Nullable Span best;
    private double bestSquared = Double.POSITIVE_INFINITY;
    private double x;
    private double y;
    private boolean fromFirst;

    private ClosestPoints() {}

    /** True only if a small shape is over so many units from a point. It takes one pass, and so is far cheaper than measuring. */
    public static boolean isBeyond(PreparedShape shape, double x, double y, double units) {
        if (shape.wkb().length > MOST_SCANNED_BYTES) {
            return false;
        }
        double most = (units + ROUNDING) * (units + ROUNDING);
        for (PathCursor path = new PathCursor(shape.wkb()); path.next(); ) {
            if (path.size() == 1 || (path.isRing() && shape.box().intersects(x, y))) {
                return false;
            }
            double fromX = path.x(0) - x;
            double fromY = path.y(0) - y;
            for (int i = 1; i < path.size(); i++) {
                double toX = path.x(i) - x;
                double toY = path.y(i) - y;
                double edgeX = toX - fromX;
                double edgeY = toY - fromY;
                double across = fromY * edgeX - fromX * edgeY;
                boolean passes = (fromX * edgeX + fromY * edgeY) * (toX * edgeX + toY * edgeY) < 0;
                if (!(fromX * fromX + fromY * fromY > most && toX * toX + toY * toY > most)
                        || (passes && !(across * across > most * (edgeX * edgeX + edgeY * edgeY)))) {
                    return false;
                }
                fromX = toX;
                fromY = toY;
            }
        }
        return true;
    }

    /** Null if either shape is empty. */
    public static @Nullable Span of(PreparedShape a, PreparedShape b) {
        if (a.isPoint() || b.isPoint()) {
            return a.isPoint() ? fromPoint(a.wkb(), b, true) : fromPoint(b.wkb(), a, false);
        }
        if (a.isEmpty() || b.isEmpty()) {
            return null;
        }
        Coordinate common = IntersectionFinder.find(a, b);
        if (common != null) {
            return new Span(common.x, common.y, common.x, common.y, 0);
        }
        // Of two edges that do not meet, the closest points include an end of one.
        ClosestPoints search = new ClosestPoints();
        boolean aIsSmaller = a.wkb().length <= b.wkb().length;
        PreparedShape smaller = aIsSmaller ? a : b;
        PreparedShape larger = aIsSmaller ? b : a;
        search.fromVertices(smaller, larger, aIsSmaller);
        if (smaller.has(Dimension.L) || smaller.has(Dimension.A)) {
            search.fromNearbyVertices(larger, smaller, !aIsSmaller);
        }
        return search.best;
    }

    /** The point of a shape's edges that is closest to (x, y), as the second end of a span from there. */
    public static Span onEdges(double x, double y, PreparedShape shape) {
        ClosestPoints search = new ClosestPoints();
        search.fromVertex(x, y, shape, true);
        return requireNonNull(search.best);
    }

    private static @Nullable Span fromPoint(byte[] point, PreparedShape shape, boolean isFirst) {
        ClosestPoints search = new ClosestPoints();
        search.x = Wkb.x(point);
        search.y = Wkb.y(point);
        search.fromFirst = isFirst;
        if (IntersectionFinder.covers(shape, search.x, search.y)) {
            return new Span(search.x, search.y, search.x, search.y, 0);
        }
        if (!Double.isNaN(search.x)) {
            shape.edgesNear(search.x, search.y, search, search);
        }
        return search.best;
    }

    private void fromVertices(PreparedShape from, PreparedShape to, boolean isFirst) {
        for (PathCursor path = new PathCursor(from.wkb()); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                fromVertex(path.x(i), path.y(i), to, isFirst);
            }
        }
    }

    /** Only vertices within the best distance of the other shape's box can do better. */
    private void fromNearbyVertices(PreparedShape from, PreparedShape to, boolean isFirst) {
        Envelope reach = to.box().copy();
        reach.expandBy(Math.sqrt(getAsDouble()) + Math.ulp(Math.abs(reach.getMaxX()) + Math.abs(reach.getMaxY())));
        from.anyEdge(reach.getMinX(), reach.getMinY(), reach.getMaxX(), reach.getMaxY(), new EdgeVisitor() {
            private double doneX = Double.NaN;
            private double doneY = Double.NaN;

            @Override
            public boolean visit(double x1, double y1, double x2, double y2) {
                if (x1 != doneX || y1 != doneY) {
                    fromVertex(x1, y1, to, isFirst);
                }
                fromVertex(x2, y2, to, isFirst);
                doneX = x2;
                doneY = y2;
                return false;
            }
        });
    }

    private void fromVertex(double vertexX, double vertexY, PreparedShape to, boolean isFirst) {
        Envelope box = to.box();
        double dx = Boxes.gap(vertexX, vertexX, box.getMinX(), box.getMaxX());
        double dy = Boxes.gap(vertexY, vertexY, box.getMinY(), box.getMaxY());
        if (dx * dx + dy * dy <= getAsDouble()) {
            x = vertexX;
            y = vertexY;
            fromFirst = isFirst;
            to.edgesNear(x, y, this, this);
        }
    }

    /** The squared distance within which an edge is still of interest. */
    @Override
    public double getAsDouble() {
        return bestSquared * SLACK;
    }

    @Override
    public boolean visit(double x1, double y1, double x2, double y2) {
        double edgeX = x2 - x1;
        double edgeY = y2 - y1;
        double along = (x - x1) * edgeX + (y - y1) * edgeY;
        double edgeSquared = edgeX * edgeX + edgeY * edgeY;
        if (along > 0 && along < edgeSquared) {
            double across = (y - y1) * edgeX - (x - x1) * edgeY;
            double fraction = along / edgeSquared;
            offer(across * across / edgeSquared, x1 + fraction * edgeX, y1 + fraction * edgeY);
        } else {
            double endX = along > 0 ? x2 : x1;
            double endY = along > 0 ? y2 : y1;
            offer((endX - x) * (endX - x) + (endY - y) * (endY - y), endX, endY);
        }
        return false;
    }

    private void offer(double squared, double otherX, double otherY) {
        if (best == null
                || squared < bestSquared
                || (squared == bestSquared && winsTie(best, x + otherX, Math.abs(y + otherY)))) {
            double length = Math.sqrt(squared);
            best = fromFirst ? new Span(x, y, otherX, otherY, length) : new Span(otherX, otherY, x, y, length);
            bestSquared = squared;
        }
    }

    private static boolean winsTie(Span best, double sumOfX, double distanceFromEquator) {
        return distanceFromEquator > best.distanceFromEquator()
                || (distanceFromEquator == best.distanceFromEquator() && sumOfX < best.x1() + best.x2());
    }

    /** The metres between two geometries. NaN if either is empty. */
    public static double distance(PreparedShape a, PreparedShape b) {
        if (a.isPoint() && b.isPoint()) {
            return WorldPoint.metres(Wkb.x(a.wkb()), Wkb.y(a.wkb()), Wkb.x(b.wkb()), Wkb.y(b.wkb()));
        }
        return WorldPoint.metres(of(a, b));
    }
}
