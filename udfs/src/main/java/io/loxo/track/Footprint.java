package io.loxo.track;

import io.loxo.index.Boxes3D;
import java.util.ArrayList;
import java.util.List;

/**
 * The ground that the pings of a stop cover. Only the corners of their convex hull can be the farthest from a new ping, so
 * the others are dropped now and then, and a van that is parked for a month takes as little memory as one that just came.
 */
final class Footprint {
    /** The spots are thinned when they are twice as many as the last time, and so many more. */
    private static final int SPARE = 256;

    private final Reach reach;
    private final Boxes3D box = new Boxes3D(1);
    private List<Spot> spots = new ArrayList<>();
    private int thinAt = SPARE;

    Footprint(Reach reach) {
        this.reach = reach;
    }

    boolean isFarFrom(Spot spot) {
        return !reach.holds(spot, box) && reach.isAnyFar(spot, spots);
    }

    void add(Spot spot) {
        if (!spots.isEmpty() && spots.get(spots.size() - 1).place().equals(spot.place())) {
            return;
        }
        spots.add(spot);
        box.include(0, spot.place().x(), spot.place().y(), spot.place().z(), 0);
        if (spots.size() >= thinAt) {
            spots = new ArrayList<>(reach.outermost(spots));
            thinAt = 2 * spots.size() + SPARE;
        }
    }

    List<Ping> corners() {
        return reach.outermost(spots).stream().map(Spot::ping).toList();
    }
}
