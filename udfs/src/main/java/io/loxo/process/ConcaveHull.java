package io.loxo.process;

import io.loxo.overlay.Layers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * Wears a triangulation away across its long edges, by the rules of JTS and PostGIS. JTS's own classes are quadratic in
 * the triangles that they remove, and in the vertices of polygons.
 */
final class ConcaveHull {
    private static final Comparator<QuadEdge> LONGEST_FIRST = Comparator.comparingDouble(QuadEdge::getLength)
            .thenComparingDouble(edge -> Facet.of(edge).area())
            .reversed();

    private final Mesh mesh;
    private final List<Facet> facets;
    private final Set<Vertex> exposed = new HashSet<>();

    private ConcaveHull(Mesh mesh) {
        this.mesh = mesh;
        this.facets = Facet.all(mesh);
    }

    /** One polygon that holds every vertex; empty if they are in one line. */
    static Geometry ofVertices(Geometry shape, double ratio, boolean allowHoles) {
        Mesh mesh = new Mesh(List.of(shape.getCoordinates()));
        List<QuadEdge> rim = mesh.rim();
        ConcaveHull hull = new ConcaveHull(mesh);
        if (hull.facets.isEmpty()) {
            return Facet.polygons(hull.facets);
        }
        double longest = threshold(hull.facets.stream().flatMap(Facet::edges), ratio);
        hull.nibble(rim, longest);
        if (allowHoles) {
            for (Facet seed : hull.wide(longest)) {
                if (seed.edges().noneMatch(edge -> hull.exposed.contains(edge.orig()))) {
                    seed.remove();
                    hull.nibble(seed.edges().map(QuadEdge::sym).toList(), longest);
                }
            }
        }
        return Facet.polygons(hull.facets);
    }

    /** Valid polygons, with the narrow gaps between and within them filled. */
    static Geometry ofPolygons(Geometry shape, double ratio, boolean allowHoles) {
        Mesh mesh = new Mesh(List.of(shape.getCoordinates()));
        if (ratio == 1) {
            // The frame's triangles would cut into the flattest bays.
            mesh.rim();
        }
        List<QuadEdge> shells = new ArrayList<>();
        List<QuadEdge> holes = new ArrayList<>();
        for (Geometry part : Layers.parts(shape, Dimension.A)) {
            Polygon polygon = (Polygon) part;
            shells.addAll(wall(mesh, polygon.getExteriorRing()));
            for (int i = 0; allowHoles && i < polygon.getNumInteriorRing(); i++) {
                holes.addAll(wall(mesh, polygon.getInteriorRingN(i)));
            }
        }
        ConcaveHull hull = new ConcaveHull(mesh);
        Set<Facet> land = new HashSet<>();
        Facet.flood(shells, land::add, edge -> !mesh.isWall(edge));
        Facet.flood(holes, Facet::remove, edge -> !mesh.isWall(edge));
        List<QuadEdge> bridges = hull.facets.stream()
                .filter(facet -> facet.isKept() && !land.contains(facet))
                .flatMap(Facet::edges)
                .filter(edge -> !mesh.isWall(edge))
                .toList();
        double longest = threshold(bridges.stream(), ratio);
        hull.drain(
                bridges.stream()
                        .filter(edge -> !Facet.of(edge.sym()).isKept() && edge.getLength() > longest)
                        .toList(),
                longest);
        for (Facet seed : allowHoles ? hull.wide(longest) : List.<Facet>of()) {
            if (!land.contains(seed)
                    && seed.edges()
                            .allMatch(edge ->
                                    !mesh.isWall(edge) && Facet.of(edge.sym()).isKept())) {
                hull.drain(seed.edges().toList(), longest);
            }
        }
        return Facet.polygons(hull.facets.stream().filter(land::contains).toList());
    }

    /** The ring's edges, with its inside on their left. */
    private static List<QuadEdge> wall(Mesh mesh, LinearRing ring) {
        List<QuadEdge> edges = ring.isEmpty() ? List.of() : mesh.wall(ring.getCoordinates());
        return Orientation.isCCW(ring.getCoordinateSequence())
                ? edges
                : edges.stream().map(QuadEdge::sym).toList();
    }

    private static double threshold(Stream<QuadEdge> edges, double ratio) {
        DoubleSummaryStatistics lengths = edges.mapToDouble(QuadEdge::getLength).summaryStatistics();
        if (ratio == 0 || ratio == 1) {
            return ratio == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return lengths.getMin() + ratio * (lengths.getMax() - lengths.getMin());
    }

    /** The triangles with a long edge, the longest first. */
    private List<Facet> wide(double longest) {
        return facets.stream()
                .filter(Facet::isKept)
                .flatMap(Facet::edges)
                .filter(edge -> edge.getLength() >= longest)
                .sorted(LONGEST_FIRST)
                .map(Facet::of)
                .distinct()
                .toList();
    }

    /** Removes the triangles behind long border edges, unless that would pinch the hull or lose a vertex. */
    private void nibble(List<QuadEdge> start, double longest) {
        PriorityQueue<QuadEdge> border = new PriorityQueue<>(LONGEST_FIRST);
        border.addAll(start);
        start.forEach(edge -> exposed.add(edge.orig()));
        while (!border.isEmpty() && border.peek().getLength() >= longest) {
            QuadEdge edge = border.remove();
            if (exposed.add(Mesh.apex(edge))) {
                Facet.of(edge).remove();
                border.add(edge.lNext().sym());
                border.add(edge.lPrev().sym());
            }
        }
    }

    /** Removes all that can be reached across long edges. */
    private void drain(List<QuadEdge> start, double longest) {
        Facet.flood(start, Facet::remove, edge -> edge.getLength() > longest && !mesh.isWall(edge));
    }
}
