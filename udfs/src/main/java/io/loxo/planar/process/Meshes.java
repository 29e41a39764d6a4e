package io.loxo.planar.process;

import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.triangulate.Triangulation;
import io.loxo.planar.metres.Tolerance;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/** Delaunay triangulations of points and of polygons, and their dual, the Voronoi diagram. */
public final class Meshes {
    private Meshes() {}

    public static byte[] delaunay(byte[] wkb, Tolerance tolerance) {
        List<Coordinate> sites = sites(wkb, tolerance);
        return sites.size() < 3 ? Wkb.empty(Kind.GEOMETRYCOLLECTION) : Networks.faces(Triangulation.triangles(sites));
    }

    public static byte[] voronoi(byte[] wkb, Tolerance tolerance, byte[] extendTo) {
        List<Coordinate> sites = sites(wkb, tolerance);
        Envelope extent = extentOfCells(wkb, extendTo);
        return sites.size() < 2
                ? Wkb.empty(Kind.GEOMETRYCOLLECTION)
                : Networks.faces(Triangulation.cells(sites, extent));
    }

    public static Envelope extentOfCells(byte[] wkb, byte[] extendTo) {
        Envelope extent = Wkb.envelope(wkb);
        extent.expandBy(extent.maxExtent());
        extent.expandToInclude(Wkb.envelope(extendTo));
        return extent;
    }

    /** The vertices, without those that are within the tolerance of an earlier one. */
    public static List<Coordinate> sites(byte[] wkb, Tolerance tolerance) {
        return List.of(new VertexIndex(Jts.read(wkb).getCoordinates()).spaced(tolerance));
    }

    /** The collection of the constrained Delaunay triangles of each polygon. */
    public static byte[] triangulate(byte[] wkb) {
        return Networks.faces(Jts.FACTORY.buildGeometry(JtsParts.parts(Jts.read(wkb), Dimension.A).stream()
                .flatMap(polygon -> Triangulation.ofPolygon((Polygon) JtsParts.checked(polygon)).stream())
                .toList()));
    }
}
