package io.loxo.search;

import io.loxo.index.CapsuleTree;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Globe;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.wkb.Wkb;

/**
 * Finds the k geographies nearest to a point, and measures as few of them as it can. It is a multi-step search with bounds
 * from both sides (Kriegel, Kröger, Kunath and Renz, "Generalizing the Optimality of Multi-step k-Nearest Neighbor Query
 * Processing", 2007). The {@link GlobeCapsules} give each entry a range in which its distance must lie, and the entries that
 * may be among the nearest make the shortlist. An entry whose range ends before all others begin is the next nearest. Only
 * where ranges overlap is a shape fetched and measured.
 *
 * <p>A distance is the geodesic to the point that is nearest on the sphere. So it lies between that angle times the
 * least radius of curvature, and that angle times the greatest.
 */
final class Shortlist implements CapsuleTree.Visitor {
    /** The list is kept in order by insertion, which suits only a short one. */
    static final int MOST_NEIGHBOURS = 32;

    private static final int MOST_RIVALS = 48;
    private static final double LEAST_FIFTH_TERM = 3.0 / 640;
    private static final double MOST_FIFTH_TERM = 0.026;
    private static final double LEAST_RADIUS = Globe.ELLIPSOID.leastRadius();

    /** What is this many times as far on the sphere is farther on WGS 84. That holds for angles, and so for their chords. */
    private static final double SPREAD = Globe.GREATEST_RADIUS / LEAST_RADIUS;

    private final ShapeIndex index;
    private final CapsuleTree.Search search;
    private final int k;

    /** The entries, with the two ends of each one's range: chords during the search, and metres after it. */
    private final int[] entries;

    private final double[] least;
    private final double[] most;
    private int count;
    private double limit;

    Shortlist(ShapeIndex index, int k) {
        this.index = index;
        this.k = k;
        this.entries = new int[2 * k + MOST_RIVALS];
        this.least = new double[entries.length];
        this.most = new double[entries.length];
        this.search = index.capsules().search(this);
    }

    /**
     * Writes the nearest entries within the metres, nearest first, and returns their number. It returns -1 if too many are
     * about as near as each other, as are duplicates or the houses of a far town.
     */
    int find(byte[] point, double metres, int[] nearest) {
        double[] place = GlobeCapsules.position(Wkb.x(point), Wkb.y(point));
        count = 0;
        limit = metres / LEAST_RADIUS;
        search.around(place[0], place[1], place[2], limit);
        if (limit < 0) {
            return -1;
        }
        dropBeyondLimit();
        for (int i = count - 1; i >= 0; i--) {
            least[i] = LEAST_RADIUS * angle(least[i], LEAST_FIFTH_TERM);
            most[i] = Globe.GREATEST_RADIUS * angle(most[i], MOST_FIFTH_TERM);
            moveBack(i);
        }
        int found = 0;
        while (found < k && found < count && least[found] <= metres) {
            boolean isClear = most[found] <= metres && (found + 1 == count || most[found] < least[found + 1]);
            if (isClear || isMeasured(found)) {
                nearest[found] = entries[found];
                found++;
            } else {
                least[found] =
                        GlobeDistances.distance(new PreparedShape(point), index.shape(entries[found]), Globe.ELLIPSOID);
                most[found] = least[found];
                moveBack(found);
            }
        }
        return found;
    }

    /** How many entries the last search has let through. */
    int size() {
        return count;
    }

    /** During the search the list is in the order of the ranges' upper ends, and the k-th of them sets the limit. */
    @Override
    public double visit(int entry, double distance, double radius) {
        double lower = distance * (1 - CapsuleTree.ROUNDING) - radius;
        double upper = distance * (1 + CapsuleTree.ROUNDING) + radius;
        if (count == entries.length) {
            dropBeyondLimit();
            if (count > entries.length - MOST_RIVALS / 4) {
                limit = -1;
                return limit;
            }
        }
        int at = 0;
        while (at < count && entries[at] != entry) {
            at++;
        }
        if (at == count) {
            count++;
        } else {
            lower = Math.min(lower, least[at]);
            upper = Math.min(upper, most[at]);
        }
        for (; at > 0 && upper < most[at - 1]; at--) {
            put(at, entries[at - 1], least[at - 1], most[at - 1]);
        }
        put(at, entry, lower, upper);
        if (count >= k && SPREAD * most[k - 1] < limit) {
            limit = SPREAD * most[k - 1];
        }
        return limit;
    }

    private void dropBeyondLimit() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (least[i] <= limit) {
                put(kept++, entries[i], least[i], most[i]);
            }
        }
        count = kept;
    }

    /**
     * Moves an entry to its place among those behind it, which are in the order of their ranges' lower ends. Where those
     * are equal, entries that are not measured come first, and the others follow by rank.
     */
    private void moveBack(int from) {
        int entry = entries[from];
        double lower = least[from];
        double upper = most[from];
        int at = from;
        for (; at + 1 < count && least[at + 1] <= lower; at++) {
            if (least[at + 1] == lower
                    && isMeasured(at + 1)
                    && (lower < upper || index.ranks[entry] <= index.ranks[entries[at + 1]])) {
                break;
            }
            put(at, entries[at + 1], least[at + 1], most[at + 1]);
        }
        put(at, entry, lower, upper);
    }

    /** A range from a capsule is never a single number, since no radius is 0. */
    private boolean isMeasured(int at) {
        return least[at] == most[at];
    }

    private void put(int at, int entry, double lower, double upper) {
        entries[at] = entry;
        least[at] = lower;
        most[at] = upper;
    }

    /**
     * The angle of a chord c is c + c³ / 24 + r c⁵, where r rises from 3 / 640 to 0.0253 at the antipode. A negative c
     * gives a negative angle, which is still a lower bound.
     */
    private static double angle(double chord, double rest) {
        double square = chord * chord;
        return chord * (1 + square * (1.0 / 24 + square * rest));
    }
}
