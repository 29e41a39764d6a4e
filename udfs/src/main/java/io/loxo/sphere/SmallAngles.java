package io.loxo.sphere;

import java.util.stream.IntStream;

/** Trigonometry that takes a few terms of Taylor's series where the angle is small, and is then several times faster. */
public final class SmallAngles {
    /** Below these, the terms that are left out are smaller than the rounding. */
    private static final double SMALL_ANGLE = 0.05;

    private static final double SMALL_TANGENT = 0.03;

    /** The sine of each whole degree from -90 to 180, which holds the cosines of the latitudes too. */
    private static final double[] SINES = IntStream.rangeClosed(-90, 180)
            .mapToDouble(degrees -> StrictMath.sin(Math.toRadians(Math.min(degrees, 180 - degrees))))
            .toArray();

    private SmallAngles() {}

    /** The sine of any degrees. A latitude is a small angle away from a whole degree, whose sine is in a table. */
    public static double sinDegrees(double degrees) {
        if (!(Math.abs(degrees) <= 90)) {
            return Math.sin(Math.toRadians(degrees));
        }
        double whole = Math.rint(degrees);
        return turned(SINES[90 + (int) whole], SINES[180 - (int) whole], Math.toRadians(degrees - whole));
    }

    /** As {@link #sinDegrees}. At a pole it is exactly 0. */
    public static double cosDegrees(double degrees) {
        if (!(Math.abs(degrees) <= 90)) {
            return Math.cos(Math.toRadians(degrees));
        }
        double whole = Math.rint(degrees);
        return turned(SINES[180 - (int) whole], -SINES[90 + (int) whole], Math.toRadians(degrees - whole));
    }

    /** The value of a sine wave at most half a degree past a place where it has this value and this slope. */
    private static double turned(double value, double slope, double angle) {
        double square = angle * angle;
        double sine = angle * (1 + square * (-1.0 / 6 + square * (1.0 / 120)));
        double versine = square * (1.0 / 2 + square * (-1.0 / 24 + square * (1.0 / 720)));
        return value + (slope * sine - value * versine);
    }

    public static double sin(double angle) {
        double square = angle * angle;
        return Math.abs(angle) < SMALL_ANGLE
                ? angle * (1 + square * (-1.0 / 6 + square * (1.0 / 120 - square * (1.0 / 5040))))
                : Math.sin(angle);
    }

    public static double cos(double angle) {
        double square = angle * angle;
        return Math.abs(angle) < SMALL_ANGLE
                ? 1 + square * (-1.0 / 2 + square * (1.0 / 24 + square * (-1.0 / 720 + square * (1.0 / 40320))))
                : Math.cos(angle);
    }

    /** One minus the cosine, with all its digits. */
    public static double versine(double angle) {
        if (Math.abs(angle) < SMALL_ANGLE) {
            double square = angle * angle;
            return square * (1.0 / 2 + square * (-1.0 / 24 + square * (1.0 / 720 - square * (1.0 / 40320))));
        }
        double half = Math.sin(angle / 2);
        return 2 * half * half;
    }

    public static double atan2(double y, double x) {
        if (!(Math.abs(y) < SMALL_TANGENT * x)) {
            return Math.atan2(y, x);
        }
        double tangent = y / x;
        double square = tangent * tangent;
        return tangent * (1 + square * (-1.0 / 3 + square * (1.0 / 5 + square * (-1.0 / 7 + square * (1.0 / 9)))));
    }
}
