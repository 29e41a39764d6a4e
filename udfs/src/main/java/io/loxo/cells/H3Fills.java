package io.loxo.cells;

import static java.util.Objects.requireNonNull;

import com.uber.h3core.AreaUnit;
import com.uber.h3core.H3Core;
import com.uber.h3core.LengthUnit;
import io.loxo.declare.Lift;
import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.sphere.Globe;
import io.loxo.sphere.chart.Lifted;
import io.loxo.wkb.Wkb;
import java.util.List;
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

    /** The cells that meet the shape on the globe. */
    public static long[] cover(byte[] wkb, long resolution) {
        return new H3Cover(new PreparedShape(wkb), checkSize(wkb, resolution)).cells();
    }

    /** Each cell of the cover that shares more than a touch with the shape, and the part that it shares. */
    public static Chip[] tessellate(byte[] wkb, long resolution) {
        PreparedShape shape = new PreparedShape(wkb);
        H3Cover cover = new H3Cover(shape, checkSize(wkb, resolution));
        return LongStream.of(cover.cells())
                .mapToObj(cell ->
                        cover.isOnOutline(cell) ? chip(shape, cell) : new Chip(cell, true, H3Cells.boundary(cell)))
                .filter(chip -> !Wkb.isEmpty(chip.chip))
                .toArray(Chip[]::new);
    }

    private static Chip chip(PreparedShape shape, long cell) {
        Interruption.check();
        byte[] boundary = H3Cells.boundary(cell);
        Lifted pair = Lifted.of(Lift.OVERLAY, shape, new PreparedShape(boundary));
        if (Predicates.covers(pair.prepared(0), pair.prepared(1))) {
            return new Chip(cell, true, boundary);
        }
        byte[] shared = requireNonNull(pair.back(Overlays.intersection(pair.prepared(0), pair.prepared(1))));
        List<byte[]> parts = Wkb.singles(shared);
        return new Chip(cell, false, parts.size() == 1 ? parts.get(0) : shared);
    }

    /** Estimates the cells from the shape's area and length, before any is made. */
    private static int checkSize(byte[] wkb, long resolution) {
        int level = H3Cells.resolution(resolution);
        H3Core h3 = H3Library.get();
        Limit.CELLS.check(
                "resolution " + level,
                Globe.area(wkb) / h3.getHexagonAreaAvg(level, AreaUnit.m2)
                        + Globe.SPHERE.length(wkb) / h3.getHexagonEdgeLengthAvg(level, LengthUnit.m) / 2);
        return level;
    }
}
