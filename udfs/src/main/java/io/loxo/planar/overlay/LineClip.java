package io.loxo.planar.overlay;

import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;

/** Cuts simple lines where they cross the edges of a valid polygon, which its index finds. Each crossing leads in or out. */
public final class LineClip implements EdgeVisitor {
    /** Computes where an edge of the line crosses one of the polygon, given that they cross away from their ends. */
    @FunctionalInterface
    public interface Intersector {
        Coordinate of(Coordinate lineFrom, Coordinate lineTo, Coordinate ringFrom, Coordinate ringTo);
    }

    /** {@code share} says how far along the line's straight edge the polygon's straight edge passes. */
    private record Crossing(double share, Coordinate point) {}

    private static final Comparator<Crossing> ALONG_EDGE = Comparator.comparingDouble(Crossing::share);

    private final PreparedShape area;
    private final boolean keepsInside;
    private final Intersector intersector;
    private final List<byte[]> pieces = new ArrayList<>(2);

    /** The edge of the line that is being cut, and the crossings that have been found on it. */
    private final Coordinate from = new Coordinate();

    private final Coordinate to = new Coordinate();
    private final List<Crossing> crossings = new ArrayList<>(2);

    /** The piece that is being written, which is null while the line is on the side that is dropped. */
    private @Nullable WkbBuilder piece;

    private int countSlot;
    private int vertices;

    private LineClip(PreparedShape area, boolean keepsInside, Intersector intersector) {
        this.area = area;
        this.keepsInside = keepsInside;
        this.intersector = intersector;
    }

    /** The pieces inside the polygon, or those outside it. Null if a line touches the boundary without plainly crossing it. */
    public static @Nullable List<byte[]> of(
            byte[] lines, PreparedShape area, boolean keepsInside, Intersector intersector) {
        LineClip clip = new LineClip(area, keepsInside, intersector);
        for (PathCursor line = new PathCursor(lines); line.next(); ) {
            if (!clip.add(line)) {
                return null;
            }
        }
        return clip.pieces;
    }

    /** The crossing of two straight edges, as OverlayNG computes it. */
    public static Coordinate onPlane(Coordinate lineFrom, Coordinate lineTo, Coordinate ringFrom, Coordinate ringTo) {
        LineIntersector intersector = new RobustLineIntersector();
        intersector.computeIntersection(lineFrom, lineTo, ringFrom, ringTo);
        return intersector.getIntersection(0).copy();
    }

    private boolean add(Vertices line) {
        if ((area.locate(line.x(0), line.y(0)) == Place.INSIDE) == keepsInside) {
            startPiece(line.size());
        }
        extendPiece(line.x(0), line.y(0));
        for (int i = 1; i < line.size(); i++) {
            from.x = line.x(i - 1);
            from.y = line.y(i - 1);
            to.x = line.x(i);
            to.y = line.y(i);
            if (!findCrossings()) {
                return false;
            }
            for (Crossing crossing : crossings) {
                boolean wasKept = piece != null;
                if (!wasKept) {
                    startPiece(2);
                }
                extendPiece(crossing.point.x, crossing.point.y);
                if (wasKept) {
                    endPiece();
                }
            }
            extendPiece(to.x, to.y);
        }
        endPiece();
        return true;
    }

    private void startPiece(int expectedVertices) {
        piece = new WkbBuilder(expectedVertices).header(Kind.LINESTRING);
        countSlot = piece.reserveCount();
        vertices = 0;
    }

    private void extendPiece(double x, double y) {
        if (piece != null) {
            piece.vertex(x, y);
            vertices++;
        }
    }

    private void endPiece() {
        if (piece != null) {
            piece.fillCount(countSlot, vertices);
            pieces.add(piece.toBytes());
            piece = null;
        }
    }

    /** Lists them in order. False if the edge touches the boundary, or if the computed points do not keep that order. */
    private boolean findCrossings() {
        crossings.clear();
        if (area.anyEdge(
                Math.min(from.x, to.x), Math.min(from.y, to.y), Math.max(from.x, to.x), Math.max(from.y, to.y), this)) {
            return false;
        }
        crossings.sort(ALONG_EDGE);
        double lastShare = -1;
        double lastDistance = 0;
        for (Crossing crossing : crossings) {
            double distance = from.distance(crossing.point);
            if (!(crossing.share > lastShare && distance > lastDistance && distance < from.distance(to))) {
                return false;
            }
            lastShare = crossing.share;
            lastDistance = distance;
        }
        return true;
    }

    /** The interface's own loop is shared by all visitors, so the compiler cannot inline the test of an edge there. */
    @Override
    public boolean visit(Vertices ring, int first, int last) {
        for (int i = first; i < last; i++) {
            if (visit(ring.x(i), ring.y(i), ring.x(i + 1), ring.y(i + 1))) {
                return true;
            }
        }
        return false;
    }

    /** Notes a crossing with an edge of the polygon, and ends the search if the two edges meet in any other way. */
    @Override
    public boolean visit(double x1, double y1, double x2, double y2) {
        return overlap(from.x, to.x, x1, x2) && overlap(from.y, to.y, y1, y2) && touches(x1, y1, x2, y2);
    }

    private boolean touches(double x1, double y1, double x2, double y2) {
        int ringSides = CGAlgorithmsDD.orientationIndex(from.x, from.y, to.x, to.y, x1, y1)
                * CGAlgorithmsDD.orientationIndex(from.x, from.y, to.x, to.y, x2, y2);
        int lineSides = ringSides > 0
                ? 1
                : CGAlgorithmsDD.orientationIndex(x1, y1, x2, y2, from.x, from.y)
                        * CGAlgorithmsDD.orientationIndex(x1, y1, x2, y2, to.x, to.y);
        if (ringSides < 0 && lineSides < 0) {
            double before = Math.abs((x2 - x1) * (from.y - y1) - (y2 - y1) * (from.x - x1));
            double after = Math.abs((x2 - x1) * (to.y - y1) - (y2 - y1) * (to.x - x1));
            crossings.add(new Crossing(
                    before / (before + after),
                    intersector.of(from, to, new Coordinate(x1, y1), new Coordinate(x2, y2))));
            return false;
        }
        return lineSides <= 0;
    }

    private static boolean overlap(double a1, double a2, double b1, double b2) {
        return a1 <= a2
                ? (b1 >= a1 || b2 >= a1) && (b1 <= a2 || b2 <= a2)
                : (b1 >= a2 || b2 >= a2) && (b1 <= a1 || b2 <= a1);
    }
}
