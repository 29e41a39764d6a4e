package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Small questions about a stored value, and small values. */
public final class Wkb {
    /** How many collections may lie around a shape. Readers recurse, so this bounds their stack. */
    public static final int MAX_NESTING = 64;

    private Wkb() {}

    public static Kind kind(byte[] wkb) {
        return Layout.kind(wkb, 0);
    }

    public static boolean isPoint(byte[] wkb) {
        return wkb.length == Layout.POINT
                && wkb[0] == Layout.LITTLE_ENDIAN
                && Layout.getInt(wkb, 1) == Kind.POINT.code();
    }

    /** The x of a point; NaN if it is empty. */
    public static double x(byte[] point) {
        return ordinate(point, Layout.HEADER);
    }

    /** The y of a point; NaN if it is empty. */
    public static double y(byte[] point) {
        return ordinate(point, Layout.HEADER + Layout.ORDINATE);
    }

    public static boolean isEmpty(byte[] wkb) {
        return !new PathCursor(wkb).next();
    }

    public static int vertexCount(byte[] wkb) {
        int count = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            count += path.size();
        }
        return count;
    }

    /** The bounding box, which is JTS's null envelope for an empty shape. */
    public static Envelope envelope(byte[] wkb) {
        double minX = Double.POSITIVE_INFINITY;
        double minY = minX;
        double maxX = Double.NEGATIVE_INFINITY;
        double maxY = maxX;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                double x = path.x(i);
                double y = path.y(i);
                minX = x < minX ? x : minX;
                maxX = x > maxX ? x : maxX;
                minY = y < minY ? y : minY;
                maxY = y > maxY ? y : maxY;
            }
        }
        return minX > maxX ? new Envelope() : new Envelope(minX, maxX, minY, maxY);
    }

    /** The vertices of a linestring. */
    public static Vertices line(byte[] wkb) {
        WkbReader reader = new WkbReader(wkb);
        if (reader.kind(0) != Kind.LINESTRING) {
            throw Layout.notStoredForm(wkb, 0);
        }
        return reader.path();
    }

    /** The direct parts of a multi shape or a collection; a single shape is its own one part. */
    public static List<byte[]> parts(byte[] wkb) {
        WkbReader reader = new WkbReader(wkb);
        if (!reader.kind(0).hasParts()) {
            return List.of(wkb);
        }
        List<byte[]> parts = new ArrayList<>();
        for (int left = reader.count(); left > 0; left--) {
            parts.add(reader.part());
        }
        return parts;
    }

    /** The points, lines and polygons that are not empty, however deep they lie. */
    public static List<byte[]> singles(byte[] wkb) {
        if (!kind(wkb).hasParts()) {
            return isEmpty(wkb) ? List.of() : List.of(wkb);
        }
        return parts(wkb).stream().flatMap(part -> singles(part).stream()).toList();
    }

    public static byte[] point(double x, double y) {
        byte[] wkb = new byte[Layout.POINT];
        Layout.putHeader(wkb, 0, Kind.POINT);
        Layout.putVertex(wkb, Layout.HEADER, x, y);
        return wkb;
    }

    /** A computed point, which is refused if the computation overflowed. */
    public static byte[] finitePoint(double x, double y) {
        checkFinite(x, y);
        return point(x, y);
    }

    public static void checkFinite(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new LoxoException("Invalid coordinate", "(" + x + " " + y + ") is not finite");
        }
    }

    public static byte[] segment(double x1, double y1, double x2, double y2) {
        return new WkbBuilder(2)
                .header(Kind.LINESTRING)
                .count(2)
                .vertex(x1, y1)
                .vertex(x2, y2)
                .toBytes();
    }

    public static byte[] lineOf(Vertices path) {
        return new WkbBuilder(path.size()).header(Kind.LINESTRING).path(path).toBytes();
    }

    public static byte[] empty(Kind kind) {
        return kind == Kind.POINT ? point(Double.NaN, Double.NaN) : collect(kind, List.of());
    }

    public static byte[] collect(Kind kind, List<byte[]> parts) {
        WkbBuilder wkb = new WkbBuilder(0).header(kind).count(parts.size());
        parts.forEach(wkb::part);
        return wkb.toBytes();
    }

    /** A single shape as the one part of its multi kind; any other as it is. */
    public static byte[] multi(byte[] wkb) {
        Kind kind = kind(wkb);
        return kind.hasParts() ? wkb : collect(kind.multi(), singles(wkb));
    }

    /** Refuses a value that was put together too deep to be read again. */
    public static void checkNesting(byte[] wkb) {
        new WkbReader(wkb).skip(0);
    }

    /** As PostGIS's extended WKB, which has an SRID after the type code. */
    public static byte[] withSrid(byte[] wkb, int srid) {
        int code = Pings.isTrack(wkb)
                ? Kind.LINESTRING.code() | WkbTranscoder.EXTENDED_M
                : kind(wkb).code();
        byte[] extended = new byte[wkb.length + Integer.BYTES];
        extended[0] = Layout.LITTLE_ENDIAN;
        Layout.putInt(extended, 1, WkbTranscoder.EXTENDED_SRID | code);
        Layout.putInt(extended, Layout.HEADER, srid);
        System.arraycopy(wkb, Layout.HEADER, extended, Layout.HEADER + Integer.BYTES, wkb.length - Layout.HEADER);
        return extended;
    }

    public static void checkDepth(int depth) {
        if (depth > MAX_NESTING) {
            throw new LoxoException("Nesting too deep", "collections nest at most " + MAX_NESTING + " levels");
        }
    }

    private static double ordinate(byte[] point, int at) {
        if (!isPoint(point)) {
            throw Layout.notStoredForm(point, 0);
        }
        return Layout.getDouble(point, at);
    }
}
