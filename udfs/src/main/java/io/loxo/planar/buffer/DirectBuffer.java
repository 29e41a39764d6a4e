package io.loxo.planar.buffer;

import io.loxo.planar.buffer.Piece.Stop;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A round buffer, traced straight along the raw offset curve. JTS turns the arcs into chords first and then overlays them,
 * which is slow, and leaves a vertex short of the radius wherever two chords cross. Here the arcs stay arcs until the
 * outline is known, so every vertex is at the radius. The method is the usual one of tool paths: offset, split at the
 * crossings, and drop what is too near the shape.
 *
 * <ol>
 *   <li>{@link RawOutline} makes the pieces, and {@link PieceCrossings} finds where they cross.
 *   <li>The left of each piece is within the radius. So where two cross, an outline can only arrive on the one that goes
 *       on into the other's left, and leave on that other. Following this rule gives closed rings, and dead ends.
 *   <li>No piece crosses such a ring, so it is either a ring of the buffer or lies wholly too near the shape. The distance
 *       of a vertex tells which.
 *   <li>{@link ChordRings} replaces the arcs by chords. A chord stays in its arc's sector, and the arc's centre is the
 *       shape's nearest point to all of that sector. So no two sectors overlap, and the result is valid without a check.
 * </ol>
 *
 * <p>It gives up on a shape where rounding could decide the outline, as where two lines coincide, and on a crowded one.
 */
public final class DirectBuffer {
    /** The error allowed for, in units in the last place of the greatest coordinate. Arithmetic makes a few. */
    private static final double ULPS = 64;

    /** The error allowed for is at least this share of the radius, which covers the mitres of nearly straight corners. */
    private static final double LEAST_ERROR = 1e-10;

    /** A chord must be so many errors long, or rounding could tangle its arc. */
    private static final double SHORTEST_CHORD = 100;

    /** Squares of numbers between this and its inverse keep all their digits. */
    private static final double GREATEST_RADIUS = 1e100;

    private DirectBuffer() {}

    /**
     * The buffer as a polygon, or as a multipolygon if it has several parts. Null if this way does not serve the shape.
     *
     * @param wkb any shape whose polygons are valid
     * @param storageError more than the caller will move a vertex of the result by rounding it
     */
    public static byte @Nullable [] of(byte[] wkb, double radius, int segments, double storageError) {
        Kind kind = Wkb.kind(wkb);
        Envelope box = Wkb.envelope(wkb);
        if (kind == Kind.GEOMETRYCOLLECTION || box.isNull() || (radius < 0 && kind.single() != Kind.POLYGON)) {
            return null;
        }
        double reach = Math.abs(radius);
        double farthest = Math.max(Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
        double error = Math.max(Math.max(storageError, ULPS * Math.ulp(farthest)), LEAST_ERROR * reach);
        double leastRadius = error * Math.max(1 / RawOutline.LEAST_TURN, SHORTEST_CHORD * segments);
        if (!(reach > Math.max(leastRadius, 1 / GREATEST_RADIUS) && reach < GREATEST_RADIUS)) {
            return null;
        }
        RawOutline outline = new RawOutline(wkb, radius, error);
        PieceCrossings.addTo(outline);
        ChordRings rings = new ChordRings(radius, segments);
        List<Stop> ring = new ArrayList<>();
        for (Piece piece : outline.pieces) {
            for (Stop stop = piece.start; stop != null && !outline.isAbandoned(); stop = stop.next) {
                if (stop.turnOff == null && trace(stop, ring) && !isTooNear(ring, outline)) {
                    rings.add(ring);
                }
            }
        }
        return outline.isAbandoned() || (radius > 0 && rings.isEmpty()) ? null : rings.toPolygons();
    }

    /** Collects the stops from this one on, and says whether they lead back to it. No two stops have one successor. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean trace(Stop first, List<Stop> ring) {
        ring.clear();
        Stop stop = first;
        for (; stop != null && !stop.isTraced; stop = stop.successor()) {
            stop.isTraced = true;
            ring.add(stop);
        }
        return stop == first && !ring.isEmpty();
    }

    /** One vertex of a false ring may happen to be only just too near, so two are measured. */
    private static boolean isTooNear(List<Stop> ring, RawOutline outline) {
        Stop first = ring.get(0);
        Stop middle = ring.get(ring.size() / 2);
        return outline.isCovered(first.x, first.y, outline.error, first.piece.firstVertex)
                || outline.isCovered(middle.x, middle.y, outline.error, middle.piece.firstVertex);
    }
}
