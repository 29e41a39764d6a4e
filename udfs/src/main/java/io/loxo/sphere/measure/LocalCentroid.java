package io.loxo.sphere.measure;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.LocalPlace;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Dimension;

/**
 * The centre of mass of a geography that lies within 60 degrees of its first vertex. It takes the sums of {@link
 * GlobeCentroid} in the frame of that vertex: east, north and up. There each vertex follows from differences of degrees,
 * which need only short series. The large terms that cancel round a ring can be left out, so the smallest ring keeps its
 * digits.
 */
final class LocalCentroid {
    /** One minus the cosine of 60 degrees. */
    private static final double FARTHEST = 0.5;

    /** A sum below this share of its terms is noise. */
    private static final double NOISE = 1e-12;

    /** Below this square of a chord, the series of its angle over its sine is exact to the rounding. */
    private static final double SHORT_CHORD = 0.001;

    private final double originLon;
    private final double originLat;
    private final double sin;
    private final double cos;

    /** The current vertex as a unit vector. Its way up is 1 less {@link #drop}. */
    private double east;

    private double north;
    private double drop;

    private double momentEast;
    private double momentNorth;
    private double momentUp;
    private double terms;
    private boolean isFar;

    private LocalCentroid(double originLon, double originLat) {
        this.originLon = originLon;
        this.originLat = originLat;
        this.sin = SmallAngles.sinDegrees(originLat);
        this.cos = SmallAngles.cosDegrees(originLat);
    }

    /** Null if the shape is empty, reaches too far, or has a coordinate that is not on the globe. */
    static byte @Nullable [] of(byte[] wkb) {
        // A polygon with no area counts as its rings, and a line with no length as a point.
        for (int dimension = Dimension.A; dimension >= Dimension.P; dimension--) {
            PathCursor path = new PathCursor(wkb);
            if (!path.next()) {
                return null;
            }
            LocalCentroid sum = new LocalCentroid(path.x(0), path.y(0));
            do {
                sum.add(path, dimension);
            } while (path.next());
            if (sum.isFar) {
                return null;
            }
            if (Math.abs(sum.momentUp) > NOISE * sum.terms) {
                return sum.centre();
            }
        }
        return null;
    }

    /** A path of too low a dimension waits for a later round, and is only checked in this one. */
    private void add(PathCursor path, int dimension) {
        moveTo(path.x(0), path.y(0));
        if (dimension == Dimension.A && path.isRing()) {
            GlobePath.checkEnclosesSomething(path);
            addRing(path);
        } else if (dimension == Dimension.L) {
            addLine(path);
        } else if (dimension == Dimension.P) {
            add(1, east, north, 1 - drop);
        } else {
            for (int i = 1; i < path.size(); i++) {
                moveTo(path.x(i), path.y(i));
            }
        }
    }

    private void moveTo(double lon, double lat) {
        LocalPlace place = LocalPlace.of(sin, cos, Longitudes.betweenStored(originLon, lon), lat - originLat);
        east = place.east();
        north = place.north();
        drop = place.drop();
        if (!(drop < FARTHEST && Math.abs(lat) <= 90)) {
            isFar = true;
        }
    }

    /**
     * An edge from a to b adds a × b times its angle over its sine. The part of a × b that is linear in b - a sums to
     * nothing round the ring, so only its excess over a weight of 1 is added.
     */
    private void addRing(PathCursor ring) {
        double sumEast = 0;
        double sumNorth = 0;
        double sumUp = 0;
        double size = 0;
        for (int i = 1; i < ring.size(); i++) {
            double fromEast = east;
            double fromNorth = north;
            double fromDrop = drop;
            moveTo(ring.x(i), ring.y(i));
            double excess = excess(squared(east - fromEast, north - fromNorth, drop - fromDrop));
            sumEast += (1 + excess) * (fromDrop * north - fromNorth * drop) - excess * (north - fromNorth);
            sumNorth += (1 + excess) * (fromEast * drop - fromDrop * east) + excess * (east - fromEast);
            sumUp += (1 + excess) * (fromEast * north - fromNorth * east);
            size += Math.abs(fromEast * north) + Math.abs(fromNorth * east);
        }
        add(sumUp > 0 == (ring.role() == PathCursor.Role.SHELL) ? 1 : -1, sumEast, sumNorth, sumUp);
        terms += size;
    }

    /** An edge adds the direction of its middle times its chord. */
    private void addLine(PathCursor line) {
        for (int i = 1; i < line.size(); i++) {
            double fromEast = east;
            double fromNorth = north;
            double fromDrop = drop;
            moveTo(line.x(i), line.y(i));
            double chordSquared = squared(east - fromEast, north - fromNorth, drop - fromDrop);
            add(Math.sqrt(chordSquared / (4 - chordSquared)), fromEast + east, fromNorth + north, 2 - fromDrop - drop);
        }
    }

    private void add(double weight, double toEast, double toNorth, double up) {
        momentEast += weight * toEast;
        momentNorth += weight * toNorth;
        momentUp += weight * up;
    }

    private static double squared(double x, double y, double z) {
        return x * x + y * y + z * z;
    }

    /** How much an arc's angle over its sine exceeds 1, from the square of its chord. */
    private static double excess(double square) {
        if (square < SHORT_CHORD) {
            return square * (1.0 / 6 + square * (1.0 / 30 + square * (1.0 / 140 + square * (1.0 / 630))));
        }
        double angle = 2 * Math.asin(Math.sqrt(square) / 2);
        return angle / Math.sin(angle) - 1;
    }

    private byte[] centre() {
        double toEast = momentEast / momentUp;
        double toNorth = momentNorth / momentUp;
        double outward = cos - toNorth * sin;
        double across = Math.sqrt(outward * outward + toEast * toEast);
        double beyond = outward > 0 ? toEast * toEast / (across + outward) : across - outward;
        double lon = WorldPoint.wrapLongitude(originLon) + Math.toDegrees(SmallAngles.atan2(toEast, outward));
        double lat = originLat + Math.toDegrees(SmallAngles.atan2(toNorth - beyond * sin, 1 + beyond * cos));
        return Wkb.point(WorldPoint.wrapLongitude(lon), Math.max(-90, Math.min(90, lat)));
    }
}
