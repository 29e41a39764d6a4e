package io.loxo.sphere.chart;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/**
 * The box of a geography's vertices, if a flat map of its stored degrees shows it rightly but for the bending of its
 * edges. That is so for nearly all real shapes, those that were cut at longitude 180 or closed over a pole included. It asks
 * less than {@link io.loxo.sphere.VertexBox} does of an ordinary shape, since it is a box on the flat map and not on the globe.
 *
 * @param bulge no arc passes the latitudes of its ends by more degrees than this
 */
record FlatBounds(double west, double south, double east, double north, double bulge) {
    /** A smaller shape is scanned again each time, which is quicker than keeping an object for each row of an index. */
    private static final int SMALLEST_KEPT_BYTES = 256;

    private record Kept(@Nullable FlatBounds bounds) {}

    /**
     * Null for a shape that the flat map does not show rightly, for bad input and for an empty shape. It is null for a
     * collection too, since whether its parts adjoin may depend on the bending.
     */
    static @Nullable FlatBounds of(PreparedShape shape) {
        return shape.wkb().length < SMALLEST_KEPT_BYTES
                ? of(shape.wkb())
                : shape.attachment(Kept.class, whole -> new Kept(of(whole.wkb())))
                        .bounds();
    }

    /** Whether a place of this shape and one of the other can be the same on the globe, but differ on the flat map. */
    boolean sharesMapBorderWith(FlatBounds other) {
        return (reachesSeam() && other.reachesSeam())
                || (north == 90 && other.north == 90)
                || (south == -90 && other.south == -90);
    }

    /** Whether the boxes around the arcs meet. */
    boolean meets(FlatBounds other) {
        double bulges = bulge + other.bulge;
        return west <= other.east
                && other.west <= east
                && south <= other.north + bulges
                && other.south <= north + bulges;
    }

    /** The sum of the box's width and height. */
    double size() {
        return east - west + north - south;
    }

    private boolean reachesSeam() {
        return !Longitudes.isInner(west) || !Longitudes.isInner(east);
    }

    private static @Nullable FlatBounds of(byte[] wkb) {
        if (Wkb.kind(wkb) == Kind.GEOMETRYCOLLECTION) {
            return null;
        }
        FlatBounds all = null;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            FlatBounds one = of(path);
            if (one == null) {
                return null;
            }
            all = all == null ? one : all.and(one);
        }
        return all;
    }

    private static @Nullable FlatBounds of(PathCursor path) {
        double lon = path.x(0);
        double lat = path.y(0);
        double west = lon;
        double east = lon;
        double south = lat;
        double north = lat;
        double widest = 0;
        // A NaN passes every comparison below, but not this sum.
        double sum = lon + lat;
        for (int i = 1; i < path.size(); i++) {
            double width = Math.abs(path.x(i) - lon);
            lon = path.x(i);
            lat = path.y(i);
            sum += lon + lat;
            west = lon < west ? lon : west;
            east = lon > east ? lon : east;
            south = lat < south ? lat : south;
            north = lat > north ? lat : north;
            widest = width > widest ? width : widest;
        }
        if (Double.isNaN(sum) || west < -180 || east > 180 || south < -90 || north > 90) {
            return null;
        }
        if (south == -90 || north == 90) {
            widest = path.isRing() ? widestOffPoles(path) : Double.POSITIVE_INFINITY;
        }
        FlatBounds bounds = new FlatBounds(west, south, east, north, Arcs.mostBulge(widest) + Lens.ROUNDING);
        // The two ends of a line could be one place on the seam, and so be no boundary.
        boolean isShown = path.isRing() ? east - west < 180 || bounds.holdsSmallerSideOf(path) : !bounds.reachesSeam();
        return isShown && widest <= Lens.WIDEST_EDGE ? bounds : null;
    }

    /** An edge along a pole has no length. The result is infinite unless the ring reaches the poles along meridians. */
    private static double widestOffPoles(PathCursor ring) {
        double widest = 0;
        for (int i = 1; i < ring.size(); i++) {
            double width = Math.abs(ring.x(i) - ring.x(i - 1));
            double height = Math.abs(ring.y(i) - ring.y(i - 1));
            if (Math.abs(ring.y(i)) < 90 && Math.abs(ring.y(i - 1)) < 90) {
                widest = Math.max(widest, width);
            } else if (height == 180 || (height > 0 && width > 0)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return widest;
    }

    /** What a ring encloses on the flat map is its smaller side if its box covers less than half the globe. */
    private boolean holdsSmallerSideOf(PathCursor ring) {
        double top = Math.sin(Math.toRadians(Math.min(90, north + bulge)));
        double bottom = Math.sin(Math.toRadians(Math.max(-90, south - bulge)));
        return (east - west) * (top - bottom) < 360 && !GlobePath.isBand(ring);
    }

    private FlatBounds and(FlatBounds other) {
        return new FlatBounds(
                Math.min(west, other.west),
                Math.min(south, other.south),
                Math.max(east, other.east),
                Math.max(north, other.north),
                Math.max(bulge, other.bulge));
    }
}
