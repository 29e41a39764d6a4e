package io.loxo.planar.jtsfix.triangulate;

import io.loxo.jts.Jts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/** A triangle of a finished {@link DelaunayMesh}, which is kept until it is removed. Each edge knows the one on its left. */
final class MeshTriangle {
    private final QuadEdge base;
    private boolean kept;
    private int piece;

    private MeshTriangle(QuadEdge base) {
        this.base = base;
    }

    /** Those that do not reach the frame. The others count as removed. */
    static List<MeshTriangle> all(DelaunayMesh mesh) {
        List<MeshTriangle> facets = new ArrayList<>();
        mesh.edges().stream().flatMap(edge -> Stream.of(edge, edge.sym())).forEach(base -> {
            if (base.getData() == null) {
                MeshTriangle facet = new MeshTriangle(base);
                facet.edges().forEach(edge -> edge.setData(facet));
                facet.kept = facet.edges().noneMatch(edge -> mesh.isOnFrame(edge.orig()));
                if (facet.kept) {
                    facets.add(facet);
                }
            }
        });
        return facets;
    }

    static MeshTriangle of(QuadEdge edge) {
        return (MeshTriangle) edge.getData();
    }

    /** Spreads from the left of these edges. {@code enter} says whether a triangle is new. */
    static void flood(List<QuadEdge> start, Predicate<MeshTriangle> enter, Predicate<QuadEdge> canCross) {
        Deque<QuadEdge> front = new ArrayDeque<>(start);
        while (!front.isEmpty()) {
            MeshTriangle facet = of(front.pop());
            if (enter.test(facet)) {
                facet.edges().filter(canCross).forEach(edge -> front.push(edge.sym()));
            }
        }
    }

    /** A polygon for each piece of adjoining kept triangles that has one of these. */
    static Geometry polygons(List<MeshTriangle> seeds) {
        List<Polygon> polygons = new ArrayList<>();
        for (MeshTriangle seed : seeds) {
            if (seed.kept && seed.piece == 0) {
                int piece = polygons.size() + 1;
                List<QuadEdge> border = new ArrayList<>();
                flood(List.of(seed.base), facet -> facet.join(piece, border), edge -> of(edge.sym()).kept);
                polygons.add(polygon(border, piece));
            }
        }
        return Jts.FACTORY.buildGeometry(polygons);
    }

    Stream<QuadEdge> edges() {
        return Stream.of(base, base.lNext(), base.lPrev());
    }

    Polygon triangle() {
        Coordinate first = base.orig().getCoordinate();
        return Jts.FACTORY.createPolygon(new Coordinate[] {
            first, base.dest().getCoordinate(), DelaunayMesh.apex(base).getCoordinate(), first
        });
    }

    double area() {
        return Triangle.area(
                base.orig().getCoordinate(),
                base.dest().getCoordinate(),
                DelaunayMesh.apex(base).getCoordinate());
    }

    boolean isKept() {
        return kept;
    }

    /** Says whether it was still there. */
    boolean remove() {
        boolean wasKept = kept;
        kept = false;
        return wasKept;
    }

    private boolean join(int number, List<QuadEdge> border) {
        if (piece != 0) {
            return false;
        }
        piece = number;
        edges().filter(edge -> !of(edge.sym()).kept).forEach(border::add);
        return true;
    }

    private static Polygon polygon(List<QuadEdge> border, int piece) {
        Set<QuadEdge> traced = new HashSet<>();
        List<LinearRing> rings = new ArrayList<>();
        for (QuadEdge first : border) {
            List<Coordinate> ring = new ArrayList<>(List.of(first.orig().getCoordinate()));
            for (QuadEdge edge = first; traced.add(edge); edge = following(edge, piece)) {
                ring.add(edge.dest().getCoordinate());
            }
            if (ring.size() > 1) {
                rings.add(Jts.FACTORY.createLinearRing(ring.toArray(Coordinate[]::new)));
            }
        }
        rings.sort(Comparator.comparing(ring -> !Orientation.isCCW(ring.getCoordinateSequence())));
        return Jts.FACTORY.createPolygon(
                rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
    }

    /** Turns through the outside, so that rings which touch come apart, as validity asks. */
    private static QuadEdge following(QuadEdge edge, int piece) {
        QuadEdge next = edge.sym();
        while (of(next).piece != piece) {
            next = next.oNext();
        }
        return next;
    }
}
