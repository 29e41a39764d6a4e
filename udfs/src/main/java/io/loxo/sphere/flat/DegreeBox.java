package io.loxo.sphere.flat;

import io.loxo.errors.Arguments;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Tests shapes against a box of parallels and meridians, which may be larger than any polygon can be. */
public final class DegreeBox {
    private DegreeBox() {}

    /** In the form that {@link Longitudes} gives. If east is less than west, it lies across longitude 180. */
    public static Envelope of(double west, double south, double east, double north) {
        if (!(WorldPoint.checkLatitude(south) <= WorldPoint.checkLatitude(north))) {
            throw Arguments.invalid("south", "must not exceed north", south);
        }
        Wkb.checkFinite(west, east);
        return east - west >= 360
                ? new Envelope(-180, 180, south, north)
                : unwrapped(Longitudes.canonical(west), south, Longitudes.canonical(east), north);
    }

    public static boolean intersects(PreparedShape shape, double west, double south, double east, double north) {
        Envelope box = of(west, south, east, north);
        boolean isWhole = box.getWidth() >= 360;
        double from = isWhole ? -180 : Longitudes.canonical(west);
        double to = isWhole ? 180 : Longitudes.canonical(east);
        if (shape.isPoint()) {
            double lon = Longitudes.canonical(Wkb.x(shape.wkb()));
            double lat = WorldPoint.checkLatitude(Wkb.y(shape.wkb()));
            return lat >= south
                    && lat <= north
                    && (Math.abs(lat) == 90 || (from <= to ? lon >= from && lon <= to : lon >= from || lon <= to));
        }
        GlobeShape globe = GlobeShape.of(shape);
        List<Envelope> pieces = from <= to
                ? List.of(new Envelope(from, to, south, north))
                : List.of(new Envelope(from, 180, south, north), new Envelope(-180, to, south, north));
        // If no edge meets the box, all of the box lies as its corner does.
        return (Longitudes.meet(box, globe.box()) || north == 90 || south == -90)
                && (globe.locate(from, south) != Place.OUTSIDE
                        || globe.paths().stream()
                                .flatMap(path -> Antimeridian.lines(path).stream())
                                .anyMatch(line -> meets(line, pieces)));
    }

    private static Envelope unwrapped(double west, double south, double east, double north) {
        return new Envelope(west, east < west ? east + 360 : east, south, north);
    }

    private static boolean meets(Coordinate[] line, List<Envelope> pieces) {
        return IntStream.range(1, line.length)
                .anyMatch(end -> pieces.stream().anyMatch(box -> meets(line[end - 1], line[end], box)));
    }

    /** The part of the arc between the box's meridians meets it if their ranges of latitude do. */
    private static boolean meets(Coordinate a, Coordinate b, Envelope box) {
        if (Math.max(a.y, b.y) == 90 && box.getMaxY() == 90) {
            return true;
        }
        if (Math.min(a.y, b.y) == -90 && box.getMinY() == -90) {
            return true;
        }
        double west = Math.max(box.getMinX(), Math.min(a.x, b.x));
        double east = Math.min(box.getMaxX(), Math.max(a.x, b.x));
        if (west > east || (a.y == b.y && Math.abs(a.y) == 90)) {
            return false;
        }
        double first = a.x == b.x ? a.y : Arcs.latitudeAt(west, a.x, a.y, b.x, b.y);
        double last = a.x == b.x ? b.y : Arcs.latitudeAt(east, a.x, a.y, b.x, b.y);
        Envelope reached = new Envelope(west, east, first, last);
        double apex = west == east ? Double.NaN : Arcs.apex(west, first, east, last);
        if (!Double.isNaN(apex)) {
            reached.expandToInclude(west, apex);
        }
        return reached.intersects(box);
    }
}
