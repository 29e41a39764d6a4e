package io.loxo.crs;

import io.loxo.index.Boxes;
import io.loxo.planar.metres.WorldPoint;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Where an ellipsoid lies against WGS 84.
 *
 * @param shifts the better first. With none, degrees are taken as they are
 */
record Datum(Ellipsoid ellipsoid, List<Shift> shifts) {
    private static final double ARC_SECOND = Math.toRadians(1.0 / 3600);

    /** Helmert's seven parameters as +towgs84 gives them, and the degrees in which they hold. East may be beyond 180. */
    record Shift(Envelope area, List<Double> parameters, boolean isZero) {
        Shift(Envelope area, List<Double> parameters) {
            this(area, parameters, Collections.frequency(parameters, 0.0) == parameters.size());
        }

        static Shift everywhere(List<Double> parameters) {
            if (parameters.size() != 3 && parameters.size() != 7) {
                throw Crs.unknown("the shift to WGS 84", "needs 3 or 7 numbers, and has " + parameters.size());
            }
            return new Shift(
                    new Envelope(-180, 180, -90, 90),
                    Stream.concat(parameters.stream(), Stream.generate(() -> 0.0))
                            .limit(7)
                            .toList());
        }
    }

    /** Both move a longitude and a latitude in place. */
    void toWgs84(double[] vertex) {
        if (!shifts.isEmpty()) {
            move(vertex, shiftAt(vertex), ellipsoid, Ellipsoid.WGS84, 1);
        }
    }

    /** The datum's own degrees choose the shift, as on the way in. Near an area's border, those of WGS 84 choose another. */
    void fromWgs84(double[] vertex) {
        if (shifts.isEmpty()) {
            return;
        }
        double lon = vertex[0];
        double lat = vertex[1];
        Shift guess = shiftAt(vertex);
        move(vertex, guess, Ellipsoid.WGS84, ellipsoid, -1);
        if (vertex[0] == lon && vertex[1] == lat) {
            return;
        }
        Shift own = shiftAt(vertex);
        if (!own.equals(guess)) {
            vertex[0] = lon;
            vertex[1] = lat;
            move(vertex, own, Ellipsoid.WGS84, ellipsoid, -1);
        }
    }

    private static void move(double[] vertex, Shift shift, Ellipsoid from, Ellipsoid to, int sign) {
        if (shift.isZero && from.isNear(to)) {
            return;
        }
        List<Double> p = shift.parameters;
        double[] v = from.toCartesian(vertex[0], vertex[1]);
        double scale = p.get(6) * 1e-6;
        double x = v[0] + sign * (p.get(0) + scale * v[0] + ARC_SECOND * (p.get(4) * v[2] - p.get(5) * v[1]));
        double y = v[1] + sign * (p.get(1) + scale * v[1] + ARC_SECOND * (p.get(5) * v[0] - p.get(3) * v[2]));
        double z = v[2] + sign * (p.get(2) + scale * v[2] + ARC_SECOND * (p.get(3) * v[1] - p.get(4) * v[0]));
        vertex[0] += WorldPoint.wrapLongitude(Math.toDegrees(Math.atan2(y, x)) - vertex[0]);
        vertex[1] = to.latitude(x, y, z);
    }

    /** The best that holds here, or else the nearest. */
    private Shift shiftAt(double[] vertex) {
        double lon = WorldPoint.wrapLongitude(vertex[0]);
        double lat = vertex[1];
        for (int i = 0; i < shifts.size(); i++) {
            Envelope area = shifts.get(i).area;
            if (area.intersects(lon, lat) || area.intersects(lon + 360, lat)) {
                return shifts.get(i);
            }
        }
        Shift nearest = shifts.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < shifts.size(); i++) {
            Envelope area = shifts.get(i).area;
            double gap = Boxes.gap(lat, lat, area.getMinY(), area.getMaxY())
                    + Math.min(
                            Boxes.gap(lon, lon, area.getMinX(), area.getMaxX()),
                            Boxes.gap(lon + 360, lon + 360, area.getMinX(), area.getMaxX()));
            if (gap < least) {
                least = gap;
                nearest = shifts.get(i);
            }
        }
        return nearest;
    }
}
