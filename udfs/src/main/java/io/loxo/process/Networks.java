package io.loxo.process;

import io.loxo.catalog.SqlFunction;
import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.overlay.Layers;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Lines into longer lines and faces, and points into meshes. Faces that adjoin make no valid multipolygon. */
public final class Networks {
    private Networks() {}

    @SqlFunction(
            signatures = "ST_LineMerge(g: [multi]linestring) -> multilinestring",
            description = "Joins lines wherever exactly two of them end at one point.",
            examples = "ST_LineMerge(mline '((0 0, 1 1), (1 1, 2 0))') --> MULTILINESTRING((0 0,1 1,2 0))")
    public static byte[] lineMerge(byte[] wkb) {
        LineMerger merger = new LineMerger();
        merger.add(Jts.read(wkb));
        return Layers.multi(Jts.FACTORY.buildGeometry(merger.getMergedLineStrings()), Dimension.L);
    }

    @SqlFunction(
            signatures = "ST_Polygonize(g: anygeometry) -> anygeometry",
            description = "The collection of the polygons that lines enclose. The lines must meet only at their ends,"
                    + " as ST_UnaryUnion leaves them.",
            examples = "ST_NumGeometries(ST_Polygonize(mline '((0 0, 4 0, 4 4), (4 4, 0 4, 0 0), (0 0, 4 4))')) --> 2")
    public static byte[] polygonize(byte[] wkb) {
        return polygonize(new byte[][] {wkb});
    }

    @SqlFunction(signatures = "ST_Polygonize(shapes: array<anygeometry>) -> anygeometry")
    public static byte[] polygonize(byte[][] shapes) {
        Polygonizer polygonizer = new Polygonizer();
        Arrays.stream(shapes).map(Jts::read).forEach(polygonizer::add);
        return faces(Jts.FACTORY.buildGeometry(polygonizer.getPolygons()));
    }

    @SqlFunction(
            signatures = "ST_DelaunayTriangles(g: anygeometry) -> anygeometry",
            description =
                    "The collection of the Delaunay triangles on the shape's vertices. Vertices within `tolerance`"
                            + " metres of each other count as one.",
            examples = "ST_NumGeometries(ST_DelaunayTriangles(mpoint '(0 0, 6 0, 0 6, 1 1)')) --> 3")
    public static byte[] delaunay(byte[] wkb) {
        return delaunay(wkb, 0);
    }

    @SqlFunction(signatures = "ST_DelaunayTriangles(g: anygeometry, tolerance: float64) -> anygeometry")
    public static byte[] delaunay(byte[] wkb, double metres) {
        List<Coordinate> sites = sites(Jts.read(wkb), metres);

        return sites.size() < 3 ? Wkb.empty(Kind.GEOMETRYCOLLECTION) : faces(Triangulation.triangles(sites));
    }

    @SqlFunction(
            signatures = "ST_VoronoiPolygons(g: anygeometry) -> anygeometry",
            description = "The collection of the cells nearest to each vertex. They fill the vertices' envelope, grown"
                    + " on each side by its longer side, and the envelope of `extend_to`. Vertices within `tolerance`"
                    + " metres of each other count as one.",
            examples = "ST_Envelope(ST_VoronoiPolygons(mpoint '(0 0, 4 0)')) --> POLYGON((-4 -4,8 -4,8 4,-4 4,-4 -4))")
    public static byte[] voronoi(byte[] wkb) {
        return voronoi(wkb, 0);
    }

    @SqlFunction(signatures = "ST_VoronoiPolygons(g: anygeometry, tolerance: float64) -> anygeometry")
    public static byte[] voronoi(byte[] wkb, double metres) {
        return voronoi(wkb, metres, wkb);
    }

    @SqlFunction(
            signatures =
                    "ST_VoronoiPolygons(g: anygeometry, tolerance: float64, extend_to: anygeometry) -> anygeometry")
    public static byte[] voronoi(byte[] wkb, double metres, byte[] extendTo) {
        List<Coordinate> sites = sites(Jts.read(wkb), metres);
        Envelope extent = Wkb.envelope(wkb);
        extent.expandBy(extent.maxExtent());
        extent.expandToInclude(Wkb.envelope(extendTo));

        return sites.size() < 2 ? Wkb.empty(Kind.GEOMETRYCOLLECTION) : faces(Triangulation.cells(sites, extent));
    }

    private static List<Coordinate> sites(Geometry shape, double metres) {
        return List.of(new VertexIndex(shape.getCoordinates()).spaced(Results.tolerance(metres, shape)));
    }

    static byte[] faces(Geometry polygons) {
        return Wkb.collect(
                Kind.GEOMETRYCOLLECTION,
                Layers.parts(polygons, Dimension.A).stream().map(Jts::write).toList());
    }
}
