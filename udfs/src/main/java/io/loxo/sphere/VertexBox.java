package io.loxo.sphere;

import io.loxo.wkb.PathCursor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The box of an ordinary geography, read straight from its bytes: the box of its vertices, with a margin toward the pole
 * for the bulge of its arcs. A geography is ordinary if it keeps clear of the poles and of longitude 180, is less than
 * half a turn wide, and has only narrow edges. Its stored numbers are then canonical, and none of them is an error.
 *
 * <p>Longitude changes steadily along an arc, so only latitude needs a margin. An arc passes the latitudes of its ends
 * only if its apex lies between them. One end is then at most half the width w from the apex, and along a great circle
 * tan(lat) = tan(apex) cos(the longitude from the apex). So that end is lower by at most (1 - cos(w/2)) / (2 √cos(w/2))
 * radians, which is about w²/16 and below {@link Arcs#mostBulge}.
 */
public final class VertexBox {
    /** An edge narrower than this many degrees bulges so little that a bound on it will do. The bound is 40 m at most. */
    static final double NARROW = 0.5;

    /** Covers rounding, in degrees. */
    static final double SLACK = 1e-9;

    /** With these limits, the margins reach neither longitude 180 nor a pole. */
    private static final double FARTHEST_LONGITUDE = 180 - 2 * SLACK;

    private static final double FARTHEST_LATITUDE = 89.99;

    private VertexBox() {}

    /** A box that holds all of the arcs. Null if the geography is empty or is not ordinary. */
    public static @Nullable Envelope of(byte[] wkb) {
        double west = 180;
        double east = -180;
        double south = 90;
        double north = -90;
        double widest = 0;
        double slack = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            double before = path.x(0);
            for (int i = 0; i < path.size(); i++) {
                double lon = path.x(i);
                double lat = path.y(i);
                if (!(Math.abs(lon) < FARTHEST_LONGITUDE && Math.abs(lat) < FARTHEST_LATITUDE)) {
                    return null;
                }
                west = Math.min(west, lon);
                east = Math.max(east, lon);
                south = Math.min(south, lat);
                north = Math.max(north, lat);
                widest = Math.max(widest, Math.abs(lon - before));
                before = lon;
            }
            slack = path.size() > 1 ? SLACK : slack;
        }
        if (west > east || widest >= NARROW || east - west >= 180) {
            return null;
        }
        double margin = Arcs.mostBulge(widest) + slack;
        return new Envelope(
                west - slack, east + slack, south - (south < 0 ? margin : slack), north + (north > 0 ? margin : slack));
    }
}
