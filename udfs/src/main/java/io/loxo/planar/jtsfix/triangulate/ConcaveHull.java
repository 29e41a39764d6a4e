package io.loxo.planar.jtsfix.triangulate;

import io.loxo.planar.jts.JtsParts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * Wears a triangulation away across its long edges, by the rules of JTS and PostGIS. JTS's own classes are quadratic in
 * the triangles that they remove, and in the vertices of polygons.
 */
public final class ConcaveHull {
    private static final Comparator<QuadEdge> LONGEST_FIRST = Comparator.comparingDouble(QuadEdge::getLength)
            .thenComparingDouble(edge -> MeshTriangle.of(edge).area())
            .reversed();

    private final DelaunayMesh mesh;
    private final List<MeshTriangle> facets;
    private final Set<Vertex> exposed = new HashSet<>();

    private ConcaveHull(DelaunayMesh mesh) {
        this.mesh = mesh;
        this.facets = MeshTriangle.all(mesh);
    }

    /** One polygon that holds every vertex; empty if they are in one line. */
    public static Geometry ofVertices(Geometry shape, double ratio, boolean allowHoles) {
        DelaunayMesh mesh = new DelaunayMesh(List.of(shape.getCoordinates()));
        List<QuadEdge> hullEdges = mesh.constrainHull();
        ConcaveHull hull = new ConcaveHull(mesh);
        if (hull.facets.isEmpty()) {
            return MeshTriangle.polygons(hull.facets);
        }
        double longest = threshold(hull.facets.stream().flatMap(MeshTriangle::edges), ratio);
        hull.nibble(hullEdges, longest);
        if (allowHoles) {
            for (MeshTriangle seed : hull.wide(longest)) {
                if (seed.edges().noneMatch(edge -> hull.exposed.contains(edge.orig()))) {
                    seed.remove();
                    hull.nibble(seed.edges().map(QuadEdge::sym).toList(), longest);
                }
            }
        }
        return MeshTriangle.polygons(hull.facets);
    }

    /** Valid polygons, with the narrow gaps between and within them filled. */
    public static Geometry ofPolygons(Geometry shape, double ratio, boolean allowHoles) {
        DelaunayMesh mesh = new DelaunayMesh(List.of(shape.getCoordinates()));
        if (ratio == 1) {
            // The frame's triangles would cut into the flattest bays.
            mesh.constrainHull();
        }
        List<QuadEdge> shells = new ArrayList<>();
        List<QuadEdge> holes = new ArrayList<>();
        for (Geometry part : JtsParts.parts(shape, Dimension.A)) {
            Polygon polygon = (Polygon) part;
            shells.addAll(mesh.constrainRing(polygon.getExteriorRing()));
            for (int i = 0; allowHoles && i < polygon.getNumInteriorRing(); i++) {
                holes.addAll(mesh.constrainRing(polygon.getInteriorRingN(i)));
            }
        }
        ConcaveHull hull = new ConcaveHull(mesh);
        Set<MeshTriangle> land = new HashSet<>();
        MeshTriangle.flood(shells, land::add, edge -> !mesh.isConstraint(edge));
        MeshTriangle.flood(holes, MeshTriangle::remove, edge -> !mesh.isConstraint(edge));
        List<QuadEdge> bridges = hull.facets.stream()
                .filter(facet -> facet.isKept() && !land.contains(facet))
                .flatMap(MeshTriangle::edges)
                .filter(edge -> !mesh.isConstraint(edge))
                .toList();
        double longest = threshold(bridges.stream(), ratio);
        hull.drain(
                bridges.stream()
                        .filter(edge -> !MeshTriangle.of(edge.sym()).isKept() && edge.getLength() > longest)
                        .toList(),
                longest);
        for (MeshTriangle seed : allowHoles ? hull.wide(longest) : List.<MeshTriangle>of()) {
            if (!land.contains(seed)
                    && seed.edges()
                            .allMatch(edge -> !mesh.isConstraint(edge)
                                    && MeshTriangle.of(edge.sym()).isKept())) {
                hull.drain(seed.edges().toList(), longest);
            }
        }
        return MeshTriangle.polygons(hull.facets.stream().filter(land::contains).toList());
    }

    private static double threshold(Stream<QuadEdge> edges, double ratio) {
        DoubleSummaryStatistics lengths = edges.mapToDouble(QuadEdge::getLength).summaryStatistics();
        if (ratio == 0 || ratio == 1) {
            return ratio == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return lengths.getMin() + ratio * (lengths.getMax() - lengths.getMin());
    }

    /** The triangles with a long edge, the longest first. */
    private List<MeshTriangle> wide(double longest) {
        return facets.stream()
                .filter(MeshTriangle::isKept)
                .flatMap(MeshTriangle::edges)
                .filter(edge -> edge.getLength() >= longest)
                .sorted(LONGEST_FIRST)
                .map(MeshTriangle::of)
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
            if (exposed.add(DelaunayMesh.apex(edge))) {
                MeshTriangle.of(edge).remove();
                border.add(edge.lNext().sym());
                border.add(edge.lPrev().sym());
            }
        }
    }

    /** Removes all that can be reached across long edges. */
    private void drain(List<QuadEdge> start, double longest) {
        MeshTriangle.flood(start, MeshTriangle::remove, edge -> edge.getLength() > longest && !mesh.isConstraint(edge));
    }
}
