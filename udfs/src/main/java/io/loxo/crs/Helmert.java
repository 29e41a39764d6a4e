package io.loxo.crs;

import io.loxo.planar.metres.WorldPoint;
import java.util.List;

/**
 * Helmert's transformation from a datum to WGS 84, in the position vector convention of EPSG's guidance note 7-2. It
 * moves a point by three lengths in metres, turns it by three small angles in radians, and scales it by 1 + scale.
 */
record Helmert(double x, double y, double z, double rx, double ry, double rz, double scale) {
    static final Helmert NONE = new Helmert(0, 0, 0, 0, 0, 0, 0);

    private static final double ARC_SECOND = Math.toRadians(1.0 / 3600);

    /** Each step of the way back gains at least two digits, and the first guess is off by a few kilometres at most. */
    private static final int STEPS = 5;

    /** From the 3 or 7 numbers of +towgs84, which are metres, seconds of arc and parts per million. */
    static Helmert of(List<Double> p) {
        if (p.size() != 3 && p.size() != 7) {
            throw Crs.unknown("the shift to WGS 84", "needs 3 or 7 numbers, and has " + p.size());
        }
        return p.size() == 3
                ? new Helmert(p.get(0), p.get(1), p.get(2), 0, 0, 0, 0)
                : new Helmert(
                        p.get(0),
                        p.get(1),
                        p.get(2),
                        p.get(3) * ARC_SECOND,
                        p.get(4) * ARC_SECOND,
                        p.get(5) * ARC_SECOND,
                        p.get(6) * 1e-6);
    }

    /** A point's movement is linear in the parameters, so a weighted mean of them gives the mean of the movements. */
    Helmert plus(double weight, Helmert other) {
        return new Helmert(
                x + weight * other.x,
                y + weight * other.y,
                z + weight * other.z,
                rx + weight * other.rx,
                ry + weight * other.ry,
                rz + weight * other.rz,
                scale + weight * other.scale);
    }

    /** Moves a longitude and a latitude in place. The point is taken to lie on the datum's ellipsoid. */
    void toWgs84(double[] vertex, Ellipsoid figure) {
        if (movesNothing(figure)) {
            return;
        }
        double[] v = figure.toCartesian(vertex[0], vertex[1]);
        setDegrees(
                vertex,
                Ellipsoid.WGS84,
                v[0] + alongX(v[0], v[1], v[2]),
                v[1] + alongY(v[0], v[1], v[2]),
                v[2] + alongZ(v[0], v[1], v[2]));
    }

    /**
     * Undoes {@link #toWgs84} to a micrometre. The usual way back, which negates the parameters, misses by up to some
     * centimetres. It ignores their products, and it starts at height 0 although the way there ended at another height.
     * So this finds, by fixed-point iteration, the point on the vertical that came from the datum's ellipsoid.
     */
    void fromWgs84(double[] vertex, Ellipsoid figure) {
        if (movesNothing(figure)) {
            return;
        }
        double[] foot = Ellipsoid.WGS84.toCartesian(vertex[0], vertex[1]);
        // This vector is normal to WGS 84, and within a third of a percent of a metre long.
        double upX = foot[0] / Ellipsoid.WGS84.a();
        double upY = foot[1] / Ellipsoid.WGS84.a();
        double upZ = foot[2] * Ellipsoid.WGS84.a() / (Ellipsoid.WGS84.b() * Ellipsoid.WGS84.b());
        double height = 0;
        double vx = foot[0];
        double vy = foot[1];
        double vz = foot[2];
        for (int step = 0; step < STEPS; step++) {
            height -= step == 0 ? 0 : figure.roughHeight(vx, vy, vz);
            double nextX = foot[0] + height * upX - alongX(vx, vy, vz);
            double nextY = foot[1] + height * upY - alongY(vx, vy, vz);
            vz = foot[2] + height * upZ - alongZ(vx, vy, vz);
            vx = nextX;
            vy = nextY;
        }
        setDegrees(vertex, figure, vx, vy, vz);
    }

    private boolean movesNothing(Ellipsoid figure) {
        return x == 0
                && y == 0
                && z == 0
                && rx == 0
                && ry == 0
                && rz == 0
                && scale == 0
                && figure.isNear(Ellipsoid.WGS84);
    }

    private double alongX(double vx, double vy, double vz) {
        return x + scale * vx + ry * vz - rz * vy;
    }

    private double alongY(double vx, double vy, double vz) {
        return y + scale * vy + rz * vx - rx * vz;
    }

    private double alongZ(double vx, double vy, double vz) {
        return z + scale * vz + rx * vy - ry * vx;
    }

    /** A longitude beyond 180 stays on its turn of the globe. */
    private static void setDegrees(double[] vertex, Ellipsoid figure, double vx, double vy, double vz) {
        vertex[0] += WorldPoint.wrapLongitude(Math.toDegrees(Math.atan2(vy, vx)) - vertex[0]);
        vertex[1] = figure.latitude(vx, vy, vz);
    }
}
