package io.loxo.planar.process;

import io.loxo.errors.Arguments;
import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.Faces;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.jtsfix.triangulate.Triangulation;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Cutting a shape into pieces. */
public final class Splitting {
    public static final int DEFAULT_VERTICES = 256;
    private static final int FEWEST_VERTICES = 5;
    /** Cuts add vertices, so a stubborn piece is at last broken into triangles. */
    private static final int DEEPEST_CUT = 48;
    /** A point that was computed to lie on a line misses it by some units in the last place. */
    private static final int ULPS_ON_LINE = 64;

    private Splitting() {}

    public static byte[] split(byte[] wkb, byte[] bladeWkb) {
        return split(wkb, bladeWkb, 0);
    }

    /** For shapes that were stored in other numbers, whose rounding may have moved them by so many units. */
    public static byte[] split(byte[] wkb, byte[] bladeWkb, double storageError) {
        Geometry shape = Jts.read(wkb);
        Geometry blade = Jts.read(bladeWkb);
        if (shape.getDimension() == Dimension.A
                && !JtsParts.parts(blade, Dimension.P).isEmpty()) {
            throw new LoxoException("Wrong geometry type", "a polygon is split by lines, not by points");
        }
        Geometry edges = Jts.FACTORY.createMultiLineString(
                GeometryFactory.toLineStringArray(LinearComponentExtracter.getLines(blade, true)));
        if (shape.getDimension() == Dimension.A) {
            return Networks.faces(Jts.FACTORY.buildGeometry(splitPolygons(JtsParts.checked(shape), edges)));
        }
        List<Coordinate> cuts = new ArrayList<>();
        JtsParts.parts(blade, Dimension.P).forEach(point -> cuts.add(point.getCoordinate()));
        if (!edges.isEmpty() && !shape.isEmpty()) {
            Geometry crossings = Overlayer.overlay(shape, edges, OverlayNG.INTERSECTION);
            if (!JtsParts.parts(crossings, Dimension.L).isEmpty()) {
                throw new LoxoException(
                        "Cannot split", "the blade runs along the line, and does not cross it at points");
            }
            Collections.addAll(cuts, crossings.getCoordinates());
        }
        VertexIndex index = new VertexIndex(cuts.toArray(Coordinate[]::new));
        return Wkb.collect(
                Kind.MULTILINESTRING,
                JtsParts.parts(shape, Dimension.L).stream()
                        .flatMap(line -> splitLine(line.getCoordinates(), index, storageError).stream())
                        .toList());
    }

    public static byte[][] subdivide(byte[] wkb, long maxVertices) {
        int most = Arguments.between("max_vertices", maxVertices, FEWEST_VERTICES, Integer.MAX_VALUE);
        List<byte[]> pieces = new ArrayList<>();
        for (byte[] single : Wkb.singles(wkb)) {
            if (Wkb.vertexCount(single) <= most) {
                pieces.add(single);
            } else if (Wkb.kind(single) == Kind.POLYGON) {
                halve(JtsParts.checked(Jts.read(single)), most, 0, pieces);
            } else {
                List<Coordinate> line = List.of(Jts.coordinates(Wkb.line(single)));
                for (int from = 0; from < line.size() - 1; from += most - 1) {
                    pieces.add(line(line.subList(from, Math.min(line.size(), from + most))));
                }
            }
        }
        return pieces.toArray(byte[][]::new);
    }

    private static List<Geometry> splitPolygons(Geometry area, Geometry blade) {
        Geometry edges = Overlayer.overlay(area.getBoundary(), blade, OverlayNG.UNION);
        PreparedShape whole = new PreparedShape(Jts.write(area));
        return Faces.of(List.of(edges)).stream()
                .filter(face -> {
                    Point inner = face.getInteriorPoint();
                    return whole.locate(inner.getX(), inner.getY()) == Place.INSIDE;
                })
                .toList();
    }

    private static List<byte[]> splitLine(Coordinate[] line, VertexIndex cuts, double storageError) {
        List<byte[]> pieces = new ArrayList<>();
        CoordinateList piece = new CoordinateList(new Coordinate[] {line[0]});
        for (int i = 1; i < line.length; i++) {
            Coordinate from = line[i - 1];
            Coordinate to = line[i];
            double slack = Math.max(
                    storageError, ULPS_ON_LINE * Math.ulp(Math.abs(from.x) + Math.abs(from.y) + from.distance(to)));
            // A cut that all but meets a vertex is made at the vertex, or it would leave a piece of no length.
            for (Coordinate cut : cuts.near(from, to, Tolerance.ofUnits(slack)).stream()
                    .map(cut -> cut.distance(from) <= slack ? from : cut.distance(to) <= slack ? to : cut)
                    .sorted(Comparator.comparingDouble(from::distance))
                    .toList()) {
                if (piece.size() > 1 || piece.getCoordinate(0).distance(cut) > slack) {
                    piece.add(cut, false);
                    pieces.add(line(piece));
                    piece = new CoordinateList(new Coordinate[] {cut});
                }
            }
            piece.add(to, false);
        }
        if (piece.size() > 1) {
            pieces.add(line(piece));
        }
        return pieces.isEmpty() ? List.of(line(List.of(line))) : pieces;
    }

    /** Cuts across the longer side, through the median vertex. */
    private static void halve(Geometry polygon, int most, int depth, List<byte[]> pieces) {
        if (polygon.getNumPoints() <= most) {
            pieces.add(Jts.write(polygon));
            return;
        }
        Envelope box = polygon.getEnvelopeInternal();
        boolean wide = box.getWidth() >= box.getHeight();
        double low = wide ? box.getMinX() : box.getMinY();
        double high = wide ? box.getMaxX() : box.getMaxY();
        double[] inner = Arrays.stream(polygon.getCoordinates())
                .mapToDouble(vertex -> wide ? vertex.x : vertex.y)
                .filter(value -> value > low && value < high)
                .sorted()
                .toArray();
        if (inner.length == 0 || depth == DEEPEST_CUT) {
            Triangulation.ofPolygon((Polygon) polygon).forEach(triangle -> pieces.add(Jts.write(triangle)));
            return;
        }
        for (double end : new double[] {low, high}) {
            double cut = inner[inner.length / 2];
            Envelope half = wide
                    ? new Envelope(end, cut, box.getMinY(), box.getMaxY())
                    : new Envelope(box.getMinX(), box.getMaxX(), end, cut);
            Geometry side = Overlayer.overlay(polygon, Jts.FACTORY.toGeometry(half), OverlayNG.INTERSECTION);
            JtsParts.parts(side, Dimension.A).forEach(part -> halve(part, most, depth + 1, pieces));
        }
    }

    private static byte[] line(List<Coordinate> vertices) {
        return Jts.write(Jts.FACTORY.createLineString(vertices.toArray(Coordinate[]::new)));
    }
}
