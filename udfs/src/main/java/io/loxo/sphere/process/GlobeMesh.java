package io.loxo.sphere.process;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.Lift;
import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.relate.Exact;
import io.loxo.planar.jtsfix.triangulate.Triangulation;
import io.loxo.planar.process.Meshes;
import io.loxo.planar.process.Networks;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.chart.Projections;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * Delaunay triangles and Voronoi cells on the sphere. The gnomonic chart's triangles fill the right hull, but its circles
 * are not the globe's. So edges are then flipped, by Lawson's method, until no site lies in the circle of a triangle.
 */
public final class GlobeMesh {
    private static final double ROUNDING = 1e-15;

    /** An edge from one site to another. */
    private record Edge(int from, int to) {
        Edge reversed() {
            return new Edge(to, from);
        }
    }

    private final Chart chart;
    private final List<Coordinate> sites;
    private final List<Vector> places;

    /** For each edge, the third corner of the triangle on its left. */
    private final Map<Edge, Integer> apexes = new LinkedHashMap<>();

    private GlobeMesh(byte[] wkb, double metres, byte[] extendTo) {
        chart = Chart.ofHemisphere(List.of(new GlobeShape(points(wkb)), new GlobeShape(points(extendTo))));
        sites = Meshes.sites(chart.wkb(0), chart.tolerance(metres));
        places = sites.stream()
                .map(site -> chart.projection().fromPlane(site.x, site.y).unit())
                .toList();
        Map<Coordinate, Integer> numbers = new HashMap<>();
        sites.forEach(site -> numbers.put(site, numbers.size()));
        for (Geometry triangle :
                sites.size() < 3 ? List.<Geometry>of() : JtsParts.parts(Triangulation.triangles(sites), Dimension.A)) {
            Coordinate[] corners = triangle.getCoordinates();
            int[] three = Arrays.stream(corners)
                    .mapToInt(corner -> requireNonNull(numbers.get(corner)))
                    .toArray();
            boolean isAnticlockwise = Exact.side(corners[0], corners[1], corners[2]) > 0;
            add(three[0], three[isAnticlockwise ? 1 : 2], three[isAnticlockwise ? 2 : 1]);
        }
        flip();
    }

    public static byte[] triangles(byte[] wkb, double metres) {
        GlobeMesh mesh = new GlobeMesh(wkb, metres, Wkb.empty(Kind.MULTIPOINT));
        List<Geometry> triangles = new ArrayList<>();
        mesh.apexes.forEach((edge, apex) -> {
            if (edge.from < edge.to && edge.from < apex) {
                triangles.add(polygon(
                        Stream.of(edge.from, edge.to, apex).map(mesh.sites::get).toList()));
            }
        });
        return mesh.chart.back(Networks.faces(Jts.FACTORY.buildGeometry(triangles)));
    }

    /** The triangles that make up each polygon. Their edges are arcs, and so straight only on a gnomonic chart. */
    public static byte[] ofPolygons(byte[] wkb) {
        List<byte[]> triangles = new ArrayList<>();
        for (byte[] polygon : Wkb.singles(wkb)) {
            if (!Projections.fitHemisphere(List.of(new GlobeShape(polygon)))) {
                throw new LoxoException(
                        "Too large", "a polygon must fit a hemisphere to be triangulated. Cut it up with ST_Clip");
            }
            triangles.addAll(Wkb.parts(Lifted.apply(Lift.HULL_OF_VALID, flat -> Meshes.triangulate(flat[0]), polygon)));
        }
        return Wkb.collect(Kind.GEOMETRYCOLLECTION, triangles);
    }

    public static byte[] cells(byte[] wkb, double metres, byte[] extendTo) {
        GlobeMesh mesh = new GlobeMesh(wkb, metres, extendTo);
        if (mesh.sites.size() < 2) {
            return Wkb.empty(Kind.GEOMETRYCOLLECTION);
        }
        List<Coordinate> frame = List.of(Jts.FACTORY
                .toGeometry(Meshes.extentOfCells(mesh.chart.wkb(0), mesh.chart.wkb(1)))
                .getCoordinates());
        List<Geometry> cells = new ArrayList<>();
        List<Set<Integer>> neighbours = mesh.neighbours();
        for (int site = 0; site < neighbours.size(); site++) {
            Interruption.check();
            List<Coordinate> cell = frame.subList(1, frame.size());
            for (int other : neighbours.get(site)) {
                cell = mesh.clip(cell, mesh.places.get(site).minus(mesh.places.get(other)));
            }
            // The hull drops corners that rounding has put in the wrong order.
            cells.add(new ConvexHull(cell.toArray(Coordinate[]::new), Jts.FACTORY).getConvexHull());
        }
        return mesh.chart.back(Networks.faces(Jts.FACTORY.buildGeometry(cells)));
    }

    /** Sites on the hull can be neighbours beyond it too, since their cells go on round the globe. */
    private List<Set<Integer>> neighbours() {
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(sites.size()).toList();
        apexes.keySet().forEach(edge -> neighbours.get(edge.from).add(edge.to));
        List<Integer> onHull = apexes.isEmpty()
                ? IntStream.range(0, sites.size()).boxed().toList()
                : apexes.keySet().stream()
                        .filter(edge -> !apexes.containsKey(edge.reversed()))
                        .map(Edge::from)
                        .toList();
        Limit.PAIRS.check("the hull of these vertices", 100.0 * onHull.size() * onHull.size());
        onHull.forEach(site -> neighbours.get(site).addAll(onHull));
        return neighbours;
    }

    /** The part of a convex ring that lies on the side of a great circle to which its normal points. */
    private List<Coordinate> clip(List<Coordinate> ring, Vector normal) {
        List<Coordinate> kept = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            Coordinate from = ring.get(i);
            Coordinate to = ring.get((i + 1) % ring.size());
            double before = chart.projection().fromPlane(from.x, from.y).dot(normal);
            double after = chart.projection().fromPlane(to.x, to.y).dot(normal);
            if (before >= 0) {
                kept.add(from);
            }
            if ((before < 0) != (after < 0)) {
                kept.add(new LineSegment(from, to).pointAlong(before / (before - after)));
            }
        }
        return kept;
    }

    private void flip() {
        Deque<Edge> doubtful = new ArrayDeque<>(apexes.keySet());
        while (!doubtful.isEmpty()) {
            Interruption.check();
            Edge edge = doubtful.pop();
            Integer left = apexes.get(edge);
            Integer right = apexes.get(edge.reversed());
            if (left != null && right != null && isInCircle(right, edge.from, edge.to, left)) {
                apexes.remove(edge);
                apexes.remove(edge.reversed());
                add(left, edge.from, right);
                add(right, edge.to, left);
                Stream.of(left, right)
                        .forEach(apex ->
                                Collections.addAll(doubtful, new Edge(edge.from, apex), new Edge(edge.to, apex)));
            }
        }
    }

    /** A site is in a triangle's circle if it is above the triangle's plane. A doubt counts as no, so that flipping ends. */
    private boolean isInCircle(int site, int a, int b, int c) {
        Vector toB = places.get(b).minus(places.get(a));
        Vector toC = places.get(c).minus(places.get(a));
        Vector toSite = places.get(site).minus(places.get(a));
        double longest = Math.max(toB.dot(toB), Math.max(toC.dot(toC), toSite.dot(toSite)));
        return toB.cross(toC).dot(toSite) > 4 * ROUNDING * longest;
    }

    private void add(int a, int b, int c) {
        apexes.put(new Edge(a, b), c);
        apexes.put(new Edge(b, c), a);
        apexes.put(new Edge(c, a), b);
    }

    private static byte[] points(byte[] wkb) {
        return Wkb.collect(Kind.MULTIPOINT, List.of(Parts.dumpPoints(wkb)));
    }

    private static Geometry polygon(List<Coordinate> corners) {
        return Jts.FACTORY.createPolygon(
                Stream.concat(corners.stream(), Stream.of(corners.get(0))).toArray(Coordinate[]::new));
    }
}
