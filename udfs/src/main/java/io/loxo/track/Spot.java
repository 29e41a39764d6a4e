package io.loxo.track;

import io.loxo.jts.Jts;
import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Vector;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;

/** A ping with its place in space, where a distance costs three products. */
record Spot(Ping ping, Vector place) {
    static Spot of(Ping ping) {
        return new Spot(ping, Geocentric.of(ping.lon(), ping.lat()));
    }

    /**
     * The corners of the convex hull of some spots, one of which is the farthest from any place nearby. The hull is found on
     * a gnomonic chart, so the spots must lie well within a quarter of a turn of each other.
     */
    static List<Spot> hull(List<Spot> spots) {
        Vector origin = spots.get(0).place;
        Vector up = origin.unit();
        Vector east = up.cross(Math.abs(up.z()) < 0.5 ? new Vector(0, 0, 1) : new Vector(1, 0, 0))
                .unit();
        Vector north = up.cross(east);
        // The Z of each coordinate carries its spot's number through JTS.
        Coordinate[] flat = new Coordinate[spots.size()];
        Arrays.setAll(flat, i -> {
            Vector offset = spots.get(i).place.minus(origin);
            double height = spots.get(i).place.dot(up);
            return new Coordinate(offset.dot(east) / height, offset.dot(north) / height, i);
        });
        return Arrays.stream(new ConvexHull(flat, Jts.FACTORY).getConvexHull().getCoordinates())
                .mapToInt(corner -> (int) corner.z)
                .distinct()
                .mapToObj(spots::get)
                .toList();
    }
}
