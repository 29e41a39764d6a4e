package io.loxo.sphere.flat;

import io.loxo.shape.LoxoException;
import io.loxo.sphere.Longitudes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Interprets shapes that reach the border of a flat map in degrees: longitude 180 on both sides, and the two poles. */
final class MapBorder {
    private MapBorder() {}

    /** An edge from -180 to 180 is the flat map's own if its neighbours run along the border, as those of a band do. */
    static boolean spansMap(IntToDoubleFunction lon, int size, boolean isClosed, int end) {
        int before = end > 1 ? end - 2 : isClosed ? size - 2 : 0;
        int after = end + 1 < size ? end + 1 : isClosed ? 1 : end;
        return IntStream.of(before, end - 1, end, after).mapToDouble(lon).noneMatch(Longitudes::isInner);
    }

    /**
     * Whether a ring is a box of the whole map, or most of it. That encloses nothing on the globe, and a measure of it says so.
     * Any other ring that the map shows round over half of the globe is refused, since it would silently mean the other side.
     */
    static boolean isWholeMap(byte[] wkb) {
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            if (ring.isRing() && coversOverHalf(ring) && !jumpsAcrossAntimeridian(ring)) {
                for (int i = 0; i < ring.size(); i++) {
                    if (Longitudes.isInner(ring.x(i)) && Math.abs(ring.y(i)) < 90) {
                        throw new LoxoException(
                                "Too large",
                                "a ring covers over half of the globe, and in geography a ring encloses its smaller"
                                        + " side. Cut the file into a western and an eastern half, and read both:"
                                        + " ogr2ogr -nlt MULTIPOLYGON -clipsrc -180 -90 0 90 west.gpkg FILE, and"
                                        + " ogr2ogr -nlt MULTIPOLYGON -clipsrc 0 -90 180 90 east.gpkg FILE");
                    }
                }
                return true;
            }
        }
        return false;
    }

    private static boolean jumpsAcrossAntimeridian(Vertices ring) {
        return IntStream.range(1, ring.size())
                .anyMatch(i -> Math.abs(ring.x(i) - ring.x(i - 1)) > 180 && !spansMap(ring::x, ring.size(), true, i));
    }

    /** Whether the flat map shows over a hemisphere inside the ring. Simpson's rule sums the area along each edge. */
    static boolean coversOverHalf(Vertices ring) {
        double widths = 0;
        for (int i = 1; i < ring.size(); i++) {
            widths += Math.abs(ring.x(i) - ring.x(i - 1));
        }
        if (widths <= 360) {
            return false;
        }
        double area = 0;
        for (int i = 1; i < ring.size(); i++) {
            double from = Math.toRadians(ring.y(i - 1));
            double to = Math.toRadians(ring.y(i));
            area += Math.toRadians(ring.x(i) - ring.x(i - 1))
                    * (Math.sin(from) + 4 * Math.sin((from + to) / 2) + Math.sin(to))
                    / 6;
        }
        return Math.abs(area) > 2 * Math.PI * (1 + 1e-9);
    }
}
