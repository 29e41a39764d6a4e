package io.loxo.planar.jtsfix;

import io.loxo.planar.jts.SweepNoder;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.IntersectionAdder;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.NodingIntersectionFinder;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.util.AssertionFailedException;

/** The ways to cut the edges of an overlay at their crossings: in plain arithmetic, or else by snapping. */
final class Noding {
    /** JTS's own first snapping distance, as a share of the largest coordinate. */
    private static final double SNAP = 1e-12;

    private record Ray(double x, double y, double dx, double dy) {}

    /**
     * JTS orders the edges at a node by their rounded differences. Where those of two edges are equal, it can take a whole
     * polygon for inside when it is outside, and notice nothing.
     */
    private static final class Plain implements Noder {
        private final Noder noder = new SweepNoder(new IntersectionAdder(new RobustLineIntersector()));

        @Override
        @SuppressWarnings("rawtypes")
        public void computeNodes(Collection paths) {
            noder.computeNodes(paths);
        }

        @Override
        public Collection<?> getNodedSubstrings() {
            Collection<?> edges = noder.getNodedSubstrings();
            // As JTS's ValidatingNoder does: a rounded crossing may have made new ones.
            NodingIntersectionFinder missed = new NodingIntersectionFinder(new RobustLineIntersector());
            new SweepNoder(missed).computeNodes(edges);
            if (missed.hasIntersection()) {
                throw new TopologyException("edges cross away from their nodes", missed.getIntersection());
            }
            Map<Ray, Coordinate> ends = new HashMap<>();
            for (Object edge : edges) {
                Coordinate[] path = ((SegmentString) edge).getCoordinates();
                add(path[0], path[1], ends);
                add(path[path.length - 1], path[path.length - 2], ends);
            }
            return edges;
        }

        private static void add(Coordinate node, Coordinate end, Map<Ray, Coordinate> ends) {
            // Adding zero drops the sign of a zero, which a record would compare.
            Coordinate other =
                    ends.put(new Ray(node.x + 0.0, node.y + 0.0, end.x - node.x + 0.0, end.y - node.y + 0.0), end);
            if (other != null && !other.equals2D(end)) {
                throw new TopologyException("two edges cannot be told apart", node);
            }
        }
    }

    private Noding() {}

    /** What the overlay gives with the first noder that does not fail it. */
    static Optional<Geometry> attempt(Geometry a, Geometry b, Function<Noder, Geometry> overlay) {
        return attempt(new Plain(), overlay).or(() -> attempt(snapping(a, b), overlay));
    }

    private static Optional<Geometry> attempt(Noder noder, Function<Noder, Geometry> overlay) {
        try {
            return Optional.of(overlay.apply(noder));
        } catch (TopologyException | AssertionFailedException | IllegalArgumentException failed) {
            return Optional.empty();
        }
    }

    private static Noder snapping(Geometry a, Geometry b) {
        Envelope box = a.getEnvelopeInternal();
        box.expandToInclude(b.getEnvelopeInternal());
        double largest = Math.max(Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
        return new SnappingNoder(SNAP * largest);
    }
}
