package io.loxo.track;

import io.loxo.index.Boxes3D;
import io.loxo.jts.Jts;
import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;

/** A binary tree over runs of a track's pings, which finds those that are more than some metres from one. */
final class PingTree {
    static final int NONE = -1;

    private static final int LEAF = 8;
    private static final int AXES = 3;
    /** A smaller run is searched sooner than its hull is made. */
    private static final int SMALLEST_HULL = 64;
    /** Beyond this many metres the Earth is too round for a flat hull to name the farthest ping. */
    private static final double WIDEST_HULL = 100_000;
    /** More than the rounding of a chord, in metres. */
    private static final double SLACK = 1e-6;

    private final Pings track;
    private final double metres;
    /** Pings whose chord has a smaller square are within the metres, and those with a greater one than the next are not. */
    private final double surelyNear;

    private final double surelyFar;
    private final double[] places;
    /** A power of two. Node n has the children 2n and 2n + 1, and the leaves start at this number. */
    private final int leaves;

    private final Boxes3D boxes;

    private final Map<Integer, int[]> hulls = new HashMap<>();

    PingTree(Pings track, double metres) {
        this.track = track;
        this.metres = metres;
        double least = Globe.ELLIPSOID.leastRadius();
        surelyNear = Math.pow(Math.max(0, 2 * least * Math.sin(Math.min(1, metres / least / 2)) - SLACK), 2);
        surelyFar = Math.pow(metres + SLACK, 2);
        places = new double[AXES * track.size()];
        leaves = Boxes3D.leavesFor(track.size(), LEAF);
        boxes = new Boxes3D(2 * leaves);
        for (int ping = 0; ping < track.size(); ping++) {
            Vector place = Geocentric.of(track.lon(ping), track.lat(ping));
            places[AXES * ping] = place.x();
            places[AXES * ping + 1] = place.y();
            places[AXES * ping + 2] = place.z();
            boxes.include(leaves + ping / LEAF, place.x(), place.y(), place.z(), 0);
        }
        boxes.includeChildren();
    }

    /** The last ping from {@code first} on, and before the given one, that is too far from it; or {@link #NONE}. */
    int lastFar(int ping, int first) {
        int end = ping / LEAF * LEAF;
        int found = scan(ping, Math.max(first, end), ping);
        // Each step takes the largest node that ends where the search has got to.
        for (int size; found == NONE && end > first; end -= size) {
            size = Integer.lowestOneBit(end);
            found = search(ping, first, end - size, size);
        }
        return found;
    }

    /** The mean of some pings, both ends included. */
    byte[] centre(int first, int last) {
        Vector sum = new Vector(0, 0, 0);
        boolean moved = false;
        for (int ping = first; ping <= last; ping++) {
            sum = sum.plus(place(ping));
            moved |= track.lon(ping) != track.lon(first) || track.lat(ping) != track.lat(first);
        }
        Vector up = Geocentric.up(sum);
        return moved ? Wkb.point(up.lon(), up.lat()) : Wkb.point(track.lon(first), track.lat(first));
    }

    private int search(int ping, int first, int from, int size) {
        Vector own = place(ping);
        if (from + size <= first || boxes.spanSquared(node(from, size), own.x(), own.y(), own.z()) <= surelyNear) {
            return NONE;
        }
        if (size == LEAF) {
            return scan(ping, Math.max(first, from), from + size);
        }
        if (size >= SMALLEST_HULL && from >= first && metres <= WIDEST_HULL && !anyFar(ping, hull(from, size))) {
            return NONE;
        }
        int later = search(ping, first, from + size / 2, size / 2);
        return later != NONE ? later : search(ping, first, from, size / 2);
    }

    private int scan(int ping, int from, int to) {
        for (int other = to - 1; other >= from; other--) {
            if (isFar(ping, other)) {
                return other;
            }
        }
        return NONE;
    }

    private boolean anyFar(int ping, int[] others) {
        for (int other : others) {
            if (isFar(ping, other)) {
                return true;
            }
        }
        return false;
    }

    private boolean isFar(int a, int b) {
        double chord = place(a).chordSquared(place(b));
        return chord > surelyNear
                && (chord > surelyFar
                        || Globe.ELLIPSOID.metres(track.lon(a), track.lat(a), track.lon(b), track.lat(b)) > metres);
    }

    /** The corners of a run's convex hull, one of which is the farthest from any place. Its pings are all near each other. */
    private int[] hull(int from, int size) {
        if (size < SMALLEST_HULL) {
            return IntStream.range(from, from + size).toArray();
        }
        int[] known = hulls.get(node(from, size));
        if (known == null) {
            Vector origin = place(from);
            Vector east = origin.cross(
                            Math.abs(origin.z()) < origin.length() / 2 ? new Vector(0, 0, 1) : new Vector(1, 0, 0))
                    .unit();
            Vector north = origin.cross(east).unit();
            // The Z of each coordinate carries its ping through JTS.
            Coordinate[] flat = IntStream.concat(
                            IntStream.of(hull(from, size / 2)), IntStream.of(hull(from + size / 2, size / 2)))
                    .mapToObj(ping -> new Coordinate(
                            place(ping).minus(origin).dot(east),
                            place(ping).minus(origin).dot(north),
                            ping))
                    .toArray(Coordinate[]::new);
            known = Arrays.stream(
                            new ConvexHull(flat, Jts.FACTORY).getConvexHull().getCoordinates())
                    .mapToInt(corner -> (int) corner.z)
                    .distinct()
                    .toArray();
            hulls.put(node(from, size), known);
        }
        return known;
    }

    private int node(int from, int size) {
        return (leaves + from / LEAF) / (size / LEAF);
    }

    private Vector place(int ping) {
        return new Vector(places[AXES * ping], places[AXES * ping + 1], places[AXES * ping + 2]);
    }
}
