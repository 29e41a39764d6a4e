package io.loxo.track;

import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** When two tracks are nearest to each other, and how near. */
public record Approach(long time, double metres) {
    /** A step is cut into pieces of at most this many radians, about 6 km, along which it is as good as straight. */
    private static final double LONGEST_PIECE = 0.001;
    /** A later approach must be so many metres nearer to replace an earlier one, so that rounding breaks no tie. */
    private static final double ROUNDING = 1e-6;

    /** One track, as a walk through time sees it. */
    private static final class Mover {
        private final Pings track;
        private int ping;

        Mover(Pings track, long time) {
            this.track = track;
            this.ping = Positions.pingBefore(track, time);
        }

        /** The end of the piece that starts at a time. */
        long advance(long time) {
            ping += track.time(ping + 1) == time ? 1 : 0;
            double across = Math.abs(Math.IEEEremainder(track.lon(ping + 1) - track.lon(ping), 360));
            double pieces =
                    Math.ceil(Math.toRadians(across + Math.abs(track.lat(ping + 1) - track.lat(ping))) / LONGEST_PIECE);
            long end = track.time(ping + 1);
            return pieces <= 1 ? end : Math.min(end, time + 1 + (long) ((double) (end - track.time(ping)) / pieces));
        }

        Coordinate at(long time) {
            return Positions.at(track, ping, time);
        }

        Vector place(long time) {
            return Geocentric.of(Vector.of(at(time)));
        }
    }

    /** The earliest of the closest approaches. Null if the tracks share no time. */
    public static @Nullable Approach of(Pings a, Pings b) {
        long time = Math.max(a.start(), b.start());
        long end = Math.min(a.end(), b.end());
        if (time > end) {
            return null;
        }
        Mover one = new Mover(a, time);
        Mover other = new Mover(b, time);
        Vector apart = one.place(time).minus(other.place(time));
        long when = time;
        double least = apart.length();
        while (time < end) {
            long next = Math.min(one.advance(time), other.advance(time));
            Vector later = one.place(next).minus(other.place(next));
            Vector drift = later.minus(apart);
            double share = -apart.dot(drift) / drift.dot(drift);
            if (share > 0) {
                long candidate = share >= 1 ? next : time + Math.round(share * (double) (next - time));
                double chord =
                        (candidate == next ? later : one.place(candidate).minus(other.place(candidate))).length();
                if (chord < least - ROUNDING) {
                    least = chord;
                    when = candidate;
                }
            }
            time = next;
            apart = later;
        }
        Coordinate here = new Mover(a, when).at(when);
        Coordinate there = new Mover(b, when).at(when);
        return new Approach(when, Globe.ELLIPSOID.metres(here.x, here.y, there.x, there.y));
    }

    /** NaN if the tracks share no time. */
    public static double metres(byte[] a, byte[] b) {
        Approach closest = of(new Pings(a), new Pings(b));
        return closest == null ? Double.NaN : closest.metres;
    }
}
