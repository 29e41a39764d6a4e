package io.loxo.sphere;

import io.loxo.planar.metres.WorldPoint;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * Arithmetic on longitudes, which repeat after 360 degrees, and on the boxes that they bound.
 *
 * <p>A box on the globe has its west side above -180 and up to 180. If it lies across longitude 180, its east side is
 * beyond 180. One that goes all the way round runs from -180 to 180.
 */
public final class Longitudes {
    /** Files that were cut at longitude 180 miss it by rounding errors. This is a micrometre. */
    private static final double SEAM = 1e-11;

    /** Covers the rounding of a shift by a turn. */
    private static final double SLACK = 1e-9;

    private Longitudes() {}

    /** The canonical longitude of a meridian: above -180, and up to 180. */
    public static double canonical(double lon) {
        if (isInner(lon)) {
            return lon + 0.0;
        }
        double wrapped = Math.IEEEremainder(lon, 360) + 0.0;
        return Math.abs(wrapped) >= 180 - SEAM ? 180 : wrapped;
    }

    /** Whether a longitude lies strictly between -180 and 180. */
    public static boolean isInner(double lon) {
        return Math.abs(lon) < 180 - SEAM;
    }

    /** The degrees eastward from one canonical longitude to another, the short way. */
    public static double between(double from, double to) {
        double east = to - from;
        return east > 180 ? (to - 180) - (from + 180) : east < -180 ? (to + 180) - (from - 180) : east;
    }

    /** The same between longitudes that may lie in any turn of the globe. */
    public static double betweenStored(double from, double to) {
        double east = to - from;
        return Math.abs(east) < 180 ? east : between(WorldPoint.wrapLongitude(from), WorldPoint.wrapLongitude(to));
    }

    /** Brings a box into the form that is described above. */
    public static Envelope normalize(Envelope box) {
        if (box.getWidth() >= 360 - 4 * SLACK) {
            box.init(-180, 180, box.getMinY(), box.getMaxY());
        } else if (box.getMinX() <= -180 || box.getMinX() > 180) {
            double west = canonical(box.getMinX() - SLACK);
            box.init(west, west + box.getWidth() + 2 * SLACK, box.getMinY(), box.getMaxY());
        }
        return box;
    }

    /** The box, or its two pieces on either side of longitude 180. */
    public static List<Envelope> pieces(Envelope box) {
        return box.getMaxX() <= 180
                ? List.of(box)
                : List.of(
                        new Envelope(box.getMinX(), 180, box.getMinY(), box.getMaxY()),
                        new Envelope(-180, box.getMaxX() - 360 + SLACK, box.getMinY(), box.getMaxY()));
    }

    public static boolean meet(Envelope a, Envelope b) {
        return !a.isNull()
                && !b.isNull()
                && a.getMinY() <= b.getMaxY()
                && b.getMinY() <= a.getMaxY()
                && ((a.getMinX() <= b.getMaxX() && b.getMinX() <= a.getMaxX())
                        || a.getMaxX() - 360 + SLACK >= b.getMinX()
                        || b.getMaxX() - 360 + SLACK >= a.getMinX());
    }

    /** The narrowest box around some: it leaves out the widest gap between their longitudes. */
    public static Envelope around(List<Envelope> boxes) {
        Envelope all = new Envelope();
        boxes.forEach(all::expandToInclude);
        if (all.getWidth() <= 180 || boxes.size() == 1) {
            return all;
        }
        double reached = all.getMaxX() - 360;
        double widest = 0;
        Envelope around = new Envelope(-180, 180, all.getMinY(), all.getMaxY());
        for (Envelope box : boxes.stream()
                .filter(box -> !box.isNull())
                .sorted(Comparator.comparingDouble(Envelope::getMinX))
                .toList()) {
            if (box.getMinX() - reached > Math.max(widest, SLACK)) {
                widest = box.getMinX() - reached;
                around.init(box.getMinX(), reached + 360 + SLACK, all.getMinY(), all.getMaxY());
            }
            reached = Math.max(reached, box.getMaxX());
        }
        return normalize(around);
    }
}
