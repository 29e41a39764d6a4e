package io.loxo.files.curve;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * A shape that may hold arcs. It has either vertices or parts, and the rings of a polygon count as its parts.
 *
 * @param code its type, as WKB numbers them
 */
public record CurvedShape(int code, List<Vertex> vertices, List<CurvedShape> parts) {
    /** ISO WKB adds 1000 to the code for Z, and 2000 for M. */
    private static final int DIMENSION_STEP = 1000;
    /** Older writers set PostGIS's flags instead. */
    private static final int Z_FLAG = 0x80000000;

    private static final int M_FLAG = 0x40000000;

    /** Z and M are NaN where the shape has none. */
    public record Vertex(double x, double y, double z, double m) {}

    /** Whether this WKB is a curve, a surface, or a collection, which may hold either. */
    public static boolean mayBeIn(byte[] wkb) {
        if (wkb.length <= Integer.BYTES) {
            return false;
        }
        int code = (order(ByteBuffer.wrap(wkb)).getInt() & ~(Z_FLAG | M_FLAG)) % DIMENSION_STEP;
        return code >= Kind.GEOMETRYCOLLECTION.code() && CurveType.kindOf(code) != null;
    }

    public static CurvedShape parse(byte[] wkb) {
        try {
            return read(ByteBuffer.wrap(wkb), 0);
        } catch (BufferUnderflowException cut) {
            throw new LoxoException("Malformed WKB input", "the input ends too soon", cut);
        }
    }

    private static ByteBuffer order(ByteBuffer in) {
        return in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static CurvedShape read(ByteBuffer in, int depth) {
        Wkb.checkDepth(depth);
        int flagged = order(in).getInt();
        int dimensions = (flagged & ~(Z_FLAG | M_FLAG)) / DIMENSION_STEP;
        int code = (flagged & ~(Z_FLAG | M_FLAG)) % DIMENSION_STEP;
        if (dimensions > 3 || CurveType.kindOf(code) == null) {
            throw new LoxoException("Malformed WKB input", "unknown type code " + flagged);
        }
        boolean hasZ = (flagged & Z_FLAG) != 0 || dimensions % 2 == 1;
        boolean hasM = (flagged & M_FLAG) != 0 || dimensions >= 2;
        CurveType curve = CurveType.ofCode(code);
        if (code == Kind.POINT.code()) {
            Vertex point = vertex(in, hasZ, hasM);
            boolean isEmpty = Double.isNaN(point.x) && Double.isNaN(point.y);
            return new CurvedShape(code, isEmpty ? List.of() : List.of(point), List.of());
        }
        if (code == Kind.LINESTRING.code() || curve == CurveType.CIRCULARSTRING) {
            return path(code, in, hasZ, hasM);
        }
        boolean hasBareRings = code == Kind.POLYGON.code() || curve == CurveType.TRIANGLE;
        List<CurvedShape> parts = new ArrayList<>();
        for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
            parts.add(hasBareRings ? path(Kind.LINESTRING.code(), in, hasZ, hasM) : read(in, depth + 1));
        }
        return new CurvedShape(code, List.of(), parts);
    }

    private static CurvedShape path(int code, ByteBuffer in, boolean hasZ, boolean hasM) {
        List<Vertex> vertices = new ArrayList<>();
        for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
            vertices.add(vertex(in, hasZ, hasM));
        }
        return new CurvedShape(code, vertices, List.of());
    }

    private static Vertex vertex(ByteBuffer in, boolean hasZ, boolean hasM) {
        return new Vertex(
                in.getDouble(), in.getDouble(), hasZ ? in.getDouble() : Double.NaN, hasM ? in.getDouble() : Double.NaN);
    }
}
