package io.loxo.planar.build;

import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.Rhumb;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Rectangles. */
public final class Envelopes {
    private static final int HEADINGS_PER_QUADRANT = 32;

    private Envelopes() {}

    public static byte @Nullable [] makeEnvelope(double minX, double minY, double maxX, double maxY) {
        return Constructors.polygon(new double[] {minX, minY, maxX, minY, maxX, maxY, minX, maxY, minX, minY});
    }

    public static byte @Nullable [] expand(byte[] wkb, double dx, double dy, MapScale scale) {
        Envelope box = Wkb.envelope(wkb);
        if (!Double.isFinite(dx + dy) || scale.hasOneScale(box, Math.max(Math.abs(dx), Math.abs(dy)))) {
            box.expandBy(scale.units(dx, box), scale.units(dy, box));
            return box.isNull() ? Wkb.empty(Kind.POLYGON) : of(box);
        }
        double highest = Math.max(box.getMaxY(), -box.getMinY());
        double west = box.getMinX() - Math.copySign(reachEast(new Coordinate(-box.getMinX(), highest), dx), dx);
        double east = box.getMaxX() + Math.copySign(reachEast(new Coordinate(box.getMaxX(), highest), dx), dx);
        double south = Rhumb.north(box.getMinY(), -dy);
        double north = Rhumb.north(box.getMaxY(), dy);
        return west > east || south > north ? Wkb.empty(Kind.POLYGON) : makeEnvelope(west, south, east, north);
    }

    /** A circle is widest on the map somewhat nearer the pole than its centre. */
    private static double reachEast(Coordinate centre, double metres) {
        return Rhumb.circle(centre, Math.abs(metres), HEADINGS_PER_QUADRANT).stream()
                .mapToDouble(end -> end.x - centre.x)
                .max()
                .orElseThrow();
    }

    /** Null for the envelope of nothing. */
    public static byte @Nullable [] of(Envelope box) {
        return box.isNull() ? null : makeEnvelope(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }
}
