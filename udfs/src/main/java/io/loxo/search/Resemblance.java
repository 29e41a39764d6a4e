package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A quick test that rules out a small Hausdorff or Fréchet distance. Both are the longest of some spans, one from each vertex
 * to the other shape, so each shape's vertices must lie in the other's widened box. Most trips in one city have boxes that
 * meet, and few pass this. The least distance between the shapes would be a weaker test, and a wrong one where the scale varies.
 */
final class Resemblance {
    private record Boxed(@Nullable Envelope box) {}

    private Resemblance() {}

    /** False for an empty shape, whose distance is NULL. */
    static boolean isPossible(Surface surface, PreparedShape a, PreparedShape b, double metres) {
        return staysNear(surface, a, b, metres) && staysNear(surface, b, a, metres);
    }

    private static boolean staysNear(Surface surface, PreparedShape shape, PreparedShape other, double metres) {
        Envelope box = other.attachment(Boxed.class, own -> new Boxed(surface.box(own.wkb())))
                .box();
        if (box == null) {
            return false;
        }
        Envelope reach = box.copy();
        surface.widenEvenly(reach, metres);
        List<Envelope> pieces = surface.pieces(reach);
        Envelope first = pieces.get(0);
        Envelope last = pieces.get(pieces.size() - 1);
        for (PathCursor path = new PathCursor(shape.wkb()); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                double x = path.x(i);
                double y = path.y(i);
                Envelope vertex = surface.isOwnBox(x, y) ? new Envelope(x, x, y, y) : surface.box(Wkb.point(x, y));
                if (vertex != null && !first.intersects(vertex) && !last.intersects(vertex)) {
                    return false;
                }
            }
        }
        return true;
    }
}
