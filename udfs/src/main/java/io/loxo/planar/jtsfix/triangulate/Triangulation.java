package io.loxo.planar.jtsfix.triangulate;

import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.Overlayer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.quadedge.LocateFailureException;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/** Delaunay triangles and Voronoi cells of distinct sites. JTS's triangles are taken where they are few and whole. */
public final class Triangulation {
    /** Up to here JTS is the quicker. Beyond, it can lose its way in a grid. */
    private static final int FEW_SITES = 1000;

    private Triangulation() {}

    public static Geometry triangles(List<Coordinate> sites) {
        return (sites.size() > FEW_SITES ? Optional.<Geometry>empty() : byJts(sites)).orElseGet(() -> byMesh(sites));
    }

    /** Nothing if JTS fails, or if its triangles are flat or do not fill the convex hull. */
    private static Optional<Geometry> byJts(List<Coordinate> sites) {
        DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
        builder.setSites(sites);
        try {
            Geometry triangles = builder.getTriangles(Jts.FACTORY);
            Geometry hull = new ConvexHull(sites.toArray(Coordinate[]::new), Jts.FACTORY).getConvexHull();
            // By Euler's formula. The hull leaves out sites on its edges, which then take the other way too.
            boolean isWhole = triangles.getNumGeometries() == 2 * sites.size() - 1 - hull.getNumPoints()
                    && IntStream.range(0, triangles.getNumGeometries())
                            .allMatch(i -> triangles.getGeometryN(i).getArea() > 0);
            return isWhole ? Optional.of(triangles) : Optional.empty();
        } catch (LocateFailureException lost) {
            return Optional.empty();
        }
    }

    private static Geometry byMesh(List<Coordinate> sites) {
        DelaunayMesh mesh = new DelaunayMesh(sites);
        mesh.constrainHull();
        return Jts.FACTORY.buildGeometry(
                MeshTriangle.all(mesh).stream().map(MeshTriangle::triangle).toList());
    }

    /**
     * The constrained Delaunay triangles of a valid polygon. JTS clips ears, which is quadratic, cannot be stopped, and
     * never ends if rounding leaves it no ear.
     */
    public static List<Polygon> ofPolygon(Polygon polygon) {
        DelaunayMesh mesh = new DelaunayMesh(List.of(polygon.getCoordinates()));
        List<QuadEdge> shell = mesh.constrainRing(polygon.getExteriorRing());
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
            mesh.constrainRing(polygon.getInteriorRingN(i));
        }
        List<MeshTriangle> all = MeshTriangle.all(mesh);
        Set<MeshTriangle> inside = new HashSet<>();
        MeshTriangle.flood(shell, inside::add, edge -> !mesh.isConstraint(edge));
        return all.stream().filter(inside::contains).map(MeshTriangle::triangle).toList();
    }

    /** The cells, cut to an extent around the sites. */
    public static Geometry cells(List<Coordinate> sites, Envelope extent) {
        DelaunayMesh mesh = new DelaunayMesh(sites, extent);
        Geometry frame = Jts.FACTORY.toGeometry(extent);
        return Jts.FACTORY.buildGeometry(sites.stream()
                .map(site -> cell(mesh.edgeFrom(site)))
                .map(cell -> extent.covers(cell.getEnvelopeInternal())
                        ? cell
                        : Overlayer.overlay(cell, frame, OverlayNG.INTERSECTION))
                .toList());
    }

    /** In a grid several corners almost coincide, and a ring through them all could cross itself. */
    private static Geometry cell(QuadEdge first) {
        List<Coordinate> corners = new ArrayList<>();
        QuadEdge outgoing = first;
        do {
            corners.add(centre(outgoing));
            outgoing = outgoing.oNext();
        } while (outgoing != first);
        return new ConvexHull(corners.toArray(Coordinate[]::new), Jts.FACTORY).getConvexHull();
    }

    /** Of the circle around the triangle on an edge's left. Its three edges keep it, so that cells share their corners. */
    private static Coordinate centre(QuadEdge edge) {
        if (edge.getData() == null) {
            Coordinate centre = Triangle.circumcentreDD(
                    edge.orig().getCoordinate(),
                    edge.dest().getCoordinate(),
                    DelaunayMesh.apex(edge).getCoordinate());
            List.of(edge, edge.lNext(), edge.lPrev()).forEach(side -> side.setData(centre));
        }
        return (Coordinate) edge.getData();
    }
}
