package io.loxo.planar.jtsfix;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.valid.Validity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** The buffer of a shape with much {@link Crowding}, as the union of its pieces' buffers: inner outlines go early. */
public final class CrowdedBuffer {
    /** A shape with fewer vertices has too few crossings to matter. */
    private static final int FEWEST_VERTICES = 48;
    /** Pieces are the quicker from about here on. */
    private static final int CROSSINGS_PER_VERTEX = 2;
    /** JTS holds all crossings at once, and scans the whole shell for each hole, which a crossing or a ring may leave. */
    private static final double MOST_SCANNED_VERTICES = 2e8;

    private static final int EDGES_PER_PIECE = 16;
    /** So many pieces need not be halved, if they are not crowded themselves. */
    private static final int PIECES_AT_ONCE = 128;

    private CrowdedBuffer() {}

    /** Whether {@link #of} is the quicker or saves the heap. */
    public static boolean suits(Geometry shape, double radius) {
        double vertices = shape.getNumPoints();
        if (radius == 0 || vertices < FEWEST_VERTICES) {
            return false;
        }
        double crossings = (double) Crowding.crossings(shape, radius);
        return crossings > CROSSINGS_PER_VERTEX * vertices
                || (crossings + Crowding.lines(shape).size()) * vertices > MOST_SCANNED_VERTICES;
    }

    /** An invalid polygon counts as the area that ST_MakeValid gives it. */
    static Geometry of(Geometry shape, double radius, int segments) {
        Geometry area = shape instanceof Polygonal && Validity.holds(shape)
                ? shape
                : Overlayer.union(JtsParts.parts(shape, Dimension.A).stream()
                        .map(ManyRingsFixer::valid)
                        .toList());
        if (radius < 0) {
            return area.isEmpty()
                    ? Jts.FACTORY.createPolygon()
                    : Overlayer.overlay(area, band(area, -radius, segments), OverlayNG.DIFFERENCE);
        }
        Geometry band = band(shape, radius, segments);
        return area.isEmpty() ? band : Overlayer.overlay(area, band, OverlayNG.UNION);
    }

    /** All that is within the radius of a point or an edge. */
    private static Geometry band(Geometry shape, double radius, int segments) {
        List<Geometry> pieces = new ArrayList<>(JtsParts.parts(shape, Dimension.P));
        for (Geometry line : Crowding.lines(shape)) {
            Coordinate[] path = line.getCoordinates();
            for (int from = 0; from < path.length - 1; from += EDGES_PER_PIECE) {
                int to = Math.min(path.length, from + EDGES_PER_PIECE + 1);
                pieces.add(Jts.FACTORY.createLineString(Arrays.copyOfRange(path, from, to)));
            }
        }
        return unite(pieces, radius, segments);
    }

    /** Halves by place, so that neighbours are united first, and only one branch is in memory at a time. */
    private static Geometry unite(List<Geometry> pieces, double radius, int segments) {
        if (pieces.size() <= PIECES_AT_ONCE) {
            Geometry few = Jts.FACTORY.buildGeometry(pieces);
            if (pieces.size() == 1 || Crowding.crossings(few, radius) < pieces.size()) {
                return new BufferOutline(few, radius, segments).buffer();
            }
        }
        Envelope box = new Envelope();
        pieces.forEach(piece -> box.expandToInclude(piece.getCoordinate()));
        int axis = box.getWidth() >= box.getHeight() ? Coordinate.X : Coordinate.Y;
        pieces.sort(Comparator.comparingDouble(piece -> piece.getCoordinate().getOrdinate(axis)));
        int middle = pieces.size() / 2;
        return Overlayer.overlay(
                unite(pieces.subList(0, middle), radius, segments),
                unite(pieces.subList(middle, pieces.size()), radius, segments),
                OverlayNG.UNION);
    }
}
