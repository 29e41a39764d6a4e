package io.loxo.planar.process;

import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.jtsfix.triangulate.Triangulation;
import io.loxo.planar.metres.Tolerance;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Lines into longer lines and faces, and points into meshes. Faces that adjoin make no valid multipolygon. */
public final class Networks {
    private Networks() {}

    public static byte[] lineMerge(byte[] wkb) {
        LineMerger merger = new LineMerger();
        merger.add(Jts.read(wkb));
        return JtsParts.multi(Jts.FACTORY.buildGeometry(merger.getMergedLineStrings()), Dimension.L);
    }

    public static byte[] polygonize(byte[][] shapes) {
        Polygonizer polygonizer = new Polygonizer();
        Arrays.stream(shapes).map(Jts::read).forEach(polygonizer::add);
        return faces(Jts.FACTORY.buildGeometry(polygonizer.getPolygons()));
    }

    public static byte[] delaunay(byte[] wkb) {
        return delaunay(wkb, 0);
    }

    public static byte[] delaunay(byte[] wkb, double metres) {
        List<Coordinate> sites = sites(wkb, JtsResults.tolerance(metres, wkb));

        return sites.size() < 3 ? Wkb.empty(Kind.GEOMETRYCOLLECTION) : faces(Triangulation.triangles(sites));
    }

    public static byte[] voronoi(byte[] wkb) {
        return voronoi(wkb, 0);
    }

    public static byte[] voronoi(byte[] wkb, double metres) {
        return voronoi(wkb, metres, wkb);
    }

    public static byte[] voronoi(byte[] wkb, double metres, byte[] extendTo) {
        List<Coordinate> sites = sites(wkb, JtsResults.tolerance(metres, wkb));
        Envelope extent = extentOfCells(wkb, extendTo);

        return sites.size() < 2 ? Wkb.empty(Kind.GEOMETRYCOLLECTION) : faces(Triangulation.cells(sites, extent));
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

    public static byte[] faces(Geometry polygons) {
        return Wkb.collect(
                Kind.GEOMETRYCOLLECTION,
                JtsParts.parts(polygons, Dimension.A).stream().map(Jts::write).toList());
    }

    /** The area that rings and lines enclose, where an inner ring is a hole. Null if they enclose none. */
    public static byte @Nullable [] buildArea(byte[] wkb) {
        List<Geometry> faces = JtsParts.parts(Jts.read(polygonize(new byte[][] {wkb})), Dimension.A);
        Map<Geometry, Geometry> aroundHole = new HashMap<>();
        for (Geometry face : faces) {
            IntStream.range(0, ((Polygon) face).getNumInteriorRing())
                    .forEach(i ->
                            aroundHole.put(((Polygon) face).getInteriorRingN(i).norm(), face));
        }
        List<Geometry> solid = faces.stream()
                .filter(face -> Stream.iterate(
                                                face,
                                                Objects::nonNull,
                                                inner -> aroundHole.get(((Polygon) inner)
                                                        .getExteriorRing()
                                                        .norm()))
                                        .count()
                                % 2
                        == 1)
                .toList();
        return solid.isEmpty() ? null : Jts.write(Overlayer.union(solid));
    }

    /** The collection of the constrained Delaunay triangles of each polygon. */
    public static byte[] triangulate(byte[] wkb) {
        return faces(Jts.FACTORY.buildGeometry(JtsParts.parts(Jts.read(wkb), Dimension.A).stream()
                .flatMap(polygon -> Triangulation.ofPolygon((Polygon) JtsParts.checked(polygon)).stream())
                .toList()));
    }
}
