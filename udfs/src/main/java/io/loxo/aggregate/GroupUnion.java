package io.loxo.aggregate;

import io.loxo.planar.coverage.Coverage;
import io.loxo.planar.coverage.Plane;
import io.loxo.planar.overlay.Overlays;
import io.loxo.shape.Kind;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The union of a group. Polygons are united as they come, which keeps a partial result small. Lines wait for the last
 * step: a line that has been cut at a crossing no longer lies exactly on its duplicate, and would be counted twice.
 * Polygons that fit together as a {@link Coverage} need no overlay.
 */
public final class GroupUnion {
    private GroupUnion() {}

    public static byte[] of(byte[][] shapes, Surface surface) {
        byte[][] singles = singles(shapes);
        if (singles.length == 0) {
            return Wkb.empty(Arrays.stream(shapes)
                    .map(shape -> Wkb.kind(shape).multi())
                    .filter(kind -> kind != Kind.GEOMETRYCOLLECTION)
                    .max(Comparator.naturalOrder())
                    .orElse(Kind.GEOMETRYCOLLECTION));
        }
        byte[][] sorted = FixedOrder.sorted(singles);
        byte[] union = surface.unite(flat -> onPlane(flat, surface), sorted);
        return Wkb.collect(Wkb.kind(union), partsInOrder(union));
    }

    static byte[] partial(byte[][] shapes, Surface surface) {
        byte[][] singles = singles(shapes);
        byte[][] polygons = ofKind(singles, Kind.POLYGON);
        if (polygons.length == singles.length || ofKind(singles, Kind.POINT).length == singles.length) {
            return of(shapes, surface);
        }
        List<byte[]> parts = new ArrayList<>(polygons.length == 0 ? List.of() : List.of(of(polygons, surface)));
        Set<ByteBuffer> seen = new HashSet<>();
        for (byte[] single : singles) {
            if (Wkb.kind(single) != Kind.POLYGON && seen.add(ByteBuffer.wrap(single))) {
                parts.add(single);
            }
        }
        return Wkb.collect(Kind.GEOMETRYCOLLECTION, parts);
    }

    /** The union of shapes that the surface has laid on a plane. No point or line is left where a larger part covers it. */
    static byte[] onPlane(byte[][] shapes, Surface surface) {
        byte[][] singles = singles(shapes);
        Rounding rounding = Rounding.of(surface, singles);
        byte[] points = unite(singles, Kind.POINT, UnaryOperator.identity());
        byte[] lines = unite(singles, Kind.LINESTRING, rounding::withoutDoubles);
        byte[] area = unitePolygons(ofKind(singles, Kind.POLYGON), rounding);
        List<byte[]> found = Stream.of(points, lines, area)
                .filter(part -> !Wkb.isEmpty(part))
                .toList();
        if (found.size() < 2) {
            return found.isEmpty() ? area : found.get(0);
        }
        lines = rounding.snap(lines, area);
        area = rounding.snap(area, lines);
        byte[] solid = Overlays.unaryUnion(lines, area);
        List<byte[]> parts = new ArrayList<>(rounding.pointsOff(points, solid));
        parts.addAll(Wkb.singles(solid));
        return Wkb.collect(
                parts.size() == Wkb.singles(solid).size() ? Wkb.kind(solid) : Kind.GEOMETRYCOLLECTION, parts);
    }

    /** Lines keep their direction. They were sorted and then united in one step, and so are in a fixed order already. */
    private static List<byte[]> partsInOrder(byte[] union) {
        byte[][] singles = singles(new byte[][] {union});
        List<byte[]> parts = new ArrayList<>(List.of(FixedOrder.sorted(ofKind(singles, Kind.POINT))));
        parts.addAll(List.of(ofKind(singles, Kind.LINESTRING)));
        parts.addAll(Wkb.parts(
                FixedOrder.normalized(Wkb.collect(Kind.MULTIPOLYGON, List.of(ofKind(singles, Kind.POLYGON))))));
        return parts;
    }

    private static byte[] unite(byte[][] singles, Kind kind, UnaryOperator<byte[]> mend) {
        byte[][] chosen = ofKind(singles, kind);
        return chosen.length == 0 ? Wkb.empty(kind.multi()) : mend.apply(Overlays.unaryUnion(chosen));
    }

    private static byte[] unitePolygons(byte[][] polygons, Rounding rounding) {
        if (polygons.length < 2) {
            return unite(polygons, Kind.POLYGON, UnaryOperator.identity());
        }
        byte[] dissolved = Coverage.union(polygons, Plane.AS_STORED, rounding.units(), Overlays::unaryUnion);
        return dissolved != null ? dissolved : unite(polygons, Kind.POLYGON, rounding::withoutCracks);
    }

    private static byte[][] singles(byte[][] shapes) {
        return Arrays.stream(shapes)
                .flatMap(shape -> Wkb.singles(shape).stream())
                .toArray(byte[][]::new);
    }

    private static byte[][] ofKind(byte[][] singles, Kind kind) {
        return Arrays.stream(singles).filter(single -> Wkb.kind(single) == kind).toArray(byte[][]::new);
    }
}
