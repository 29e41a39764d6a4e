package io.loxo.cells;

import static java.util.Objects.requireNonNull;

import com.uber.h3core.AreaUnit;
import com.uber.h3core.H3Core;
import com.uber.h3core.LengthUnit;
import com.uber.h3core.util.LatLng;
import io.loxo.declare.Lift;
import io.loxo.declare.Limit;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.shape.Kind;
import io.loxo.sphere.Globe;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** The cells of H3 that a shape takes up. */
public final class H3Fills {
    /** One element of h3_tessellateaswkb. */
    public record Chip(
            long cellid,
            boolean core,
            @SuppressWarnings("ArrayRecordComponent") byte[] chip) {}

    private H3Fills() {}

    /** The cells whose centres are in the shape's polygons, by H3's own rule: with edges that are straight in degrees. */
    public static long[] centresIn(byte[] wkb, long resolution) {
        return H3Polyfill.cells(wkb, checkSize(wkb, resolution));
    }

    /** The cells that meet the shape on the globe, found by spreading from each of its parts to their neighbours. */
    public static long[] cover(byte[] wkb, long resolution) {
        int level = checkSize(wkb, resolution);
        PreparedShape shape = new PreparedShape(wkb);
        GlobeShape globe = GlobeShape.of(shape);
        Set<Long> seen = new HashSet<>();
        Deque<Long> found = new ArrayDeque<>();
        LongStream.Builder cover = LongStream.builder();
        for (GlobePath path : globe.paths()) {
            long start = H3Library.get().latLngToCell(path.lat(0), path.lon(0), level);
            if (seen.add(start)) {
                found.add(start);
            }
        }
        boolean spreads = Wkb.kind(wkb).single() != Kind.POINT;
        for (Long cell = found.poll(); cell != null; cell = found.poll()) {
            cover.add(cell);
            for (long next : spreads ? H3Library.get().gridDisk(cell, 1) : List.<Long>of()) {
                if (seen.add(next) && meets(shape, next)) {
                    found.add(next);
                }
            }
        }
        return cover.build().sorted().toArray();
    }

    /** Each cell of the cover that shares more than a touch with the shape, and the part that it shares. */
    public static Chip[] tessellate(byte[] wkb, long resolution) {
        PreparedShape shape = new PreparedShape(wkb);
        return LongStream.of(cover(wkb, resolution))
                .mapToObj(cell -> chip(shape, cell))
                .filter(chip -> !Wkb.isEmpty(chip.chip))
                .toArray(Chip[]::new);
    }

    private static Chip chip(PreparedShape shape, long cell) {
        byte[] boundary = H3Cells.boundary(cell);
        Lifted pair = Lifted.of(Lift.OVERLAY, shape, new PreparedShape(boundary));
        if (Predicates.covers(pair.prepared(0), pair.prepared(1))) {
            return new Chip(cell, true, boundary);
        }
        byte[] shared = requireNonNull(pair.back(Overlays.intersection(pair.prepared(0), pair.prepared(1))));
        List<byte[]> parts = Wkb.singles(shared);
        return new Chip(cell, false, parts.size() == 1 ? parts.get(0) : shared);
    }

    private static boolean meets(PreparedShape shape, long cell) {
        LatLng centre = H3Library.get().cellToLatLng(cell);
        if (GlobeShape.of(shape).locate(centre.lng, centre.lat) != Place.OUTSIDE) {
            return true;
        }
        return GlobeDistances.isWithin(shape, new PreparedShape(H3Cells.boundary(cell)), 0);
    }

    /** Estimates the cells from the shape's area and length, before any is made. */
    private static int checkSize(byte[] wkb, long resolution) {
        int level = H3Cells.resolution(resolution);
        H3Core h3 = H3Library.get();
        Limit.CELLS.check(
                "resolution " + level,
                Sizes.geodesicArea(wkb) / h3.getHexagonAreaAvg(level, AreaUnit.m2)
                        + Globe.SPHERE.length(wkb) / h3.getHexagonEdgeLengthAvg(level, LengthUnit.m) / 2);
        return level;
    }
}
