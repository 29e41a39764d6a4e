package io.loxo.files.polyline;

import io.loxo.errors.Arguments;
import io.loxo.planar.build.Constructors;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Google's encoded polylines: the steps in latitude and longitude, as zigzag integers in groups of five bits. */
public final class Polylines {
    private static final int DEFAULT_DECIMALS = 5;
    private static final int MOST_DECIMALS = 13;
    private static final int BITS = 5;
    private static final int MORE = 1 << BITS;
    private static final char ZERO = '?';

    private Polylines() {}

    public static String ofGeography(byte[] wkb) {
        return ofGeography(wkb, DEFAULT_DECIMALS);
    }

    public static String ofGeography(byte[] wkb, long digits) {
        double scale = scale(digits);
        Vertices line = Wkb.line(wkb);
        StringBuilder text = new StringBuilder();
        long[] last = new long[2];
        for (int i = 0; i < 2 * line.size(); i++) {
            double degrees = i % 2 == 0 ? WorldPoint.checkLatitude(line.y(i / 2)) : line.x(i / 2);
            long next = (long) Math.signum(degrees) * Math.round(Math.abs(degrees) * scale);
            long step = next - last[i % 2];
            long bits = (step << 1) ^ (step >> (Long.SIZE - 1));
            for (; bits >>> BITS != 0; bits >>>= BITS) {
                text.append((char) (ZERO + MORE + (bits & (MORE - 1))));
            }
            text.append((char) (ZERO + bits));
            last[i % 2] = next;
        }
        return text.toString();
    }

    public static byte @Nullable [] decode(String polyline) {
        return decode(polyline, DEFAULT_DECIMALS);
    }

    public static byte @Nullable [] decode(String polyline, long digits) {
        double scale = scale(digits);
        long[] steps = steps(polyline.strip());
        if (steps.length % 2 != 0 || steps.length == 2) {
            throw malformed(
                    steps.length == 2 ? "a linestring needs at least 2 points" : "the last latitude has no longitude");
        }
        double[] lonLat = new double[steps.length];
        long lat = 0;
        long lon = 0;
        for (int i = 0; i < steps.length; i += 2) {
            lat += steps[i];
            lon += steps[i + 1];
            lonLat[i] = lon / scale;
            lonLat[i + 1] = lat / scale;
            if (Math.abs(lonLat[i + 1]) > 90) {
                throw malformed("point " + (i / 2 + 1) + " has latitude " + lonLat[i + 1] + ". Does it have more than "
                        + digits + " digits?");
            }
        }
        return Constructors.line(lonLat);
    }

    private static long[] steps(String text) {
        LongStream.Builder steps = LongStream.builder();
        long bits = 0;
        int shift = 0;
        for (int i = 0; i < text.length(); i++) {
            int group = text.charAt(i) - ZERO;
            if (group < 0 || group >= 2 * MORE || shift >= Long.SIZE - BITS) {
                throw malformed("'" + text.charAt(i) + "' cannot stand at character " + (i + 1));
            }
            bits |= (long) (group & (MORE - 1)) << shift;
            shift += BITS;
            if (group < MORE) {
                steps.add((bits >>> 1) ^ -(bits & 1));
                bits = 0;
                shift = 0;
            }
        }
        if (shift > 0) {
            throw malformed("the text ends inside a number");
        }
        return steps.build().toArray();
    }

    private static double scale(long digits) {
        return Math.pow(10, Arguments.between("digits", digits, 0, MOST_DECIMALS));
    }

    private static LoxoException malformed(String reason) {
        return new LoxoException("Malformed encoded polyline", reason);
    }
}
