package io.loxo.jts;

import io.loxo.shape.Kind;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import io.loxo.wkb.WkbReader;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Converts between stored values and JTS geometries. */
public final class Jts {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Jts() {}

    public static Geometry read(byte[] wkb) {
        WkbReader in = new WkbReader(wkb);
        return read(in, in.kind(0), 0);
    }

    /** The stored form of a geometry. Z and M are dropped, and a LinearRing becomes a linestring. */
    public static byte[] write(Geometry geometry) {
        WkbBuilder out = new WkbBuilder(geometry.getNumPoints() + geometry.getNumGeometries());
        write(geometry, out, 0);
        return StoredForm.orient(out.toBytes());
    }

    public static Coordinate[] coordinates(Vertices path) {
        Coordinate[] coordinates = new Coordinate[path.size()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = new Coordinate(path.x(i), path.y(i));
        }
        return coordinates;
    }

    private static Geometry read(WkbReader in, Kind kind, int depth) {
        return switch (kind) {
            case POINT -> {
                Vertices point = in.point();
                yield point.size() == 0
                        ? FACTORY.createPoint()
                        : FACTORY.createPoint(new Coordinate(point.x(0), point.y(0)));
            }
            case LINESTRING -> FACTORY.createLineString(coordinates(in.path()));
            case POLYGON -> readPolygon(in);
            case MULTIPOINT -> FACTORY.createMultiPoint(readParts(in, kind, depth, new Point[in.count()]));
            case MULTILINESTRING ->
                FACTORY.createMultiLineString(readParts(in, kind, depth, new LineString[in.count()]));
            case MULTIPOLYGON -> FACTORY.createMultiPolygon(readParts(in, kind, depth, new Polygon[in.count()]));
            case GEOMETRYCOLLECTION ->
                FACTORY.createGeometryCollection(readParts(in, kind, depth, new Geometry[in.count()]));
        };
    }

    private static Polygon readPolygon(WkbReader in) {
        int rings = in.count();
        if (rings == 0) {
            return FACTORY.createPolygon();
        }
        LinearRing shell = FACTORY.createLinearRing(coordinates(in.path()));
        LinearRing[] holes = new LinearRing[rings - 1];
        for (int i = 0; i < holes.length; i++) {
            holes[i] = FACTORY.createLinearRing(coordinates(in.path()));
        }
        return FACTORY.createPolygon(shell, holes);
    }

    @SuppressWarnings("unchecked") // partKind has checked each part's kind
    private static <T extends Geometry> T[] readParts(WkbReader in, Kind parent, int depth, T[] parts) {
        for (int i = 0; i < parts.length; i++) {
            parts[i] = (T) read(in, in.partKind(parent, depth + 1), depth + 1);
        }
        return parts;
    }

    private static void write(Geometry geometry, WkbBuilder out, int depth) {
        Wkb.checkDepth(depth);
        if (geometry instanceof Point point) {
            out.header(Kind.POINT);
            if (point.isEmpty()) {
                out.noVertex();
            } else {
                writeVertices(point.getCoordinateSequence(), out);
            }
        } else if (geometry instanceof LineString line) {
            writePath(line, out.header(Kind.LINESTRING));
        } else if (geometry instanceof Polygon polygon) {
            writeRings(polygon, out.header(Kind.POLYGON));
        } else {
            out.header(collectionKind(geometry)).count(geometry.getNumGeometries());
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                write(geometry.getGeometryN(i), out, depth + 1);
            }
        }
    }

    private static Kind collectionKind(Geometry geometry) {
        if (geometry instanceof MultiPoint) {
            return Kind.MULTIPOINT;
        }
        if (geometry instanceof MultiLineString) {
            return Kind.MULTILINESTRING;
        }
        return geometry instanceof MultiPolygon ? Kind.MULTIPOLYGON : Kind.GEOMETRYCOLLECTION;
    }

    private static void writeRings(Polygon polygon, WkbBuilder out) {
        int slot = out.reserveCount();
        int written = 0;
        for (int i = 0; i <= polygon.getNumInteriorRing(); i++) {
            LinearRing ring = i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1);
            if (!ring.isEmpty()) {
                writePath(ring, out);
                written++;
            }
        }
        out.fillCount(slot, written);
    }

    private static void writePath(LineString line, WkbBuilder out) {
        writeVertices(line.getCoordinateSequence(), out.count(line.getNumPoints()));
    }

    private static void writeVertices(CoordinateSequence vertices, WkbBuilder out) {
        for (int i = 0; i < vertices.size(); i++) {
            double x = vertices.getX(i);
            double y = vertices.getY(i);
            Wkb.checkFinite(x, y);
            out.vertex(x, y);
        }
    }
}
