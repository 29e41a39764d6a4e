package io.loxo.process;

import io.loxo.jts.Jts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;

/**
 * JTS's triangulator, given its sites in a better order. JTS's builders insert them from west to east, which along a
 * coast flips ever more edges. Here they come in random rounds that double in size, each along a Hilbert curve.
 */
final class Triangulation {
    /** So many sites go in JTS's order, and so break ties between diagonals as PostGIS does. */
    private static final int FIRST_ROUND = 1000;

    private Triangulation() {}

    static Geometry triangles(List<Coordinate> sites) {
        return of(sites, DelaunayTriangulationBuilder.envelope(sites), true).getTriangles(Jts.FACTORY);
    }

    /** The Voronoi cells, cut to an extent around the sites. */
    static Geometry cells(List<Coordinate> sites, Envelope extent) {
        Geometry cells = of(sites, extent, false).getVoronoiDiagram(Jts.FACTORY);
        Geometry frame = Jts.FACTORY.toGeometry(extent);
        return Jts.FACTORY.buildGeometry(IntStream.range(0, cells.getNumGeometries())
                .mapToObj(cells::getGeometryN)
                .map(cell -> extent.covers(cell.getEnvelopeInternal()) ? cell : frame.intersection(cell))
                .toList());
    }

    private static QuadEdgeSubdivision of(List<Coordinate> sites, Envelope extent, boolean convex) {
        QuadEdgeSubdivision mesh = new QuadEdgeSubdivision(extent, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(mesh);
        triangulator.forceConvex(convex);
        triangulator.insertSites(DelaunayTriangulationBuilder.toVertices(inRounds(sites)));
        return mesh;
    }

    static List<Coordinate> inRounds(List<Coordinate> sites) {
        List<Coordinate> order = new ArrayList<>(sites);
        Collections.shuffle(order, new Random(0));
        order.subList(0, Math.min(FIRST_ROUND, order.size())).sort(Coordinate::compareTo);
        Envelope box = DelaunayTriangulationBuilder.envelope(sites);
        double scale = HilbertCode.maxOrdinate(HilbertCode.MAX_LEVEL - 1) / box.maxExtent();
        record Keyed(Coordinate site, int key) {}
        for (int from = FIRST_ROUND; from < order.size(); from *= 2) {
            List<Coordinate> round = order.subList(from, Math.min(2 * from, order.size()));
            Collections.copy(
                    round,
                    round.stream()
                            .map(site -> new Keyed(
                                    site,
                                    HilbertCode.encode(
                                            HilbertCode.MAX_LEVEL - 1, (int) ((site.x - box.getMinX()) * scale), (int)
                                                    ((site.y - box.getMinY()) * scale))))
                            .sorted(Comparator.comparingInt(Keyed::key))
                            .map(Keyed::site)
                            .toList());
        }
        return order;
    }
}
