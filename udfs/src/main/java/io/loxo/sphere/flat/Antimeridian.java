package io.loxo.sphere.flat;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.Faces;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.shape.Kind;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Cuts geography at longitude 180, and closes it over a pole, so that a flat map shows the same place. */
public final class Antimeridian {
    /** Files overshoot longitude 180 by rounding errors. */
    private static final double EDGE_OF_MAP = 180 + 1e-9;

    private Antimeridian() {}

    /** The very same value if a flat map shows it rightly already. */
    public static byte[] split(byte[] wkb) {
        Kind kind = Wkb.kind(wkb);
        if (!needsSplit(wkb)) {
            return wkb;
        }
        if (kind == Kind.GEOMETRYCOLLECTION) {
            return Wkb.collect(
                    kind, Wkb.parts(wkb).stream().map(Antimeridian::split).toList());
        }
        if (kind.single() == Kind.POINT) {
            return VertexMap.apply(wkb, (lon, lat) -> WorldPoint.wrapLongitude(lon), (lon, lat) -> lat);
        }
        List<byte[]> pieces = new ArrayList<>();
        for (byte[] single : Wkb.singles(wkb)) {
            if (!needsSplit(single)) {
                pieces.add(single);
            } else if (kind.single() == Kind.POLYGON) {
                pieces.addAll(Wkb.singles(Jts.write(polygon(new GlobeShape(single).paths()))));
            } else {
                lines(new GlobeShape(single).paths().get(0))
                        .forEach(line -> pieces.add(Jts.write(Jts.FACTORY.createLineString(line))));
            }
        }
        return Wkb.collect(kind.multi(), pieces);
    }

    /** Whether an edge takes the short way across longitude 180. One from -180 to 180 is a flat map's own. */
    public static boolean isCrossed(byte[] wkb) {
        EdgeVisitor crosses = (x1, y1, x2, y2) -> Math.abs(x2 - x1) > 180
                && Longitudes.canonical(x1) != Longitudes.canonical(x2)
                && !(y1 == y2 && Math.abs(y1) == 90);
        return crosses.visitAll(wkb);
    }

    /** A path as lines whose longitudes lie within 180 degrees either way, and that never jump across the map. */
    public static List<Coordinate[]> lines(GlobePath path) {
        List<Coordinate[]> lines = new ArrayList<>();
        CoordinateList line = new CoordinateList();
        line.add(new Coordinate(path.lon(0), path.lat(0)), false);
        for (int end = 1; end < path.size(); end++) {
            if (Math.abs(path.lon(end) - path.lon(end - 1)) > 180) {
                double side = Math.copySign(180, path.lon(end - 1));
                double lat = crossing(path, end);
                line.add(new Coordinate(side, lat), false);
                if (line.size() > 1) {
                    lines.add(line.toCoordinateArray());
                }
                line = new CoordinateList();
                line.add(new Coordinate(-side, lat), false);
            }
            line.add(new Coordinate(path.lon(end), path.lat(end)), false);
        }
        if (line.size() > 1 || lines.isEmpty()) {
            lines.add(line.size() > 1 ? line.toCoordinateArray() : new Coordinate[] {line.get(0), line.get(0)});
        }
        return lines;
    }

    private static double crossing(GlobePath path, int end) {
        return Math.abs(path.lat(end)) == 90
                ? path.lat(end)
                : Arcs.latitudeAt(180, path.lon(end - 1), path.lat(end - 1), path.lon(end), path.lat(end));
    }

    public static boolean needsSplit(byte[] wkb) {
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                if (Math.abs(path.x(i)) > EDGE_OF_MAP
                        || (i > 0 && Math.abs(path.x(i) - path.x(i - 1)) > 180 && !isAlongBorder(path, i))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An edge along a pole, or one that joins the two sides of the map between edges that run along them. */
    private static boolean isAlongBorder(PathCursor path, int end) {
        return (path.y(end) == path.y(end - 1) && Math.abs(path.y(end)) == 90)
                || (path.isRing() && MapBorder.spansMap(path::x, path.size(), true, end));
    }

    private static Geometry polygon(List<GlobePath> rings) {
        Geometry area = enclosed(rings.get(0));
        for (GlobePath hole : rings.subList(1, rings.size())) {
            area = Overlayer.overlay(area, enclosed(hole), OverlayNG.DIFFERENCE);
        }
        return Jts.FACTORY.buildGeometry(JtsParts.parts(area, Dimension.A));
    }

    /** The ring's lines and the border of the map cut the map into faces, which are inside and outside by turns. */
    private static Geometry enclosed(GlobePath ring) {
        List<Coordinate[]> lines = lines(ring);
        Geometry edges = Jts.FACTORY.buildGeometry(
                lines.stream().map(Jts.FACTORY::createLineString).toList());
        Geometry border =
                Jts.FACTORY.toGeometry(new Envelope(-180, 180, -90, 90)).getBoundary();
        List<Geometry> faces = Faces.of(List.of(Overlayer.overlay(edges, border, OverlayNG.UNION)));
        boolean holdsNorthPole = ring.holdsPole(1);
        List<Geometry> inside = faces.stream()
                .filter(face -> isOddToNorth(face.getInteriorPoint().getCoordinate(), lines) != holdsNorthPole)
                .toList();
        return inside.isEmpty() ? Jts.FACTORY.createPolygon() : Overlayer.union(inside);
    }

    private static boolean isOddToNorth(Coordinate point, List<Coordinate[]> lines) {
        boolean isOdd = false;
        for (Coordinate[] line : lines) {
            for (int i = 1; i < line.length; i++) {
                boolean isEastward = line[i].x > point.x;
                isOdd ^= (line[i - 1].x > point.x) != isEastward
                        && (Orientation.index(line[i - 1], line[i], point) < 0) == isEastward;
            }
        }
        return isOdd;
    }
}
