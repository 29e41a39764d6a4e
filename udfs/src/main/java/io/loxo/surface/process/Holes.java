package io.loxo.surface.process;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.shape.Kind;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Fills the holes of polygons. An island in a hole that is filled goes too, or it would overlap the polygon around it. */
public final class Holes {
    private Holes() {}

    /** Fills each hole that passes the test, which gets it as a polygon. Points and lines stay as they are. */
    public static byte[] fill(byte[] wkb, Predicate<byte[]> isFilled, Surface surface) {
        Kind kind = Wkb.kind(wkb);
        if (kind == Kind.GEOMETRYCOLLECTION) {
            return Wkb.collect(
                    kind,
                    Wkb.parts(wkb).stream()
                            .map(part -> fill(part, isFilled, surface))
                            .toList());
        }
        if (kind.single() != Kind.POLYGON) {
            return wkb;
        }
        List<byte[]> filled = new ArrayList<>();
        List<byte[]> polygons = new ArrayList<>();
        for (byte[] polygon : Wkb.singles(wkb)) {
            polygons.add(withoutHoles(polygon, isFilled, filled));
        }
        if (filled.isEmpty()) {
            return wkb;
        }
        return kind == Kind.POLYGON ? polygons.get(0) : Wkb.collect(kind, withoutIslands(polygons, filled, surface));
    }

    private static byte[] withoutHoles(byte[] polygon, Predicate<byte[]> isFilled, List<byte[]> filled) {
        List<Vertices> kept = new ArrayList<>();
        for (PathCursor ring = new PathCursor(polygon); ring.next(); ) {
            byte[] hole = kept.isEmpty() ? null : StoredForm.orient(polygonOf(List.of(ring)));
            if (hole != null && isFilled.test(hole)) {
                filled.add(hole);
            } else {
                kept.add(ring.keep());
            }
        }
        return polygonOf(kept);
    }

    private static List<byte[]> withoutIslands(List<byte[]> polygons, List<byte[]> filled, Surface surface) {
        if (polygons.size() == 1) {
            return polygons;
        }
        NearbyShapes nearby = new NearbyShapes(filled, surface);
        List<PreparedShape> holes = filled.stream().map(PreparedShape::new).toList();
        return polygons.stream()
                .filter(polygon -> {
                    PreparedShape part = new PreparedShape(polygon);
                    PathCursor shell = new PathCursor(polygon);
                    shell.next();
                    // One vertex rules out nearly all holes, the polygon's own among them.
                    return nearby.of(Wkb.point(shell.x(0), shell.y(0))).stream()
                            .noneMatch(hole -> surface.test(Predicates::covers, holes.get(hole), part));
                })
                .toList();
    }

    private static byte[] polygonOf(List<Vertices> rings) {
        WkbBuilder polygon =
                new WkbBuilder(rings.get(0).size()).header(Kind.POLYGON).count(rings.size());
        rings.forEach(polygon::path);
        return polygon.toBytes();
    }
}
