package io.loxo.track;

import io.loxo.shape.LoxoException;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import org.locationtech.jts.geom.Coordinate;

/** One position of a vehicle, with its time in seconds since 1970, as a track stores it. */
public record Ping(double lon, double lat, double seconds) {
    /** Adding 0 turns -0 into 0, so that pings at one place are equal. */
    public static Ping at(double lon, double lat, long micros) {
        return new Ping(lon + 0.0, lat + 0.0, (double) micros / Pings.MICROS_PER_SECOND);
    }

    public static Ping of(Pings track, int ping) {
        return new Ping(track.lon(ping), track.lat(ping), track.seconds(ping));
    }

    /** Microseconds since 1970. */
    public long time() {
        return Pings.micros(seconds);
    }

    public byte[] point() {
        return Wkb.point(lon, lat);
    }

    double metresTo(Ping other) {
        return Globe.ELLIPSOID.metres(lon, lat, other.lon, other.lat);
    }

    /** The place at a share of the way from this ping to the next. */
    Coordinate towards(Ping next, double share) {
        if (share == 0) {
            return new Coordinate(lon, lat);
        }
        if (lat == -next.lat && (Math.abs(lat) == 90 || Math.abs(Math.IEEEremainder(next.lon - lon, 360)) == 180)) {
            throw new LoxoException(
                    "Invalid track",
                    "the pings at (" + lon + ", " + lat + ") and (" + next.lon + ", " + next.lat
                            + ") are antipodes, so no one arc joins them. ST_DropJumps removes such pings");
        }
        return Arcs.along(new Coordinate(lon, lat), new Coordinate(next.lon, next.lat), share);
    }

    /** The place at a time between this ping and the next. */
    Coordinate placeAt(long time, Ping next) {
        long start = time();
        return towards(next, (double) (time - start) / (double) (next.time() - start));
    }
}
