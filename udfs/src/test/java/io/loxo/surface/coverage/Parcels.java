package io.loxo.surface.coverage;

import io.loxo.jts.Jts;
import io.loxo.sphere.Arcs;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.WorldPointSurface;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** A slanted block, to be cut into parcels whose corners lie on their neighbours' edges only to rounding. */
public record Parcels(Surface surface, double x, double y, double size) {
    /** In metres, in feet, in World-Point units, and on the globe: in a town, across longitude 180 and country-wide. */
    public static final List<Parcels> BLOCKS = List.of(
            new Parcels(GridSurface.of(32618), 500_000, 4_600_000, 1000),
            new Parcels(GridSurface.of(2263), 990_000, 200_000, 3000),
            new Parcels(WorldPointSurface.INSTANCE, 11_900_000, 38_500_000, 10_000),
            new Parcels(GlobeSurface.INSTANCE, 15.9, 45.8, 0.01),
            new Parcels(GlobeSurface.INSTANCE, 179.99, -17, 0.02),
            new Parcels(GlobeSurface.INSTANCE, -100, 35, 5));

    /** Cuts the block in two, and each half again, to this depth. */
    public byte[][] cut(int depth, Random random) {
        List<byte[]> parcels = new ArrayList<>();
        cut(
                new Coordinate(x, y),
                new Coordinate(x + size, y + 0.13 * size),
                new Coordinate(x + 0.93 * size, y + 1.07 * size),
                new Coordinate(x - 0.11 * size, y + 0.91 * size),
                depth,
                random,
                parcels);
        return parcels.toArray(byte[][]::new);
    }

    private void cut(
            Coordinate a, Coordinate b, Coordinate c, Coordinate d, int depth, Random random, List<byte[]> parcels) {
        if (depth == 0) {
            parcels.add(Jts.write(Jts.FACTORY.createPolygon(new Coordinate[] {a, b, c, d, a})));
            return;
        }
        Coordinate low = along(a, b, random.nextDouble(0.3, 0.7));
        Coordinate high = along(d, c, random.nextDouble(0.3, 0.7));
        cut(low, high, d, a, depth - 1, random, parcels);
        cut(b, c, high, low, depth - 1, random, parcels);
    }

    private Coordinate along(Coordinate from, Coordinate to, double share) {
        return surface == GlobeSurface.INSTANCE
                ? Arcs.along(from, to, share)
                : new LineSegment(from, to).pointAlong(share);
    }
}
