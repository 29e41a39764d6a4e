package io.loxo.sphere;

import org.jspecify.annotations.Nullable;

/**
 * Finds a hemisphere that holds some places, or shows that there is none.
 *
 * <p>The method is Elzinga and Hearn's for the smallest circle. It keeps the smallest cap around at most three of the
 * places, and widens it to take in the place that lies farthest outside. If those few fit no hemisphere, then all do
 * not. Unlike {@link Cap#around}, it stops as soon as the centre is good enough, which takes a few passes.
 */
public final class Hemisphere {
    /** How near to the rim a place may lie, as the cosine of its angle from the centre. This is 6 m. */
    private static final double LEAST_COSINE = 1e-6;

    /** Each round widens the cap by much of what is left, so only rounding could use these up. */
    private static final int MOST_ROUNDS = 200;

    private Vector[] rim;
    private Vector centre;

    /** Of the cap's radius. No centre has a greater cosine to all the places. */
    private double cosine = 1;

    private Hemisphere(Vector first) {
        rim = new Vector[] {first};
        centre = first;
    }

    /**
     * The centre of a hemisphere around the places, or null if there is none. The cosine to the farthest place is at
     * least the given share, below 1, of what the best centre would have.
     */
    public static @Nullable Vector around(Vector[] places, double share) {
        Hemisphere cap = new Hemisphere(places[0]);
        for (int round = 0; round < MOST_ROUNDS && cap.cosine >= LEAST_COSINE; round++) {
            Vector farthest = farthest(cap.centre, places);
            if (cap.centre.dot(farthest) >= share * cap.cosine) {
                return cap.centre;
            }
            cap.takeIn(farthest);
        }
        return null;
    }

    private static Vector farthest(Vector centre, Vector[] places) {
        Vector farthest = places[0];
        double least = centre.dot(farthest);
        for (Vector place : places) {
            double cosine = centre.dot(place);
            if (cosine < least) {
                least = cosine;
                farthest = place;
            }
        }
        return farthest;
    }

    /** The new rim is the place with one or two of the old rim. Each such cap is tried. */
    private void takeIn(Vector place) {
        Vector[] old = rim;
        cosine = -1;
        for (int i = 0; i < old.length; i++) {
            consider(place.plus(old[i]), old, place, old[i]);
            for (int j = 0; j < i; j++) {
                Vector normal = old[i].minus(place).cross(old[j].minus(place));
                consider(normal.dot(place) < 0 ? normal.times(-1) : normal, old, place, old[i], old[j]);
            }
        }
    }

    /** A direction of no length gives NaN, and is passed over. */
    private void consider(Vector direction, Vector[] old, Vector... through) {
        Vector candidate = direction.unit();
        double least = Math.min(candidate.dot(through[0]), candidate.dot(farthest(candidate, old)));
        if (least > cosine) {
            cosine = least;
            centre = candidate;
            rim = through;
        }
    }
}
