package io.loxo.planar.overlay;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.planar.relate.Predicates;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** The four set operations of two shapes, and clipping. */
public final class Overlays {
    private Overlays() {}

    public static byte[] intersection(PreparedShape a, PreparedShape b) {
        if (inOrder(b, a)) {
            return intersection(b, a);
        }
        byte[] shared = byShortcut(a, b);
        if (shared != null) {
            return shared;
        }
        List<Geometry> pieces = byLayers(
                a,
                b,
                (left, right) -> overlay(
                        left, right, OverlayNG.INTERSECTION, Math.min(left.getDimension(), right.getDimension())));
        return gather(pieces, Math.min(dimension(a), dimension(b)));
    }

    /** All that two shapes share, in every dimension. As in PostGIS, a result of one part is no multi shape. */
    public static byte[] fullIntersection(PreparedShape a, PreparedShape b) {
        byte[] shared = byShortcut(a, b);
        if (shared == null) {
            shared = gather(byLayers(a, b, Overlayer::fullIntersection), Math.min(dimension(a), dimension(b)));
        }
        List<byte[]> parts = Wkb.parts(shared);
        return parts.isEmpty() ? Wkb.empty(Wkb.kind(shared).single()) : parts.size() == 1 ? parts.get(0) : shared;
    }

    /** Refuses a shape that has an invalid polygon. */
    public static void check(byte[] wkb) {
        if (!SimplePaths.hold(wkb)) {
            JtsParts.checked(Jts.read(wkb));
        }
    }

    /** Whether its polygons are valid. The answer is kept with the shape, so the overlay need not ask again. */
    public static boolean takes(PreparedShape shape) {
        try {
            Operand.of(shape);
            return true;
        } catch (LoxoException invalid) {
            return false;
        }
    }

    public static byte @Nullable [] clip(PreparedShape shape, double minX, double minY, double maxX, double maxY) {
        if (Double.isNaN(minX) || Double.isNaN(minY) || Double.isNaN(maxX) || Double.isNaN(maxY)) {
            return null;
        }
        // Only the part of the rectangle around the shape matters, which lets a side be infinite.
        Envelope around = shape.box().copy();
        around.expandBy(around.getDiameter() + 1);
        Envelope box = new Envelope(minX, maxX, minY, maxY).intersection(around);
        List<Geometry> pieces = new ArrayList<>();
        if (box.intersects(shape.box())) {
            for (Geometry layer : Operand.layersAround(shape, box)) {
                pieces.add(overlay(layer, Jts.FACTORY.toGeometry(box), OverlayNG.INTERSECTION, layer.getDimension()));
            }
        }
        return gather(pieces, dimension(shape));
    }

    public static byte[] difference(PreparedShape a, PreparedShape b) {
        byte[] clipped = isSimpleLineAndArea(a, b) ? clipLines(a, b, false) : null;
        if (clipped != null) {
            return clipped;
        }
        List<Geometry> pieces = new ArrayList<>();
        for (Geometry layer : Operand.of(a).layers()) {
            Geometry rest = layer;
            for (Geometry removed : Operand.layersAround(b, a.box())) {
                if (removed.getDimension() >= layer.getDimension() && !rest.isEmpty()) {
                    rest = overlay(rest, removed, OverlayNG.DIFFERENCE, layer.getDimension());
                }
            }
            pieces.add(rest);
        }
        return gather(pieces, dimension(a));
    }

    public static byte[] union(PreparedShape a, PreparedShape b) {
        return ofOneDimension(a, b, OverlayNG.UNION);
    }

    public static byte[] symDifference(PreparedShape a, PreparedShape b) {
        return inOrder(b, a) ? symDifference(b, a) : ofOneDimension(a, b, OverlayNG.SYMDIFFERENCE);
    }

    public static byte[] unaryUnion(byte[]... shapes) {
        List<Geometry> parts = Arrays.stream(shapes)
                .flatMap(wkb -> Wkb.singles(wkb).stream())
                .map(single -> SimplePaths.hold(single) ? Jts.read(single) : JtsParts.checked(Jts.read(single)))
                .toList();
        Geometry union = Overlayer.union(parts);
        return union.isEmpty() ? Wkb.empty(Wkb.kind(shapes[0]).multi()) : Wkb.multi(Jts.write(union));
    }

    /** The intersection of shapes that plainly cross or lie within each other, and so touch nowhere. Otherwise null. */
    private static byte @Nullable [] byShortcut(PreparedShape a, PreparedShape b) {
        byte[] clipped = isSimpleLineAndArea(a, b)
                ? clipLines(a, b, true)
                : isSimpleLineAndArea(b, a) ? clipLines(b, a, true) : null;
        if (clipped == null && (isWellInside(a, b) || isWellInside(b, a))) {
            return Wkb.multi((a.wkb().length < b.wkb().length ? a : b).wkb());
        }
        return clipped;
    }

    private static byte @Nullable [] clipLines(PreparedShape lines, PreparedShape area, boolean keepsInside) {
        List<byte[]> pieces = LineClip.of(lines.wkb(), area, keepsInside, LineClip::onPlane);
        return pieces == null ? null : Wkb.collect(Kind.MULTILINESTRING, pieces);
    }

    /** The intersections of each dimension of one shape with each of the other. */
    private static List<Geometry> byLayers(PreparedShape a, PreparedShape b, BinaryOperator<Geometry> intersection) {
        List<Geometry> pieces = new ArrayList<>();
        if (a.box().intersects(b.box())) {
            boolean aIsLarger = a.wkb().length > b.wkb().length;
            List<Geometry> first =
                    aIsLarger ? Operand.layersAround(a, b.box()) : Operand.of(a).layers();
            List<Geometry> second = aIsLarger ? Operand.of(b).layers() : Operand.layersAround(b, a.box());
            for (Geometry left : first) {
                second.forEach(right -> pieces.add(intersection.apply(left, right)));
            }
        }
        return pieces;
    }

    private static boolean isSimpleLineAndArea(PreparedShape line, PreparedShape area) {
        return Wkb.kind(line.wkb()).single() == Kind.LINESTRING
                && Wkb.kind(area.wkb()).single() == Kind.POLYGON
                && line.box().intersects(area.box())
                && SimplePaths.hold(line.wkb())
                && takes(area);
    }

    /** Whether a simple shape keeps off the boundary of a larger valid area, and so is its own intersection with it. */
    private static boolean isWellInside(PreparedShape shape, PreparedShape area) {
        return shape.wkb().length < area.wkb().length
                && Wkb.kind(area.wkb()).single() == Kind.POLYGON
                && area.box().covers(shape.box())
                && SimplePaths.hold(shape.wkb())
                && Predicates.containsProperly(area, shape)
                && takes(area);
    }

    /** Whether a comes first in a fixed order of all values. With it, f(a, b) = f(b, a) holds byte for byte. */
    private static boolean inOrder(PreparedShape a, PreparedShape b) {
        return Arrays.compare(a.wkb(), b.wkb()) < 0;
    }

    private static byte[] ofOneDimension(PreparedShape a, PreparedShape b, int operation) {
        List<Geometry> layers = new ArrayList<>(Operand.of(a).layers());
        layers.addAll(Operand.of(b).layers());
        if (layers.stream().map(Geometry::getDimension).distinct().count() > 1) {
            throw new LoxoException(
                    "Wrong geometry type",
                    "a " + Wkb.kind(a.wkb()) + " and a " + Wkb.kind(b.wkb())
                            + " are not of one dimension. ST_UnaryUnion(ST_Collect(g1, g2)) unites any shapes,"
                            + " and ST_CollectionExtract keeps the parts of one kind");
        }
        if (layers.size() < 2) {
            return gather(layers, dimension(a));
        }
        int dimension = layers.get(0).getDimension();
        return gather(List.of(overlay(layers.get(0), layers.get(1), operation, dimension)), dimension);
    }

    private static Geometry overlay(Geometry a, Geometry b, int operation, int dimension) {
        return Jts.FACTORY.buildGeometry(JtsParts.parts(Overlayer.overlay(a, b, operation), dimension));
    }

    private static byte[] gather(List<Geometry> pieces, int dimensionIfEmpty) {
        List<Geometry> found = pieces.stream().filter(piece -> !piece.isEmpty()).toList();
        if (found.isEmpty()) {
            return Wkb.empty(Kind.multiOfDimension(dimensionIfEmpty));
        }
        return Wkb.multi(Jts.write(found.size() == 1 ? found.get(0) : Overlayer.union(found)));
    }

    /** The dimension that a shape's kind stands for; for a collection, its highest. */
    private static int dimension(PreparedShape shape) {
        return switch (Wkb.kind(shape.wkb()).single()) {
            case POINT -> Dimension.P;
            case LINESTRING -> Dimension.L;
            case POLYGON -> Dimension.A;
            default ->
                shape.has(Dimension.A) || shape.isEmpty()
                        ? Dimension.A
                        : shape.has(Dimension.L) ? Dimension.L : Dimension.P;
        };
    }
}
