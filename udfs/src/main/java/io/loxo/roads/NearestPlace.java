package io.loxo.roads;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.LocalPlace;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import net.sf.geographiclib.Constants;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds the place of a line that is nearest to a point. Segments nearby are measured on the gnomonic projection about the point,
 * scaled to the ellipsoid there, where they are straight and need no trigonometry. Others are measured on the globe.
 */
final class NearestPlace {
    private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);

    /** The versine of 9 km, within which the projection is right to a few centimetres. */
    private static final double GREATEST_DROP = 1e-6;

    private final Lines lines;
    private final double lon;
    private final double lat;
    private final double sinLat;
    private final double cosLat;
    private final double eastRadius;
    private final double northRadius;

    private double leastSquared = Double.POSITIVE_INFINITY;
    private int segment;
    private double fraction;

    NearestPlace(Lines lines, double lon, double lat) {
        this.lines = lines;
        this.lon = lon;
        this.lat = lat;
        sinLat = SmallAngles.sinDegrees(lat);
        cosLat = SmallAngles.cosDegrees(lat);
        double flattening = 1 - ECCENTRICITY_SQUARED * sinLat * sinLat;
        eastRadius = Constants.WGS84_a / Math.sqrt(flattening);
        northRadius = eastRadius * (1 - ECCENTRICITY_SQUARED) / flattening;
    }

    /** Takes in the segments between two vertices of the line. */
    void consider(int first, int last) {
        double fromX = Double.NaN;
        double fromY = Double.NaN;
        for (int vertex = first; vertex <= last; vertex++) {
            LocalPlace place = LocalPlace.of(
                    sinLat, cosLat, Longitudes.betweenStored(lon, lines.lon(vertex)), lines.lat(vertex) - lat);
            // So small a drop makes this the reciprocal of the cosine.
            double scale = place.drop() < GREATEST_DROP ? 1 + place.drop() : Double.NaN;
            double x = place.east() * scale * eastRadius;
            double y = place.north() * scale * northRadius;
            if (!Double.isNaN(x + fromX)) {
                onPlane(vertex - 1, fromX, fromY, x, y);
            } else if (vertex > first) {
                onGlobe(vertex - 1);
            }
            fromX = x;
            fromY = y;
        }
    }

    double distance() {
        return Math.sqrt(leastSquared);
    }

    double offset(int edge) {
        double start = lines.offset(edge, segment);
        double end = lines.offset(edge, segment + 1);
        return fraction < 1 ? Math.min(end, start + fraction * (end - start)) : end;
    }

    /** Makes ready for another line. */
    void reset() {
        leastSquared = Double.POSITIVE_INFINITY;
    }

    private void onPlane(int start, double fromX, double fromY, double toX, double toY) {
        double dx = toX - fromX;
        double dy = toY - fromY;
        double ahead = -(fromX * dx + fromY * dy);
        double lengthSquared = dx * dx + dy * dy;
        if (ahead <= 0) {
            offer(start, 0, fromX * fromX + fromY * fromY);
        } else if (ahead >= lengthSquared) {
            offer(start, 1, toX * toX + toY * toY);
        } else {
            double across = fromX * dy - fromY * dx;
            offer(start, ahead / lengthSquared, across * across / lengthSquared);
        }
    }

    private void onGlobe(int start) {
        Coordinate from = lines.place(start);
        Coordinate to = lines.place(start + 1);
        Vector a = Vector.of(from);
        Vector b = Vector.of(to);
        Coordinate closest = Arcs.closest(Vector.of(lon, lat), a, b, from, to);
        double metres = Globe.ELLIPSOID.metres(lon, lat, closest.x, closest.y);
        double angle = a.angle(b);
        offer(start, angle > 0 ? a.angle(Vector.of(closest)) / angle : 0, metres * metres);
    }

    private void offer(int start, double share, double distanceSquared) {
        if (distanceSquared < leastSquared) {
            leastSquared = distanceSquared;
            segment = start;
            fraction = share;
        }
    }
}
