package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntConsumer;

/** Rewrites any WKB (either byte order, ISO or PostGIS codes, Z and M) as little-endian XY, and names its faults. */
final class WkbTranscoder {
    static final int EXTENDED_Z = 0x80000000;
    static final int EXTENDED_M = 0x40000000;
    static final int EXTENDED_SRID = 0x20000000;
    private static final int ISO_DIMENSION_STEP = 1000;
    private static final int ISO_ZM = 3;
    private static final int LAST_ISO_CODE = 17;

    private final byte[] input;
    private final ByteBuffer in;
    private final IntConsumer onSrid;
    private final WkbBuilder out;
    private final ExtraOrdinates extra;
    /** Of the shape that is being read. */
    private boolean hasZ;

    private boolean hasM;

    private WkbTranscoder(byte[] input, IntConsumer onSrid, ExtraOrdinates extra) {
        this.input = input;
        this.in = ByteBuffer.wrap(input);
        this.onSrid = onSrid;
        this.extra = extra;
        this.out = new WkbBuilder(input.length / Layout.VERTEX);
    }

    static byte[] transcode(byte[] input, IntConsumer onSrid, ExtraOrdinates extra) {
        WkbTranscoder transcoder = new WkbTranscoder(input, onSrid, extra);
        transcoder.shape(Kind.GEOMETRYCOLLECTION, 0);
        if (transcoder.in.hasRemaining()) {
            throw transcoder.malformed(0, transcoder.in.remaining() + " bytes follow the shape");
        }
        return transcoder.out.toBytes();
    }

    private void shape(Kind parent, int depth) {
        Wkb.checkDepth(depth);
        need(Layout.HEADER);
        byteOrder();
        int code = in.getInt();
        int isoCode = code & ~(EXTENDED_Z | EXTENDED_M | EXTENDED_SRID);
        Kind kind = kind(isoCode, parent);
        if ((code & EXTENDED_SRID) != 0) {
            need(Integer.BYTES);
            onSrid.accept(in.getInt());
        }
        int isoDimensions = isoCode / ISO_DIMENSION_STEP;
        hasZ = (code & EXTENDED_Z) != 0 || isoDimensions % 2 == 1;
        hasM = (code & EXTENDED_M) != 0 || isoDimensions >= 2;
        int stride = Layout.VERTEX + (hasZ ? Layout.ORDINATE : 0) + (hasM ? Layout.ORDINATE : 0);
        out.header(kind);
        switch (kind) {
            case POINT -> point(stride);
            case LINESTRING -> line(stride);
            case POLYGON -> polygon(stride);
            default -> {
                int parts = count(Layout.SHORTEST_PART);
                out.count(parts);
                for (int i = 0; i < parts; i++) {
                    shape(kind, depth + 1);
                }
            }
        }
    }

    private void byteOrder() {
        byte order = in.get();
        if (order != 0 && order != Layout.LITTLE_ENDIAN) {
            String hint = Character.isLetterOrDigit(order) ? " (text, hex too, is read by the FromText functions)" : "";
            throw malformed(1, "the byte order mark must be 0 or 1" + hint);
        }
        in.order(order == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private Kind kind(int isoCode, Kind parent) {
        int base = isoCode % ISO_DIMENSION_STEP;
        if (base == 0 || base > LAST_ISO_CODE || isoCode / ISO_DIMENSION_STEP > ISO_ZM) {
            throw malformed(Integer.BYTES, "unknown type code " + isoCode);
        }
        Kind kind = Kind.ofCode(base);
        if (kind == null) {
            throw new LoxoException(
                    "Wrong WKB type",
                    "curves and surfaces (type code " + isoCode + ") are not supported, at byte "
                            + (in.position() - Integer.BYTES) + " of " + Layout.excerpt(input));
        }
        if (!parent.canHold(kind)) {
            throw malformed(Integer.BYTES, "a " + parent + " cannot hold a " + kind);
        }
        return kind;
    }

    private void point(int stride) {
        need(stride);
        int at = in.position();
        if (Double.isNaN(in.getDouble(at)) && Double.isNaN(in.getDouble(at + Layout.ORDINATE))) {
            out.noVertex();
            in.position(at + stride);
        } else {
            vertices(1, stride);
        }
    }

    private void line(int stride) {
        int size = count(stride);
        if (size == 1) {
            throw malformed(Layout.COUNT, "a linestring needs at least 2 points");
        }
        out.count(size);
        vertices(size, stride);
    }

    private void polygon(int stride) {
        int rings = count(Layout.COUNT);
        // Some writers spell an empty polygon as one ring of no points.
        if (rings == 1 && in.getInt(in.position()) == 0) {
            out.count(in.getInt());
            return;
        }
        out.count(rings);
        for (int ring = 1; ring <= rings; ring++) {
            int size = count(stride);
            if (size == 0) {
                StoredForm.checkRing(new Vertices(input, 0, 0), ring);
            }
            out.count(size);
            vertices(size, stride);
        }
    }

    private void vertices(int count, int stride) {
        for (int i = 0; i < count; i++) {
            int at = in.position();
            double x = in.getDouble(at);
            double y = in.getDouble(at + Layout.ORDINATE);
            if (!Double.isFinite(x) || !Double.isFinite(y)) {
                throw malformed(0, "a coordinate is NaN or infinite");
            }
            out.vertex(x, y);
            if (hasZ) {
                extra.z().accept(in.getDouble(at + Layout.VERTEX));
            }
            if (hasM) {
                extra.m().accept(in.getDouble(at + stride - Layout.ORDINATE));
            }
            in.position(at + stride);
        }
    }

    private int count(int itemSize) {
        need(Layout.COUNT);
        long count = Integer.toUnsignedLong(in.getInt());
        if (count * itemSize > in.remaining()) {
            throw malformed(
                    Layout.COUNT, "a count of " + count + " does not fit the " + in.remaining() + " bytes that remain");
        }
        return (int) count;
    }

    private void need(int bytes) {
        if (in.remaining() < bytes) {
            throw malformed(0, "the input ends too soon");
        }
    }

    private LoxoException malformed(int bytesBack, String reason) {
        return Layout.malformed(input, in.position() - bytesBack, reason);
    }
}
