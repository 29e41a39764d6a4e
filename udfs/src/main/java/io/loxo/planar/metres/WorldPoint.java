package io.loxo.planar.metres;

import io.loxo.index.Span;
import io.loxo.shape.LoxoException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Web Mercator, scaled so that the equator is 2^28 units long. */
public final class WorldPoint {
    public static final double EQUATOR = 1 << 28;
    /** Units in a radian of longitude. */
    public static final double RHO = EQUATOR / (2 * Math.PI);

    public static final double METRES_PER_UNIT_AT_EQUATOR = 0.149053797;

    /** The y of the north pole, as far as doubles can follow the projection. */
    public static final double POLE_Y = y(90);

    /** One scale stands for a shape and its result where the true one varies by less than this share. */
    public static final double SCALE_VARIATION = 0.005;

    /** Over a greater span of y than this, the scale at the middle no longer stands for the whole. */
    private static final double LONGEST_SPAN_AT_ONE_SCALE = 1 << 22;

    /** At that span, the scale at the middle and the mean scale differ by less than this factor. */
    private static final double SCALE_STEP = 0.999;

    private static final double SHORT_STEP = 1 << 18;
    private static final double LATITUDE_ROUNDING = 1e-14;
    /** Below this tangent of the latitude, log would lose digits. Above it, log is twice as fast as log1p. */
    private static final double NEAR_EQUATOR = 0.1;

    private WorldPoint() {}

    public static double x(double longitude) {
        return longitude * EQUATOR / 360;
    }

    public static double y(double latitude) {
        double tan = Math.abs(Math.tan(Math.toRadians(checkLatitude(latitude))));
        double secant = Math.sqrt(1 + tan * tan);
        double asinh = tan > NEAR_EQUATOR ? Math.log(tan + secant) : Math.log1p(tan + tan * tan / (1 + secant));
        return Math.copySign(RHO * asinh, latitude);
    }

    public static double longitude(double x) {
        return x * 360 / EQUATOR;
    }

    public static double latitude(double y) {
        return Math.toDegrees(latitudeInRadians(y));
    }

    public static double checkLatitude(double latitude) {
        if (Math.abs(latitude) > 90) {
            throw new LoxoException(
                    "Latitude out of range",
                    latitude + " is beyond 90 degrees. Longitude comes first: were the two swapped?");
        }
        return latitude;
    }

    /** The same meridian, from -180 to 180. */
    public static double wrapLongitude(double longitude) {
        double size = Math.abs(longitude);
        if (size <= 180) {
            return longitude;
        }
        // Taking off one turn is exact too, and several times faster than the remainder.
        return size < 540 ? longitude - Math.copySign(360, longitude) : Math.IEEEremainder(longitude, 360);
    }

    /** No segment from one box to the other has fewer metres. */
    public static double leastMetres(Envelope a, Envelope b) {
        double farthestY = Math.max(Math.max(-a.getMinY(), a.getMaxY()), Math.max(-b.getMinY(), b.getMaxY()));
        return a.distance(b) * scale(farthestY);
    }

    /** No segment of this many units or more, from a point with this scale, has fewer metres. */
    public static double leastMetres(double units, double scale) {
        // The scale falls by less than a part in rho for each unit.
        return SCALE_STEP * scale * RHO * units / (RHO + units);
    }

    /** No segment of so many metres or fewer, from a point with this scale, has more units. It inverts {@link #leastMetres(double, double)}. */
    public static double mostUnits(double metres, double scale) {
        double spare = SCALE_STEP * scale * RHO - metres;
        return spare > 0 ? metres * RHO / spare : Double.POSITIVE_INFINITY;
    }

    /** No segment from a box to the band between two ys has a smaller scale. */
    public static double leastScale(Envelope from, double minY, double maxY) {
        double north = Math.min(meanScale(from.getMaxY(), maxY), meanScale(from.getMinY(), maxY));
        double south = Math.min(meanScale(from.getMinY(), minY), meanScale(from.getMaxY(), minY));
        return SCALE_STEP * Math.min(north, south);
    }

    /** No segment from a box to the band between two ys has a greater scale. */
    public static double greatestScale(Envelope from, double minY, double maxY) {
        double north =
                Math.min(from.getMinY(), minY) > 0 ? meanScale(from.getMinY(), minY) : METRES_PER_UNIT_AT_EQUATOR;
        return (Math.max(from.getMaxY(), maxY) < 0 ? meanScale(from.getMaxY(), maxY) : north) / SCALE_STEP;
    }

    /** A y that no segment of this many metres from y passes to the north; infinite if one may reach the pole. */
    public static double northOf(double y, double metres) {
        double units = metres / scale(y);
        if (units < SHORT_STEP) {
            return y + units * (1 + 2 * SHORT_STEP / RHO);
        }
        double colatitude = colatitude(y) - metres / (METRES_PER_UNIT_AT_EQUATOR * RHO) - LATITUDE_ROUNDING;
        return colatitude > 0 ? Math.max(y, -RHO * Math.log(Math.tan(colatitude / 2))) : Double.POSITIVE_INFINITY;
    }

    /** Metres in a unit at this y. */
    public static double scale(double y) {
        // 1 / cosh, through the one exp that the JIT has an intrinsic for.
        double decay = Math.exp(-Math.abs(y) * (1 / RHO));
        return 2 * METRES_PER_UNIT_AT_EQUATOR * decay / (1 + decay * decay);
    }

    /** Metres as units, at the one scale that stands for a whole box: the scale at its middle. */
    public static double units(double metres, Envelope box) {
        return box.isNull() ? metres : metres / scale(box.getMinY() / 2 + box.getMaxY() / 2);
    }

    /** Whether {@link #units} will do for a box and all within so many metres of it. Beyond the poles nothing is better. */
    public static boolean hasOneScale(Envelope box, double metres) {
        double margin = Math.abs(units(metres, box));
        if (box.isNull() || box.getHeight() + 2 * margin < SCALE_VARIATION * RHO) {
            return true;
        }
        double farthest = Math.max(box.getMaxY(), -box.getMinY());
        double nearest = Math.max(0, Math.max(box.getMinY(), -box.getMaxY()) - margin);
        return !(farthest <= POLE_Y) || scale(nearest) < (1 + SCALE_VARIATION) * scale(farthest + margin);
    }

    /** The metres of a straight segment. */
    public static double metres(double x1, double y1, double x2, double y2) {
        return Span.lengthOf(x2 - x1, y2 - y1) * meanScale(y1, y2);
    }

    public static double metres(@Nullable Span span) {
        return span == null ? Double.NaN : span.length() * meanScale(span.y1(), span.y2());
    }

    static double meanScale(double y1, double y2) {
        if (Math.abs(y2 - y1) <= LONGEST_SPAN_AT_ONE_SCALE) {
            return scale((y1 + y2) / 2);
        }
        // The change of latitude, from the colatitudes of the nearer pole so that it keeps its digits there.
        double sign = y1 + y2 < 0 ? -1 : 1;
        double change = colatitude(sign * Math.min(y1, y2)) - colatitude(sign * Math.max(y1, y2));
        return METRES_PER_UNIT_AT_EQUATOR * RHO * Math.abs(change / (y2 - y1));
    }

    static double colatitude(double y) {
        return 2 * Math.atan(Math.exp(-y / RHO));
    }

    private static double latitudeInRadians(double y) {
        return Math.atan(Math.sinh(y / RHO));
    }
}
