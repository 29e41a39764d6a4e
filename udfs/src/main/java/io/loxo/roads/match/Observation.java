package io.loxo.roads.match;

import io.loxo.sphere.Globe;

/**
 * One ping of a moving vehicle, or the mean place of all the pings of a standing one.
 *
 * @param arrival the time of the first ping, in microseconds
 * @param departure the time of the last ping
 */
record Observation(double lon, double lat, long arrival, long departure, int pings) {
    double metresTo(Observation other) {
        return Globe.ELLIPSOID.metres(lon, lat, other.lon, other.lat);
    }

    double secondsTo(Observation later) {
        return (double) (later.arrival - departure) / 1e6;
    }

    /** Pings that agree are no outlier. */
    boolean mayBeOutlier() {
        return pings == 1;
    }
}
