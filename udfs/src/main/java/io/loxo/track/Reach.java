package io.loxo.track;

import io.loxo.index.Boxes3D;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import java.util.List;

/** Tells whether spots are more than some metres apart. Their chord settles all but the close calls. */
final class Reach {
    /** More than the rounding of a chord, in metres. */
    private static final double SLACK = 1e-6;

    /** Spots that may lie farther apart than this do not fit one chart. */
    private static final double WIDEST_HULL = 3e6;

    private final double metres;
    /** Spots whose chord has a smaller square are within the metres, and those with a greater one than the next are not. */
    private final double surelyNear;

    private final double surelyFar;

    Reach(double metres) {
        this.metres = metres;
        double least = Globe.ELLIPSOID.leastRadius();
        surelyNear = Math.pow(Math.max(0, 2 * least * Math.sin(Math.min(1, metres / least / 2)) - SLACK), 2);
        surelyFar = Math.pow(metres + SLACK, 2);
    }

    boolean isFar(Spot a, Spot b) {
        double chord = a.place().chordSquared(b.place());
        return chord > surelyNear && (chord > surelyFar || a.ping().metresTo(b.ping()) > metres);
    }

    boolean isAnyFar(Spot spot, List<Spot> others) {
        for (Spot other : others) {
            if (isFar(spot, other)) {
                return true;
            }
        }
        return false;
    }

    /** Whether all of the first box is surely near. */
    boolean holds(Spot spot, Boxes3D box) {
        Vector own = spot.place();
        return box.spanSquared(0, own.x(), own.y(), own.z()) <= surelyNear;
    }

    /** Of spots that are all near each other, those that can be the farthest from another place. */
    List<Spot> outermost(List<Spot> spots) {
        return metres <= WIDEST_HULL && spots.size() > 2 ? Spot.hull(spots) : spots;
    }
}
