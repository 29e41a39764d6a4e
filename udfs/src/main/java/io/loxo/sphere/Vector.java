package io.loxo.sphere;

import io.loxo.planar.metres.WorldPoint;
import org.locationtech.jts.geom.Coordinate;

/** A direction from the centre of the globe. One of length 1 is a place. */
public record Vector(double x, double y, double z) {
    /** Longitudes that differ by whole turns give the very same numbers. */
    public static Vector of(double lon, double lat) {
        if (Math.abs(lat) == 90) {
            return new Vector(0, 0, Math.signum(lat));
        }
        double lambda = Math.toRadians(Longitudes.canonical(lon));
        double phi = Math.toRadians(lat);
        double across = Math.cos(phi);
        return new Vector(across * Math.cos(lambda), across * Math.sin(lambda), Math.sin(phi));
    }

    public static Vector of(Coordinate lonLat) {
        return of(lonLat.x, WorldPoint.checkLatitude(lonLat.y));
    }

    public double lon() {
        return Math.toDegrees(Math.atan2(y, x)) + 0.0;
    }

    public double lat() {
        return Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y))) + 0.0;
    }

    public Coordinate lonLat() {
        return new Coordinate(lon(), lat());
    }

    public Vector plus(Vector other) {
        return new Vector(x + other.x, y + other.y, z + other.z);
    }

    public Vector minus(Vector other) {
        return new Vector(x - other.x, y - other.y, z - other.z);
    }

    public Vector times(double factor) {
        return new Vector(x * factor, y * factor, z * factor);
    }

    public double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vector unit() {
        return times(1 / length());
    }

    /** The square of the straight line to another place. It orders distances as the angle does, and costs far less. */
    public double chordSquared(Vector other) {
        Vector chord = minus(other);
        return chord.dot(chord);
    }

    /** The radians to another place. */
    public double angle(Vector other) {
        return 2 * SmallAngles.atan2(minus(other).length(), plus(other).length());
    }
}
