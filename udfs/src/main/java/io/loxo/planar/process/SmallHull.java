package io.loxo.planar.process;

import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;

/** A convex hull on the bytes, by Jarvis's march over the few vertices that can be corners. It gives what JTS gives, without its objects and its sorting. */
final class SmallHull {
    /** The march tests each vertex once for each corner, so beyond this many JTS is quicker. */
    private static final int MOST_VERTICES = 128;

    /** More than the relative error of a cross product of differences. */
    private static final double ROUNDING = 1e-14;

    private SmallHull() {}

    /** Null if there are too many vertices, or the hull has no area. */
    static byte @Nullable [] of(byte[] wkb) {
        int count = Wkb.vertexCount(wkb);
        double[] allX = new double[count];
        double[] allY = new double[count];
        int at = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++, at++) {
                allX[at] = path.x(i);
                allY[at] = path.y(i);
                if (!Double.isFinite(allX[at] * allX[at] + allY[at] * allY[at])) {
                    return null;
                }
            }
        }
        int outer = count < 3 ? 0 : dropInner(allX, allY);
        return outer < 3 || outer > MOST_VERTICES
                ? null
                : march(Arrays.copyOf(allX, outer), Arrays.copyOf(allY, outer));
    }

    /** Akl and Toussaint's filter: no vertex inside the four extreme ones is a corner. It moves the others to the front, and counts them. */
    private static int dropInner(double[] x, double[] y) {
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
        double[] cornerX = {x[west], x[south], x[east], x[north], x[west]};
        double[] cornerY = {y[west], y[south], y[east], y[north], y[west]};
        double sure = ROUNDING * (x[east] - x[west]) * (y[north] - y[south]) + Double.MIN_NORMAL;
        int kept = 0;
        for (int i = 0; i < x.length; i++) {
            boolean isInner = true;
            for (int side = 0; side < 4; side++) {
                double dx = cornerX[side + 1] - cornerX[side];
                double dy = cornerY[side + 1] - cornerY[side];
                isInner &= dx * (y[i] - cornerY[side]) - dy * (x[i] - cornerX[side]) > sure;
            }
            x[kept] = x[i];
            y[kept] = y[i];
            kept += isInner ? 0 : 1;
        }
        return kept;
    }

    private static byte @Nullable [] march(double[] x, double[] y) {
        int count = x.length;
        int first = 0;
        for (int i = 1; i < count; i++) {
            first = y[i] < y[first] || (y[i] == y[first] && x[i] < x[first]) ? i : first;
        }
        WkbBuilder hull = new WkbBuilder(count + 1).header(Kind.POLYGON).count(1);
        int slot = hull.reserveCount();
        int corners = 0;
        int corner = first;
        do {
            hull.vertex(x[corner], y[corner]);
            corner = next(x, y, corner);
        } while (++corners <= count && (x[corner] != x[first] || y[corner] != y[first]));
        hull.vertex(x[first], y[first]).fillCount(slot, corners + 1);
        return corners < 3 || corners > count ? null : hull.toBytes();
    }

    /** The vertex that has no other to its right, seen from a corner; of several in line, the farthest. */
    private static int next(double[] x, double[] y, int from) {
        int best = from;
        for (int i = 0; i < x.length; i++) {
            double forward = (x[best] - x[from]) * (y[i] - y[from]);
            double backward = (y[best] - y[from]) * (x[i] - x[from]);
            double sure = ROUNDING * (Math.abs(forward) + Math.abs(backward)) + Double.MIN_NORMAL;
            if (forward - backward > sure) {
                continue;
            }
            int side = best == from || i == from
                    ? 0
                    : CGAlgorithmsDD.orientationIndex(x[from], y[from], x[best], y[best], x[i], y[i]);
            if (side < 0 || (side == 0 && (isBeyond(x[from], x[best], x[i]) || isBeyond(y[from], y[best], y[i])))) {
                best = i;
            }
        }
        return best;
    }

    private static boolean isBeyond(double from, double best, double other) {
        return (best >= from && other > best) || (best <= from && other < best);
    }
}
