package io.loxo.sphere.flat;

import io.loxo.declare.Lift;
import io.loxo.planar.build.Collecting;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The part of a geography that lies in a box of degrees. The box may be larger than any polygon can be, so it is first
 * cut down to the surroundings of the shape. What is then still too large is taken in slices.
 */
public final class BoxClip {
    /** The degrees, about 100 m, by which the box stays clear of the shape where it is cut down. */
    private static final double CLEARANCE = 1e-3;

    /** A box that covers more of the globe than this share is sliced. */
    private static final double LARGEST_SHARE = 0.4;

    private static final int SLICES = 3;

    private BoxClip() {}

    /** If east is less than west, the box lies across longitude 180. A side may be infinite. */
    public static byte @Nullable [] of(PreparedShape shape, double west, double south, double east, double north) {
        if (Double.isNaN(west) || Double.isNaN(south) || Double.isNaN(east) || Double.isNaN(north)) {
            return null;
        }
        return clip(
                shape, new DegreeExtent(finite(west, 180), finite(south, 90), finite(east, 180), finite(north, 90)));
    }

    private static double finite(double side, double limit) {
        return Double.isInfinite(side) ? Math.copySign(limit, side) : side;
    }

    private static byte[] clip(PreparedShape shape, DegreeExtent sides) {
        Kind kind = Wkb.kind(shape.wkb()).multi();
        List<byte[]> pieces = new ArrayList<>();
        Envelope box = DegreeBox.of(sides.west(), sides.south(), sides.east(), sides.north());
        if (kind == Kind.GEOMETRYCOLLECTION) {
            Wkb.singles(shape.wkb()).forEach(single -> pieces.add(clip(new PreparedShape(single), sides)));
        } else if (kind == Kind.MULTIPOINT) {
            return Wkb.collect(
                    kind,
                    Wkb.singles(shape.wkb()).stream()
                            .filter(point -> DegreeBox.intersects(
                                    new PreparedShape(point), sides.west(), sides.south(), sides.east(), sides.north()))
                            .toList());
        } else if (!shape.isEmpty()) {
            windows(box, GlobeShape.of(shape).box()).forEach(window -> pieces.add(within(shape, window)));
        }
        pieces.removeIf(Wkb::isEmpty);
        if (pieces.size() < 2) {
            return pieces.isEmpty() ? Wkb.empty(kind) : pieces.get(0);
        }
        return Lifted.apply(Lift.UNION, Overlays::unaryUnion, pieces.toArray(byte[][]::new));
    }

    /** The parts of the box that lie near the shape's own box. Two boxes on the globe can meet at both their ends. */
    private static List<DegreeExtent> windows(Envelope box, Envelope own) {
        double south = Math.max(box.getMinY(), own.getMinY() - CLEARANCE);
        double north = Math.min(box.getMaxY(), own.getMaxY() + CLEARANCE);
        double from = own.getMinX() - CLEARANCE;
        double to = own.getMaxX() + CLEARANCE;
        List<DegreeExtent> near = new ArrayList<>();
        if (to - from >= 360) {
            near.add(new DegreeExtent(box.getMinX(), south, box.getMaxX(), north));
        } else if (box.getWidth() >= 360) {
            near.add(new DegreeExtent(from, south, to, north));
        } else {
            for (int turn = -360; turn <= 360; turn += 360) {
                near.add(new DegreeExtent(
                        Math.max(box.getMinX(), from + turn), south, Math.min(box.getMaxX(), to + turn), north));
            }
        }
        List<DegreeExtent> windows = new ArrayList<>();
        for (DegreeExtent window : near) {
            int slices = window.width() == 360 || window.shareOfGlobe() > LARGEST_SHARE ? SLICES : 1;
            double west = window.west();
            for (int i = 1; i <= slices && window.width() >= 0 && south <= north; i++) {
                double east = i == slices ? window.east() : window.west() + window.width() * i / slices;
                windows.add(new DegreeExtent(west, south, east, north));
                west = east;
            }
        }
        return windows;
    }

    private static byte[] within(PreparedShape shape, DegreeExtent window) {
        byte[] box = GlobeBoxes.wrapped(window);
        boolean isFlat = window.width() == 0 || window.south() == window.north();
        PreparedShape cutter = new PreparedShape(isFlat ? Parts.boundary(box) : box);
        byte[] piece = Lifted.overlay(Overlays::intersection, shape, cutter);
        return isFlat ? Collecting.extract(piece, Traits.dimension(shape.wkb()) + 1) : piece;
    }
}
