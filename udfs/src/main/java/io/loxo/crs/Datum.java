package io.loxo.crs;

import java.util.List;

/**
 * Where an ellipsoid lies against WGS 84.
 *
 * <p>An old datum has several published shifts, each for its own area. PROJ takes the best one that holds at each vertex,
 * which tears a shape apart where two areas meet. Here a shift holds in full in its area, and fades into the next best
 * across a band around it. The result is continuous and depends only on the place, so all shapes and all grids on the
 * datum move alike. One shift for each system would be continuous too, but it lies four times as far from PROJ on
 * average, and it parts neighbours that are stored in different zones.
 *
 * @param shifts the better first. With none, degrees are taken as they are
 */
record Datum(Ellipsoid ellipsoid, List<Shift> shifts) {
    /** In degrees, a micrometre. */
    private static final double SETTLED = 1e-11;

    /** Nearly every band needs three steps, and the steepest needs twenty. */
    private static final int MOST_STEPS = 30;

    /** Both move a longitude and a latitude in place. */
    void toWgs84(double[] vertex) {
        if (!shifts.isEmpty()) {
            helmertAt(vertex).toWgs84(vertex, ellipsoid);
        }
    }

    /** The datum's own degrees choose the shift, as on the way in, so in a band they are found by fixed-point iteration. */
    void fromWgs84(double[] vertex) {
        if (shifts.isEmpty()) {
            return;
        }
        double lon = vertex[0];
        double lat = vertex[1];
        Helmert tried = helmertAt(vertex);
        for (int step = 0; step < MOST_STEPS; step++) {
            double lastLon = vertex[0];
            double lastLat = vertex[1];
            vertex[0] = lon;
            vertex[1] = lat;
            tried.fromWgs84(vertex, ellipsoid);
            if (Math.abs(vertex[0] - lastLon) + Math.abs(vertex[1] - lastLat) < SETTLED) {
                return;
            }
            Helmert own = helmertAt(vertex);
            if (own.equals(tried)) {
                return;
            }
            tried = own;
        }
    }

    /** Whether the same degrees are the same place on both. Files round the radii of an ellipsoid in different ways. */
    boolean isSameAs(Datum other) {
        return ellipsoid.isNear(other.ellipsoid) && shifts.equals(other.shifts);
    }

    /** Whether no shift fades into another within so many degrees of longitude and of latitude from a place. */
    boolean hasOneShiftAround(double lon, double lat, double degrees) {
        return shifts.size() <= 1
                || shifts.stream()
                        .filter(shift -> shift.gap(lon, lat) < shift.band() + 2 * degrees)
                        .findFirst()
                        .filter(best -> best.holdsAround(lon, lat, degrees))
                        .isPresent();
    }

    /** Each shift takes its weight of the share that the better ones have left. */
    private Helmert helmertAt(double[] vertex) {
        if (shifts.size() == 1) {
            return shifts.get(0).helmert();
        }
        Helmert blend = Helmert.NONE;
        double left = 1;
        for (int i = 0; i < shifts.size() && left > 0; i++) {
            Shift shift = shifts.get(i);
            double share = left * shift.weight(vertex[0], vertex[1]);
            if (share == 1) {
                return shift.helmert();
            }
            if (share > 0) {
                blend = blend.plus(share, shift.helmert());
                left -= share;
            }
        }
        return left > 0 ? blend.plus(left, outsideAllAreas(vertex)) : blend;
    }

    /** Shepard's inverse distance weighting, with a power so high that the nearest area has nearly all the weight. */
    private Helmert outsideAllAreas(double[] vertex) {
        Helmert sum = Helmert.NONE;
        double total = 0;
        for (Shift shift : shifts) {
            double gap = shift.gap(vertex[0], vertex[1]);
            double weight = 1 / (gap * gap * gap * gap);
            sum = sum.plus(weight, shift.helmert());
            total += weight;
        }
        return Helmert.NONE.plus(1 / total, sum);
    }
}
