package io.loxo.planar.process;

import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;

/**
 * A convex hull of points in two arrays, by Andrew's monotone chain. It gives the corners that JTS gives, without JTS's
 * objects. The points are sorted from west to east, and one pass along each side drops those at which it does not turn
 * left. Akl and Toussaint's filter first drops most points unsorted: none inside a polygon of extreme points is a corner.
 */
public final class MonotoneChain {
    /** More than the relative error of a cross product of differences. */
    private static final double ROUNDING = 1e-14;

    /** Below this, no cross product overflows. */
    private static final double LARGEST = 1e150;

    /** So few points are sorted by insertion. */
    private static final int FEW = 16;

    private final double[] x;
    private final double[] y;

    private MonotoneChain(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    /**
     * The indexes of the corners, counter-clockwise. There are only two if the points lie in one line, and one if they
     * are all equal. There must be a point, and no number may pass 1e150.
     */
    public static int[] corners(double[] x, double[] y) {
        return new MonotoneChain(x, y).corners();
    }

    /** The hull of a shape, from its lowest corner on. Null if it has no area, or the numbers are too large. */
    static byte @Nullable [] hull(byte[] wkb) {
        double[] x = new double[Wkb.vertexCount(wkb)];
        double[] y = new double[x.length];
        int at = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++, at++) {
                x[at] = path.x(i);
                y[at] = path.y(i);
                if (!(Math.abs(x[at]) + Math.abs(y[at]) < LARGEST)) {
                    return null;
                }
            }
        }
        int[] corners = x.length < 3 ? new int[0] : corners(x, y);
        if (corners.length < 3) {
            return null;
        }
        int lowest = 0;
        for (int i = 1; i < corners.length; i++) {
            lowest = y[corners[i]] < y[corners[lowest]] ? i : lowest;
        }
        WkbBuilder hull =
                new WkbBuilder(corners.length + 2).header(Kind.POLYGON).count(1).count(corners.length + 1);
        for (int i = 0; i <= corners.length; i++) {
            int corner = corners[(lowest + i) % corners.length];
            hull.vertex(x[corner], y[corner]);
        }
        return hull.toBytes();
    }

    private int[] corners() {
        int[] outer = new int[x.length];
        int count = dropInner(outer);
        int[] sorted = Arrays.copyOf(outer, count);
        sort(sorted, outer, 0, count);
        if (count == 0 || !isBefore(sorted[0], sorted[count - 1])) {
            return new int[] {0};
        }
        int[] hull = new int[2 * count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            size = extend(hull, 0, size, sorted[i]);
        }
        for (int i = count - 2, east = size - 1; i >= 0; i--) {
            size = extend(hull, east, size, sorted[i]);
        }
        return Arrays.copyOf(hull, size - 1);
    }

    /** Adds a point to the side that starts at {@code first}, and gives the new number of corners. */
    private int extend(int[] hull, int first, int size, int point) {
        int kept = size;
        while (kept > first + 1 && !turnsLeft(hull[kept - 2], hull[kept - 1], point)) {
            kept--;
        }
        hull[kept] = point;
        return kept + 1;
    }

    private boolean turnsLeft(int a, int b, int c) {
        double forward = (x[b] - x[a]) * (y[c] - y[a]);
        double backward = (y[b] - y[a]) * (x[c] - x[a]);
        double sure = ROUNDING * (Math.abs(forward) + Math.abs(backward)) + Double.MIN_NORMAL;
        if (Math.abs(forward - backward) > sure) {
            return forward > backward;
        }
        return !(x[b] == x[c] && y[b] == y[c])
                && CGAlgorithmsDD.orientationIndex(x[a], y[a], x[b], y[b], x[c], y[c]) > 0;
    }

    /** Lists the points that are not surely inside the four extreme ones, and counts them. */
    private int dropInner(int[] outer) {
        int west = 0;
        int south = 0;
        int east = 0;
        int north = 0;
        for (int i = 1; i < x.length; i++) {
            west = x[i] < x[west] ? i : west;
            east = x[i] > x[east] ? i : east;
            south = y[i] < y[south] ? i : south;
            north = y[i] > y[north] ? i : north;
        }
        double sure = ROUNDING * (x[east] - x[west]) * (y[north] - y[south]) + Double.MIN_NORMAL;
        int kept = 0;
        for (int i = 0; i < x.length; i++) {
            // The sign bits stand in for branches, whose outcomes would be too random to predict.
            long isInner = Double.doubleToRawLongBits(sure - leftOf(west, south, i))
                    & Double.doubleToRawLongBits(sure - leftOf(south, east, i))
                    & Double.doubleToRawLongBits(sure - leftOf(east, north, i))
                    & Double.doubleToRawLongBits(sure - leftOf(north, west, i));
            outer[kept] = i;
            kept += (int) (~isInner >>> 63);
        }
        return kept;
    }

    /** Positive on the left of a side. A point that is extreme in two directions makes a side with no length, which rules out nothing. */
    private double leftOf(int from, int to, int point) {
        return from == to
                ? Double.MAX_VALUE
                : (x[to] - x[from]) * (y[point] - y[from]) - (y[to] - y[from]) * (x[point] - x[from]);
    }

    /** A merge sort, since the JDK sorts no numbers by a comparator. Both arrays start with the same points. */
    private void sort(int[] into, int[] spare, int from, int to) {
        if (to - from <= FEW) {
            for (int i = from + 1; i < to; i++) {
                int point = into[i];
                int at = i;
                for (; at > from && isBefore(point, into[at - 1]); at--) {
                    into[at] = into[at - 1];
                }
                into[at] = point;
            }
            return;
        }
        int middle = (from + to) >>> 1;
        sort(spare, into, from, middle);
        sort(spare, into, middle, to);
        for (int at = from, low = from, high = middle; at < to; at++) {
            into[at] = low == middle || (high < to && isBefore(spare[high], spare[low])) ? spare[high++] : spare[low++];
        }
    }

    private boolean isBefore(int a, int b) {
        return x[a] < x[b] || (x[a] == x[b] && y[a] < y[b]);
    }
}
