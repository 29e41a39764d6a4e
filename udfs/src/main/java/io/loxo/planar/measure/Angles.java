package io.loxo.planar.measure;

import io.loxo.planar.build.Constructors;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.Rhumb;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Directions, clockwise, in radians from 0 up to 2 pi. */
public final class Angles {
    private static final double FULL_TURN = 2 * Math.PI;
    private static final byte[] ORIGIN = Wkb.point(0, 0);

    private Angles() {}

    public static double azimuth(byte[] from, byte[] to) {
        return withinTurn(heading(Wkb.x(to) - Wkb.x(from), Wkb.y(to) - Wkb.y(from)));
    }

    public static double angle(byte[] a, byte[] b) {
        if (Wkb.kind(a) != Wkb.kind(b)) {
            throw new LoxoException("Wrong geometry type", "it takes two points or two lines, not one of each");
        }
        return Wkb.isPoint(a) ? angle(a, ORIGIN, b) : withinTurn(heading(Wkb.line(b)) - heading(Wkb.line(a)));
    }

    public static double angle(byte[] from, byte[] corner, byte[] to) {
        return Arrays.equals(from, to) ? Double.NaN : angle(corner, from, corner, to);
    }

    public static double angle(byte[] from1, byte[] to1, byte[] from2, byte[] to2) {
        return withinTurn(azimuth(from2, to2) - azimuth(from1, to1));
    }

    public static byte @Nullable [] project(byte[] point, double metres, double azimuth, MapScale scale) {
        Envelope box = Wkb.envelope(point);
        if (Double.isFinite(metres) && !scale.hasOneScale(box, metres)) {
            Coordinate end = Rhumb.end(new Coordinate(Wkb.x(point), Wkb.y(point)), metres, azimuth);
            return Constructors.point(end.x, end.y);
        }
        double units = scale.units(metres, box);
        return Constructors.point(Wkb.x(point) + units * Math.sin(azimuth), Wkb.y(point) + units * Math.cos(azimuth));
    }

    private static double heading(Vertices line) {
        int last = line.size() - 1;
        return last < 0 ? Double.NaN : heading(line.x(last) - line.x(0), line.y(last) - line.y(0));
    }

    private static double heading(double east, double north) {
        return east == 0 && north == 0 ? Double.NaN : Math.atan2(east, north);
    }

    /** The same direction as an angle from -2 pi to 2 pi, but from 0 up to 2 pi. */
    public static double withinTurn(double angle) {
        double positive = angle < 0 ? angle + FULL_TURN : angle + 0.0;
        // A tiny negative angle rounds up to the full turn.
        return positive == FULL_TURN ? 0 : positive;
    }
}
