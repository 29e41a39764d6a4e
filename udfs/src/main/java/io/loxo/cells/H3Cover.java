package io.loxo.cells;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.loxo.errors.Interruption;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.GlobeShape;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Dimension;

/**
 * The cells that a shape meets on the globe, found by two flood fills. The first follows each edge from cell to cell, and
 * gives the outline. The second spreads inwards from the outline. No edge meets the cells that it reaches, so the centre
 * of each tells whether the whole cell is inside. Both work on the sphere, and so serve a shape of any size.
 */
final class H3Cover {
    /** A corner that is this many radians from an edge, a few micrometres, touches it. */
    private static final double TOUCH = 1e-12;

    private final H3Core h3 = H3Library.get();
    private final Set<Long> outline = new HashSet<>();
    private final LongStream.Builder all = LongStream.builder();

    H3Cover(PreparedShape shape, int resolution) {
        GlobeShape globe = GlobeShape.of(shape);
        globe.paths().forEach(path -> trace(path, resolution));
        outline.forEach(all::add);
        if (shape.has(Dimension.A)) {
            fill(globe);
        }
    }

    /** The cells in rising order. This can be called once. */
    long[] cells() {
        return all.build().sorted().toArray();
    }

    /** Whether a vertex or an edge of the shape meets this cell. Any other cell of the cover lies wholly inside. */
    boolean isOnOutline(long cell) {
        return outline.contains(cell);
    }

    private void trace(GlobePath path, int resolution) {
        long previous = 0;
        for (int i = 0; i < path.size(); i++) {
            long cell = h3.latLngToCell(path.lat(i), path.lon(i), resolution);
            outline.add(cell);
            if (i > 0 && cell != previous) {
                traceEdge(previous, path.vector(i - 1), path.vector(i));
            }
            previous = cell;
        }
    }

    private void traceEdge(long start, Vector from, Vector to) {
        Set<Long> seen = new HashSet<>(List.of(start));
        Queue<Long> reached = new ArrayDeque<>(seen);
        for (Long cell = reached.poll(); cell != null; cell = reached.poll()) {
            Interruption.check();
            for (long neighbour : h3.gridDisk(cell, 1)) {
                if (seen.add(neighbour) && meetsBoundary(neighbour, from, to)) {
                    outline.add(neighbour);
                    reached.add(neighbour);
                }
            }
        }
    }

    /** A breadth-first search. A cell's neighbours lie in its own layer or the two beside it, so only those are kept. */
    private void fill(GlobeShape shape) {
        Set<Long> previous = Set.of();
        Set<Long> layer = outline;
        while (!layer.isEmpty()) {
            Set<Long> next = new HashSet<>();
            for (long cell : layer) {
                Interruption.check();
                for (Long neighbour : h3.gridDisk(cell, 1)) {
                    boolean isKnown =
                            layer.contains(neighbour) || next.contains(neighbour) || previous.contains(neighbour);
                    if (!isKnown && isInside(neighbour, shape)) {
                        next.add(neighbour);
                        all.add(neighbour);
                    }
                }
            }
            previous = layer;
            layer = next;
        }
    }

    private boolean isInside(long cell, GlobeShape shape) {
        LatLng centre = h3.cellToLatLng(cell);
        return shape.locate(centre.lng, centre.lat) != Place.OUTSIDE;
    }

    private boolean meetsBoundary(long cell, Vector from, Vector to) {
        List<Vector> corners = h3.cellToBoundary(cell).stream()
                .map(corner -> Vector.of(corner.lng, corner.lat))
                .toList();
        Vector last = corners.get(corners.size() - 1);
        for (Vector corner : corners) {
            if (Arcs.chordSquared(corner, from, to) <= TOUCH * TOUCH || cross(from, to, last, corner)) {
                return true;
            }
            last = corner;
        }
        return false;
    }

    /**
     * Two arcs cross if the ends of each lie on opposite sides of the other, and the sides agree on which of the two
     * points where their great circles meet is meant. Arcs along one great circle touch at most, and do not cross.
     */
    private static boolean cross(Vector a, Vector b, Vector c, Vector d) {
        Vector first = Arcs.normal(a, b);
        double sideOfC = first.dot(c);
        double sideOfD = first.dot(d);
        if (sideOfC * sideOfD >= 0 || Math.abs(sideOfC - sideOfD) <= TOUCH * first.length()) {
            return false;
        }
        Vector second = Arcs.normal(c, d);
        return second.dot(a) * sideOfD >= 0 && second.dot(b) * sideOfC >= 0;
    }
}
