package io.loxo.planar.buffer;

import io.loxo.jts.Jts;
import io.loxo.planar.metres.WorldPoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.math.Vector2D;

/**
 * The buffer of a tall polygon whose edges are long beside the radius. Each edge is moved out by the radius at its own
 * latitude, and joined to the next by an arc or a mitre. If that ring does not cross itself it is the buffer, and the
 * noding that takes most of JTS's time is spared.
 */
final class ThinBuffer {
    /** Up to here the scale at a vertex holds for the radius around it, to 0.3%. */
    private static final double MOST_RADIUS = 0.006 * WorldPoint.RHO;

    /** Up to this height the radius grows evenly along an edge, to 0.1%. */
    private static final double TALLEST_EDGE = 0.08 * WorldPoint.RHO;

    private static final int RUN = 6;
    private static final int LONGEST_SHORT_RING = 1000;

    private final double metres;
    private final int segments;

    private ThinBuffer(double metres, int segments) {
        this.metres = metres;
        this.segments = segments;
    }

    /** Null if this way does not serve the shape. */
    static @Nullable Geometry of(Geometry shape, double metres, int segments) {
        return metres <= 0 ? null : new ThinBuffer(metres, segments).around(shape);
    }

    private @Nullable Geometry around(Geometry shape) {
        if (shape.isEmpty()
                || shape.getNumGeometries() != 1
                || !(shape.getGeometryN(0) instanceof Polygon polygon)
                || polygon.getNumInteriorRing() > 0) {
            return null;
        }
        Coordinate[] outline = outline(polygon.getExteriorRing().getCoordinates());
        return outline != null && isSimple(outline) ? Jts.FACTORY.createPolygon(outline) : null;
    }

    /** A stored shell runs counter-clockwise, so its outside is on the right. */
    private Coordinate @Nullable [] outline(Coordinate[] shell) {
        int count = shell.length - 1;
        List<Coordinate> outline = new ArrayList<>(4 * count);
        double usedBefore = 0;
        // The first corner comes twice, so that the last edge is checked too.
        for (int i = 0; i <= count; i++) {
            Coordinate corner = shell[i];
            Vector2D in = new Vector2D(shell[i == 0 ? count - 1 : i - 1], corner);
            Vector2D out = new Vector2D(corner, shell[i == count ? 1 : i + 1]);
            double radius = metres / WorldPoint.scale(corner.y);
            double turn = Math.atan2(in.getX() * out.getY() - in.getY() * out.getX(), in.dot(out));
            // At an inner corner the strips of both edges overlap this far, and must be clear of the next such overlap.
            double used = turn >= 0 ? 0 : radius * Math.max(Math.tan(-turn / 2), Math.sin(-turn));
            if (!(radius <= MOST_RADIUS) || Math.abs(in.getY()) > TALLEST_EDGE || usedBefore + used >= in.length()) {
                return null;
            }
            usedBefore = used;
            if (i < count) {
                addCorner(corner, new Vector2D(in.getY(), -in.getX()).multiply(radius / in.length()), turn, outline);
            }
        }
        outline.add(outline.get(0));
        return outline.size() < LinearRing.MINIMUM_VALID_SIZE + 1 ? null : outline.toArray(Coordinate[]::new);
    }

    private void addCorner(Coordinate corner, Vector2D abeam, double turn, List<Coordinate> outline) {
        if (turn <= 0) {
            outline.add(abeam.rotate(turn / 2).divide(Math.cos(turn / 2)).translate(corner));
            return;
        }
        int steps = (int) Math.ceil(turn / Angle.PI_OVER_2 * segments);
        double cos = Math.cos(turn / steps);
        double sin = Math.sin(turn / steps);
        Vector2D ray = abeam;
        for (int step = 0; step <= steps; step++) {
            outline.add(ray.translate(corner));
            ray = new Vector2D(ray.getX() * cos - ray.getY() * sin, ray.getX() * sin + ray.getY() * cos);
        }
    }

    /** For a short ring, comparing the boxes of runs of its edges is quicker than the index that JTS would build. */
    private static boolean isSimple(Coordinate[] ring) {
        int edges = ring.length - 1;
        if (edges > LONGEST_SHORT_RING) {
            return Jts.FACTORY.createLinearRing(ring).isSimple();
        }
        Envelope[] runs = new Envelope[(edges + RUN - 1) / RUN];
        for (int run = 0; run < runs.length; run++) {
            runs[run] = new Envelope();
            for (int i = run * RUN; i <= Math.min(edges, (run + 1) * RUN); i++) {
                runs[run].expandToInclude(ring[i]);
            }
            for (int earlier = 0; earlier <= run; earlier++) {
                if (runs[run].intersects(runs[earlier]) && runsMeet(ring, earlier * RUN, run * RUN)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Edges that follow each other share a vertex, which does not count. */
    private static boolean runsMeet(Coordinate[] ring, int first, int second) {
        int edges = ring.length - 1;
        for (int j = second; j < Math.min(edges, second + RUN); j++) {
            for (int i = first; i < Math.min(j - 1, first + RUN); i++) {
                if (j - i < edges - 1
                        && Envelope.intersects(ring[i], ring[i + 1], ring[j], ring[j + 1])
                        && new LineSegment(ring[i], ring[i + 1]).intersection(new LineSegment(ring[j], ring[j + 1]))
                                != null) {
                    return true;
                }
            }
        }
        return false;
    }
}
