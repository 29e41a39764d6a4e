package io.loxo.planar.overlay;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Cuts simple lines where they cross the edges of a valid polygon, which its index finds. Each crossing leads in or out. */
final class LineClip {
    private final PreparedShape area;
    private final boolean keepsInside;
    private final LineIntersector intersector = new RobustLineIntersector();
    private final List<byte[]> pieces = new ArrayList<>();

    private LineClip(PreparedShape area, boolean keepsInside) {
        this.area = area;
        this.keepsInside = keepsInside;
    }

    /** The parts inside the polygon, or those outside it. Null if a line touches the boundary without plainly crossing it. */
    static byte @Nullable [] of(byte[] lines, PreparedShape area, boolean keepsInside) {
        LineClip clip = new LineClip(area, keepsInside);
        for (PathCursor line = new PathCursor(lines); line.next(); ) {
            if (!clip.add(Jts.coordinates(line))) {
                return null;
            }
        }
        return Wkb.collect(Kind.MULTILINESTRING, clip.pieces);
    }

    private boolean add(Coordinate[] line) {
        boolean isKept = (area.locate(line[0].x, line[0].y) == Place.INSIDE) == keepsInside;
        List<Coordinate> piece = new ArrayList<>(List.of(line[0]));
        for (int i = 1; i < line.length; i++) {
            List<Coordinate> crossings = crossings(line[i - 1], line[i]);
            if (crossings == null) {
                return false;
            }
            for (Coordinate crossing : crossings) {
                piece.add(crossing);
                end(piece, isKept);
                piece.add(crossing);
                isKept = !isKept;
            }
            piece.add(line[i]);
        }
        end(piece, isKept);
        return true;
    }

    private void end(List<Coordinate> piece, boolean isKept) {
        if (isKept) {
            pieces.add(Jts.write(Jts.FACTORY.createLineString(piece.toArray(Coordinate[]::new))));
        }
        piece.clear();
    }

    /** In order along the edge. Null if rounding makes two of them one, or puts one on an end. */
    private @Nullable List<Coordinate> crossings(Coordinate from, Coordinate to) {
        Envelope box = new Envelope(from, to);
        List<Coordinate> found = new ArrayList<>(0);
        boolean touches = box.intersects(area.box())
                && area.anyEdge(box, (x1, y1, x2, y2) -> {
                    if (!box.intersects(new Envelope(x1, x2, y1, y2))) {
                        return false;
                    }
                    intersector.computeIntersection(from, to, new Coordinate(x1, y1), new Coordinate(x2, y2));
                    if (intersector.isProper()) {
                        found.add(intersector.getIntersection(0).copy());
                    }
                    return intersector.hasIntersection() && !intersector.isProper();
                });
        found.sort(Comparator.comparingDouble(from::distance));
        double last = 0;
        for (Coordinate crossing : found) {
            touches |= from.distance(crossing) <= last || from.distance(crossing) >= from.distance(to);
            last = from.distance(crossing);
        }
        return touches ? null : found;
    }
}
