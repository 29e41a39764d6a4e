package io.loxo.sphere.process;

import io.loxo.planar.overlay.Overlays;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Longitudes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Closes the cut that files in degrees make in a polygon at longitude 180. On a map that shows that meridian whole, the two
 * halves of Fiji would share an edge, and Antarctica would have a slit to the pole. Either makes the polygon invalid.
 */
public final class Seams {
    private Seams() {}

    /** The latitude of an edge of a ring along longitude 180, if the shape has such edges on both sides of the flat map. */
    public static OptionalDouble latitude(byte[] geography) {
        int side = 0;
        for (PathCursor ring = new PathCursor(geography); ring.next(); ) {
            for (int i = 1; ring.isRing() && i < ring.size(); i++) {
                if (isOnSeam(ring, i)) {
                    if (side * ring.x(i) < 0) {
                        return OptionalDouble.of((ring.y(i - 1) + ring.y(i)) / 2);
                    }
                    side = (int) Math.signum(ring.x(i));
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** Unites the polygons along the seam, and keeps the others. The members of a collection may adjoin, and stay apart. */
    public static byte[] close(byte[] geography) {
        Kind kind = Wkb.kind(geography);
        if (kind == Kind.GEOMETRYCOLLECTION) {
            return Wkb.collect(
                    kind, Wkb.parts(geography).stream().map(Seams::close).toList());
        }
        if (latitude(geography).isEmpty()) {
            return geography;
        }
        List<byte[]> polygons = new ArrayList<>();
        List<byte[]> cut = new ArrayList<>();
        Wkb.singles(geography).forEach(polygon -> (touchesSeam(polygon) ? cut : polygons).add(polygon));
        try {
            polygons.addAll(Wkb.singles(new GlobeUnion(Overlays::unaryUnion).of(cut.toArray(byte[][]::new))));
        } catch (LoxoException invalidAlready) {
            // A conversion does not judge or repair a shape, so such a one goes through as it is.
            return geography;
        }
        return kind == Kind.POLYGON && polygons.size() == 1
                ? polygons.get(0)
                : Wkb.collect(Kind.MULTIPOLYGON, polygons);
    }

    private static boolean touchesSeam(byte[] polygon) {
        for (PathCursor ring = new PathCursor(polygon); ring.next(); ) {
            for (int i = 1; i < ring.size(); i++) {
                if (isOnSeam(ring, i)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isOnSeam(PathCursor ring, int end) {
        return !Longitudes.isInner(ring.x(end))
                && Longitudes.canonical(ring.x(end)) == 180
                && Longitudes.canonical(ring.x(end - 1)) == 180
                && ring.y(end) != ring.y(end - 1);
    }
}
