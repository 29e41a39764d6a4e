package io.loxo.aggregate;

import io.loxo.planar.build.Collecting;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Dimension;

/**
 * What all shapes of a group share.
 *
 * <p>The intersection of geometry keeps only the lowest dimension of its arguments, and that rule cannot be applied step
 * by step: two squares that touch share nothing by it, yet a point on their border is in both. So in a column of mixed
 * kinds a partial result is a collection of two parts: a note of the lowest dimension so far, and all that the rows
 * share. The note is a line of one vertex, which no real value can hold, with the dimension as its x.
 */
public final class GroupIntersection {
    private final byte[] shared;
    private final int lowestDimension;

    private GroupIntersection(byte[][] given, SpatialType result, Surface surface) {
        lowestDimension = Arrays.stream(given)
                .mapToInt(GroupIntersection::lowestDimension)
                .min()
                .orElseThrow();
        byte[][] shapes = FixedOrder.sorted(Arrays.stream(given)
                .map(shape -> isPartial(shape) ? Wkb.parts(shape).get(1) : shape)
                .toArray(byte[][]::new));
        // Points and lines come first, since they make the running result small at once.
        Arrays.sort(shapes, Comparator.comparingLong(Traits::dimension));
        shared = surface.overlay(flat -> onPlane(flat, result, surface), shapes);
    }

    /** All that the shapes share, as in PostGIS. */
    public static byte[] inEveryDimension(byte[][] shapes, SpatialType result, Surface surface) {
        return new GroupIntersection(shapes, result, surface).partsFrom(Dimension.P);
    }

    /** Without the parts whose dimension is lower than that of any of the shapes, as in MSQL. */
    public static byte[] inLowestDimension(byte[][] shapes, SpatialType result, Surface surface) {
        GroupIntersection group = new GroupIntersection(shapes, result, surface);
        return group.partsFrom(group.lowestDimension);
    }

    static byte[] partial(byte[][] shapes, SpatialType result, Surface surface) {
        GroupIntersection group = new GroupIntersection(shapes, result, surface);
        if (!result.isAny()) {
            return group.partsFrom(group.lowestDimension);
        }
        byte[] note = new WkbBuilder(1)
                .header(Kind.LINESTRING)
                .count(1)
                .vertex(group.lowestDimension, 0)
                .toBytes();
        return Wkb.collect(Kind.GEOMETRYCOLLECTION, List.of(note, group.shared));
    }

    private byte[] partsFrom(int dimension) {
        byte[] parts = Collecting.collect(Wkb.singles(shared).stream()
                .filter(single -> Traits.dimension(single) >= dimension)
                .toArray(byte[][]::new));
        return parts == null ? Wkb.empty(Kind.multiOfDimension(lowestDimension)) : FixedOrder.normalized(parts);
    }

    private static byte[] onPlane(byte[][] shapes, SpatialType result, Surface surface) {
        byte[] shared = dissolved(shapes[0], surface);
        for (int i = 1; i < shapes.length; i++) {
            byte[] next = dissolved(shapes[i], surface);
            Rounding rounding = Rounding.of(surface, shared, next);
            if (rounding.mayKeepApart(shared, next)) {
                shared = rounding.snap(shared, next);
                next = rounding.snap(next, shared);
            }
            PreparedShape a = new PreparedShape(shared);
            PreparedShape b = new PreparedShape(next);
            shared = result.isAny() ? Overlays.fullIntersection(a, b) : Overlays.intersection(a, b);
            shared = Wkb.kind(shared) == Kind.GEOMETRYCOLLECTION ? dissolved(shared, surface) : shared;
        }
        return shared;
    }

    /**
     * A shape whose parts do not cross or cover each other. Every polygon is checked, even when nothing is left to share,
     * or else it would depend on the order of the rows whether an invalid one is noticed.
     */
    private static byte[] dissolved(byte[] shape, Surface surface) {
        if (Wkb.kind(shape).single() == Kind.POLYGON) {
            Overlays.check(shape);
            return Rounding.of(surface, shape).withoutCracks(shape);
        }
        return Wkb.isPoint(shape) || Wkb.isEmpty(shape) ? shape : GroupUnion.onPlane(new byte[][] {shape}, surface);
    }

    private static int lowestDimension(byte[] shape) {
        if (isPartial(shape)) {
            return (int) Wkb.line(Wkb.parts(shape).get(0)).x(0);
        }
        return (int)
                (Wkb.kind(shape) == Kind.GEOMETRYCOLLECTION
                        ? Wkb.singles(shape).stream()
                                .mapToLong(Traits::dimension)
                                .min()
                                .orElse(Dimension.A)
                        : Traits.dimension(shape));
    }

    private static boolean isPartial(byte[] shape) {
        if (Wkb.kind(shape) != Kind.GEOMETRYCOLLECTION) {
            return false;
        }
        List<byte[]> parts = Wkb.parts(shape);
        return parts.size() == 2 && Wkb.kind(parts.get(0)) == Kind.LINESTRING && Wkb.vertexCount(parts.get(0)) == 1;
    }
}
