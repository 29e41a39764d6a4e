package io.loxo.surface.coverage;

import io.loxo.errors.Interruption;
import io.loxo.jts.Jts;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.Projections;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.process.NearbyShapes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.coverage.CoveragePolygonValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * The edges by which polygons fail to be a coverage. An edge with one polygon on each side is always right, so most
 * polygons of a good coverage need no geometry at all. JTS finds the overlaps of the others. Gaps are measured here,
 * since a drawing of a large polygon has no one scale.
 */
final class InvalidEdges {
    private final Surface surface;
    private final Borders borders;
    private final VertexSpace vertices;

    /** The single polygons of all shapes, and the shape that each belongs to. */
    private final List<byte[]> polygons = new ArrayList<>();

    private final List<Integer> owners = new ArrayList<>();
    private final BitSet besideGap = new BitSet();

    private InvalidEdges(byte[][] shapes, Surface surface) {
        this.surface = surface;
        borders = new Borders(shapes, surface);
        vertices = borders.vertices;
        for (int shape = 0; shape < shapes.length; shape++) {
            for (byte[] polygon : Wkb.singles(shapes[shape])) {
                polygons.add(polygon);
                owners.add(shape);
            }
        }
    }

    /** A multilinestring for each shape, or null if it has no invalid edge. */
    static byte[][] of(byte[][] shapes, double metres, Surface surface) {
        InvalidEdges search = new InvalidEdges(shapes, surface);
        Surface.Embedding width = surface.embedding(metres);
        for (int edge = 0; edge < search.borders.count(); edge++) {
            search.findGap(edge, width);
        }
        NearbyShapes nearby = new NearbyShapes(search.polygons, surface);
        byte[][] results = new byte[shapes.length][];
        for (int shape = 0, polygon = 0; shape < shapes.length; shape++) {
            List<byte[]> lines = new ArrayList<>();
            for (; polygon < search.polygons.size() && search.owners.get(polygon) == shape; polygon++) {
                Interruption.check();
                search.addInvalidLines(polygon, nearby, lines);
            }
            if (!lines.isEmpty()) {
                results[shape] = Wkb.collect(Kind.MULTILINESTRING, lines);
            }
        }
        return results;
    }

    /** A gap as narrow as the rounding always counts, or chance would decide which T-junctions are found. */
    private void findGap(int edge, Surface.Embedding metres) {
        if (borders.isShared(edge)) {
            return;
        }
        double rounding = vertices.rounding();
        double width = Math.max(rounding, vertices.units(metres, borders.from(edge), borders.to(edge)));
        borders.forEachNear(edge, width, other -> {
            if (!borders.isShared(other)
                    && borders.owner(other) != borders.owner(edge)
                    && (runsAlong(edge, other, rounding) || runsAlong(edge, other, width))) {
                besideGap.set(edge);
            }
        });
    }

    /** Whether the stretch of another edge that lies beside an edge is longer than a width, and nowhere farther off. */
    private boolean runsAlong(int edge, int other, double width) {
        int a = borders.from(edge);
        int b = borders.to(edge);
        int c = borders.from(other);
        int d = borders.to(other);
        double length = vertices.distance(a, b);
        double first = vertices.along(a, b, c);
        double last = vertices.along(a, b, d);
        double start = Math.max(0, Math.min(first, last));
        double end = Math.min(length, Math.max(first, last));
        double offset = vertices.leftOf(a, b, c);
        double slope = (vertices.leftOf(a, b, d) - offset) / (last - first);
        return end - start > width
                && Math.abs(offset + slope * (start - first)) <= width
                && Math.abs(offset + slope * (end - first)) <= width
                // An edge on the back of the globe can pass the other tests.
                && vertices.distance(a, c) <= length + vertices.distance(c, d) + width;
    }

    private void addInvalidLines(int polygon, NearbyShapes nearby, List<byte[]> lines) {
        byte[] wkb = polygons.get(polygon);
        if (edgesOf(wkb).stream().allMatch(borders::isMatched)) {
            return;
        }
        Set<Integer> overlapping = overlappingEdges(polygon, nearby);
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            addRuns(
                    new CoordinateList(Jts.coordinates(ring), false).toCoordinateArray(),
                    edge -> edge != Borders.NONE
                            && !borders.isMatched(edge)
                            && (besideGap.get(edge) || overlapping.contains(edge)),
                    lines);
        }
    }

    private Set<Integer> overlappingEdges(int polygon, NearbyShapes nearby) {
        List<PreparedShape> shapes = new ArrayList<>(List.of(new PreparedShape(polygons.get(polygon))));
        for (int other : nearby.of(polygons.get(polygon))) {
            if (!owners.get(other).equals(owners.get(polygon))) {
                shapes.add(new PreparedShape(polygons.get(other)));
            }
        }
        if (shapes.size() == 1) {
            return Set.of();
        }
        if (surface == GlobeSurface.INSTANCE
                && !Projections.keepArcsStraight(
                        shapes.stream().map(GlobeShape::of).toList())) {
            Set<Integer> edges = new HashSet<>();
            shapes.stream().skip(1).forEach(neighbour -> edges.addAll(overlappingArcs(shapes.get(0), neighbour)));
            return edges;
        }
        return edgesOf(
                validate(surface.draw(Drawing.Of.VERTICES, shapes.toArray(PreparedShape[]::new)), shapes.size()));
    }

    /**
     * Neighbours that fit no hemisphere may cover the globe together, as time zones do, so they are drawn one at a time.
     * Their chart cuts each arc into short edges, by whose middles the arc is found again.
     */
    private Set<Integer> overlappingArcs(PreparedShape polygon, PreparedShape neighbour) {
        Set<Integer> edges = new HashSet<>();
        for (PathCursor line = new PathCursor(validate(Chart.of(polygon, neighbour), 2)); line.next(); ) {
            for (int i = 1; i < line.size(); i++) {
                Vector middle = Vector.of(line.x(i - 1), line.y(i - 1)).plus(Vector.of(line.x(i), line.y(i)));
                LineSegment arc = GlobeShape.of(polygon).tree().nearestEdge(middle.unit(), 1 / Arcs.MEAN_RADIUS);
                if (arc != null) {
                    edges.add(borders.find(vertices.number(arc.p0), vertices.number(arc.p1)));
                }
            }
        }
        return edges;
    }

    /** The lines along which the first of so many polygons overlaps the others. */
    private static byte[] validate(Drawing drawing, int count) {
        Geometry[] neighbours = IntStream.range(1, count)
                .mapToObj(i -> Jts.read(drawing.wkb(i)))
                .toArray(Geometry[]::new);
        Geometry invalid = CoveragePolygonValidator.validate(Jts.read(drawing.wkb(0)), neighbours);
        return invalid.isEmpty() ? Wkb.empty(Kind.MULTILINESTRING) : drawing.back(Jts.write(invalid));
    }

    private Set<Integer> edgesOf(byte[] wkb) {
        Set<Integer> edges = new HashSet<>();
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                edges.add(borders.find(
                        vertices.number(path.x(i - 1), path.y(i - 1)), vertices.number(path.x(i), path.y(i))));
            }
        }
        edges.remove(Borders.NONE);
        return edges;
    }

    /** Adds each run of invalid edges as one line. The walk starts after a valid edge, so that no run is cut in two. */
    private void addRuns(Coordinate[] ring, IntPredicate isInvalid, List<byte[]> lines) {
        int size = ring.length - 1;
        BitSet invalid = new BitSet();
        for (int i = 0; i < size; i++) {
            if (isInvalid.test(borders.find(vertices.number(ring[i]), vertices.number(ring[i + 1])))) {
                invalid.set(i);
            }
        }
        int start = invalid.previousClearBit(size - 1) + 1;
        CoordinateList run = new CoordinateList();
        for (int step = 0; step <= size; step++) {
            if (step < size && invalid.get((start + step) % size)) {
                run.add(ring[(start + step) % size], false);
                run.add(ring[(start + step) % size + 1], false);
            } else if (!run.isEmpty()) {
                lines.add(Jts.write(Jts.FACTORY.createLineString(run.toCoordinateArray())));
                run.clear();
            }
        }
    }
}
