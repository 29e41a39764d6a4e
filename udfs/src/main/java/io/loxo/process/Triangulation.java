package io.loxo.process;

import io.loxo.jts.Jts;
import io.loxo.overlay.Overlayer;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/** Delaunay triangles and Voronoi cells of distinct sites, from a {@link Mesh}. JTS's triangulator can lose its way in a grid. */
final class Triangulation {
    private Triangulation() {}

    static Geometry triangles(List<Coordinate> sites) {
        Mesh mesh = new Mesh(sites);
        mesh.rim();
        return Jts.FACTORY.buildGeometry(
                Facet.all(mesh).stream().map(Facet::triangle).toList());
    }

    /** The cells, cut to an extent around the sites. */
    static Geometry cells(List<Coordinate> sites, Envelope extent) {
        Mesh mesh = new Mesh(sites, extent);
        Geometry frame = Jts.FACTORY.toGeometry(extent);
        return Jts.FACTORY.buildGeometry(sites.stream()
                .map(site -> cell(mesh.spoke(site)))
                .map(cell -> extent.covers(cell.getEnvelopeInternal())
                        ? cell
                        : Overlayer.overlay(cell, frame, OverlayNG.INTERSECTION))
                .toList());
    }

    /** In a grid several corners almost coincide, and a ring through them all could cross itself. */
    private static Geometry cell(QuadEdge first) {
        List<Coordinate> corners = new ArrayList<>();
        QuadEdge spoke = first;
        do {
            corners.add(centre(spoke));
            spoke = spoke.oNext();
        } while (spoke != first);
        return new ConvexHull(corners.toArray(Coordinate[]::new), Jts.FACTORY).getConvexHull();
    }

    /** Of the circle around the triangle on an edge's left. Its three edges keep it, so that cells share their corners. */
    private static Coordinate centre(QuadEdge edge) {
        if (edge.getData() == null) {
            Coordinate centre = Triangle.circumcentreDD(
                    edge.orig().getCoordinate(),
                    edge.dest().getCoordinate(),
                    Mesh.apex(edge).getCoordinate());
            List.of(edge, edge.lNext(), edge.lPrev()).forEach(side -> side.setData(centre));
        }
        return (Coordinate) edge.getData();
    }
}
