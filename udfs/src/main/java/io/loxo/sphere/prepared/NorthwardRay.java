package io.loxo.sphere.prepared;

import io.loxo.planar.prepared.Place;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.wkb.PathCursor.Role;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Locates a point by the even-odd rule, along its meridian to the north pole. The pole itself may be inside a ring,
 * which then counts as one more crossing. An arc passes a meridian at one latitude, so comparing degrees settles most
 * edges, and only an edge that passes near the point needs trigonometry. Each polygon is counted alone, since a
 * collection's may overlap.
 *
 * <p>For a point on an edge along its meridian, the count is that of a point just east of it. Each such edge turns the
 * count round for the west, so the ray also learns which sides of the point are covered.
 */
final class NorthwardRay {
    private static final int NORTHWEST = 1;
    private static final int SOUTHWEST = 2;
    private static final int EAST = 4;
    private static final int ALL_SIDES = NORTHWEST | SOUTHWEST | EAST;

    private final double lon;
    private final double lat;
    private boolean isOdd;
    private boolean isOnThis;
    private boolean wasInside;
    private boolean wasOn;

    /** The sides that this polygon's edges along the meridian part from the east. */
    private int partedSides;

    private int coveredSides;

    /** Whether the point is on something that cannot be a seam: anything but a ring's edge along the meridian. */
    private boolean isOnOther;

    NorthwardRay(double lon, double lat) {
        this.lon = lon;
        this.lat = lat;
    }

    /** For the north pole if {@code pole} is 1, and the south pole if it is -1. */
    static Place atPole(List<GlobePath> paths, int pole) {
        NorthwardRay ray = new NorthwardRay(0, 90 * pole);
        for (GlobePath path : paths) {
            if (path.role() != Role.HOLE) {
                ray.startPart();
            }
            ray.isOnThis |= IntStream.range(0, path.size()).anyMatch(i -> path.lat(i) == ray.lat);
            ray.isOdd ^= path.isRing() && path.holdsPole(pole);
        }
        return ray.place();
    }

    void pass(GlobePath path, boolean holdsNorthPole) {
        if (path.role() != Role.HOLE) {
            startPart();
        }
        isOdd ^= holdsNorthPole;
        for (int end = Math.min(1, path.size() - 1); end < path.size(); end++) {
            passEdge(path, end);
        }
    }

    void startPart() {
        wasInside |= isOdd && !isOnThis;
        wasOn |= isOnThis;
        coveredSides |= isOdd ? ALL_SIDES ^ partedSides : partedSides;
        partedSides = 0;
        isOdd = false;
        isOnThis = false;
    }

    /** The ray ends inside a ring that holds the north pole. */
    void endInside() {
        isOdd = !isOdd;
    }

    /** A point is an edge of no length that ends at vertex 0. */
    void passEdge(GlobePath path, int end) {
        int start = Math.max(0, end - 1);
        double lon1 = path.lon(start);
        double lon2 = path.lon(end);
        // An edge owns its western end and not its eastern, so a ray through a vertex counts once.
        boolean spans = ((lon1 <= lon) != (lon2 <= lon)) == (Math.abs(lon2 - lon1) <= 180);
        if (!spans && lon1 != lon && lon2 != lon) {
            return;
        }
        double lat1 = path.lat(start);
        double lat2 = path.lat(end);
        double south = Math.min(lat1, lat2);
        double north = Math.max(lat1, lat2);
        if (lon1 == lon2) {
            if (lat >= south && lat <= north) {
                isOnThis = true;
                isOnOther |= !path.isRing();
                partedSides ^= (lat < north ? NORTHWEST : 0) | (lat > south ? SOUTHWEST : 0);
            }
            return;
        }
        double bulge = south == north && Math.abs(south) == 90 ? 0 : Arcs.mostBulge(Math.abs(path.east(end)));
        double northward = lat < south - bulge || lat > north + bulge
                ? south - lat
                : Arcs.passesNorthOf(lon, lat, lon1, lat1, lon2, lat2);
        isOnThis |= northward == 0;
        isOnOther |= northward == 0;
        isOdd ^= spans && northward > 0 && path.isRing();
    }

    Place place() {
        startPart();
        return wasInside ? Place.INSIDE : wasOn ? Place.BOUNDARY : Place.OUTSIDE;
    }

    /** As {@link #place}, but an edge along the meridian is no boundary if both of its sides are alike. */
    Place placeWithoutSeams() {
        Place place = place();
        if (place != Place.BOUNDARY || isOnOther) {
            return place;
        }
        return coveredSides == ALL_SIDES ? Place.INSIDE : coveredSides == 0 ? Place.OUTSIDE : Place.BOUNDARY;
    }
}
