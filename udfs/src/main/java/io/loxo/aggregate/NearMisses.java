package io.loxo.aggregate;

import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/** Finds a vertex that all but lies on an edge of its own shape, without being one of that edge's ends. */
final class NearMisses implements SegmentIntersector {
    private final double units;
    private boolean found;

    private NearMisses(double units) {
        this.units = units;
    }

    static boolean occurIn(Geometry shape, double units) {
        List<?> paths = LinearComponentExtracter.getLines(shape);
        NearMisses search = new NearMisses(units);
        new MCIndexNoder(search, units)
                .computeNodes(paths.stream()
                        .map(path -> new BasicSegmentString(((Geometry) path).getCoordinates(), null))
                        .toList());
        return search.found;
    }

    @Override
    public void processIntersections(SegmentString one, int edge, SegmentString other, int otherEdge) {
        Coordinate a = one.getCoordinate(edge);
        Coordinate b = one.getCoordinate(edge + 1);
        Coordinate c = other.getCoordinate(otherEdge);
        Coordinate d = other.getCoordinate(otherEdge + 1);
        found |= misses(a, c, d) || misses(b, c, d) || misses(c, a, b) || misses(d, a, b);
    }

    @Override
    public boolean isDone() {
        return found;
    }

    private boolean misses(Coordinate vertex, Coordinate from, Coordinate to) {
        return !vertex.equals2D(from) && !vertex.equals2D(to) && Distance.pointToSegment(vertex, from, to) <= units;
    }
}
