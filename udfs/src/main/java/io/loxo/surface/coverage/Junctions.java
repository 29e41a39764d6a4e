package io.loxo.surface.coverage;

import io.loxo.index.DisjointSets;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.surface.Surface;
import io.loxo.wkb.StoredForm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/**
 * Gives neighbours the same vertices along their border. At a T-junction, a corner of one polygon lies on an edge of
 * another, which gets that corner as a vertex. Two vertices that only rounding keeps apart become one.
 */
final class Junctions {
    private final Borders borders;
    private final VertexSpace vertices;
    private final DisjointSets samePlace;

    /** The vertices that each edge must be led through. */
    private final Map<Integer, Set<Integer>> corners = new HashMap<>();

    private boolean hasMerges;

    private Junctions(Borders borders) {
        this.borders = borders;
        vertices = borders.vertices;
        samePlace = new DisjointSets(vertices.count());
    }

    /** The shapes of these borders, noded. It is the very same array if they need nothing. */
    static byte[][] noded(byte[][] shapes, Borders borders, Surface surface) {
        Junctions junctions = new Junctions(borders);
        for (int edge = 0; edge < borders.count(); edge++) {
            if (!borders.isShared(edge)) {
                junctions.search(edge);
            }
        }
        return junctions.corners.isEmpty() && !junctions.hasMerges
                ? shapes
                : Arrays.stream(shapes)
                        .map(shape -> junctions.noded(shape, surface))
                        .toArray(byte[][]::new);
    }

    private void search(int edge) {
        borders.forEachNear(edge, vertices.rounding(), other -> {
            if (!borders.isShared(other)) {
                join(borders.from(other), edge);
                join(borders.to(other), edge);
            }
        });
    }

    private void join(int vertex, int edge) {
        int a = borders.from(edge);
        int b = borders.to(edge);
        int end = vertices.distance(vertex, a) <= vertices.distance(vertex, b) ? a : b;
        if (vertices.distance(vertex, end) <= vertices.rounding()) {
            if (samePlace.root(vertex) != samePlace.root(end)) {
                samePlace.mergeInto(vertex, end);
                hasMerges = true;
            }
        } else if (vertices.isBeside(a, b, vertex, vertices.rounding())) {
            corners.computeIfAbsent(edge, unused -> new TreeSet<>()).add(vertex);
        }
    }

    /** A sliver that is as thin as the rounding would collapse, and so stays as it is. */
    private byte[] noded(byte[] shape, Surface surface) {
        byte[] noded = JtsResults.like(shape, JtsResults.editPaths(Jts.read(shape), (ring, isRing) -> noded(ring)));
        return Arrays.equals(noded, shape) || surface.isValid(noded) || !surface.isValid(shape) ? noded : shape;
    }

    private Coordinate[] noded(Coordinate[] ring) {
        CoordinateList noded = new CoordinateList();
        noded.add(merged(ring[0]), false);
        for (int i = 1; i < ring.length; i++) {
            Coordinate before = ring[i - 1];
            Coordinate after = ring[i];
            int a = vertices.number(before);
            int b = vertices.number(after);
            corners.getOrDefault(borders.find(a, b), Set.of()).stream()
                    .map(samePlace::root)
                    .sorted(Comparator.comparingDouble(corner -> vertices.along(a, b, corner)))
                    .forEachOrdered(corner -> noded.add(vertices.storedBetween(corner, before, after), false));
            noded.add(merged(after), false);
        }
        return noded.size() < StoredForm.SMALLEST_RING ? ring : noded.toCoordinateArray();
    }

    private Coordinate merged(Coordinate given) {
        int vertex = vertices.number(given);
        int kept = samePlace.root(vertex);
        return kept == vertex ? given : vertices.storedBetween(kept, given, given);
    }
}
