package io.loxo.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Points, indexed to find those near a place or a segment. */
public final class VertexIndex {
    /** A distance whose units may depend on the place. */
    public interface Radius {
        /** Nothing farther than this from the segment is covered. */
        double mostUnits(Coordinate from, Coordinate to);

        boolean covers(Coordinate point, Coordinate from, Coordinate to);
    }

    private final Coordinate[] points;
    private final BoxTree tree;

    public VertexIndex(Coordinate[] all) {
        this.points = Arrays.stream(all).distinct().toArray(Coordinate[]::new);
        Boxes boxes = new Boxes(points.length);
        Arrays.stream(points).forEach(point -> boxes.add(point.x, point.y, point.x, point.y));
        this.tree = boxes.toTree();
    }

    /** The points within this distance of a segment, in the order in which they were given. */
    public List<Coordinate> near(Coordinate from, Coordinate to, Radius distance) {
        Envelope box = new Envelope(from, to);
        box.expandBy(distance.mostUnits(from, to));
        IntStream.Builder found = IntStream.builder();
        tree.anyMatch(box, point -> {
            found.add(point);
            return false;
        });
        return found.build()
                .sorted()
                .mapToObj(i -> points[i])
                .filter(point -> distance.covers(point, from, to))
                .toList();
    }

    /** Each point that is farther than this from all that were kept before it. */
    public Coordinate[] spaced(Radius distance) {
        List<Coordinate> kept = new ArrayList<>();
        Set<Coordinate> covered = new HashSet<>();
        for (Coordinate point : points) {
            if (!covered.contains(point)) {
                kept.add(point);
                covered.addAll(near(point, point, distance));
            }
        }
        return kept.toArray(Coordinate[]::new);
    }
}
