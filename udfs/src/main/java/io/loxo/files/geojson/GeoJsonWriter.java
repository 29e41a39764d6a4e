package io.loxo.files.geojson;

import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.WkbReader;
import io.loxo.wkt.DecimalText;
import java.nio.charset.StandardCharsets;
import java.util.function.IntConsumer;

/** Shapes as GeoJSON geometry objects. The stored form's rings already run as RFC 7946 wants them. */
public final class GeoJsonWriter {
    private static final int DEFAULT_DECIMALS = 9;

    private final WkbReader in;
    private final DecimalText out;
    private double[] heights = {};
    private int vertex;

    private GeoJsonWriter(byte[] wkb, long decimals) {
        this.in = new WkbReader(wkb);
        this.out = new DecimalText(decimals, (int) Math.min(2L * wkb.length + 64, Integer.MAX_VALUE / 2));
    }

    public static byte[] ofGeography(byte[] wkb) {
        return ofGeography(wkb, DEFAULT_DECIMALS);
    }

    public static byte[] ofGeography(byte[] wkb, long digits) {
        GeoJsonWriter writer = new GeoJsonWriter(wkb, digits);
        writer.geometry(0);
        return writer.out.toBytes();
    }

    /** With every digit, and any Z. GeoJSON has no place for M. */
    public static String ofRaw(RawShape shape) {
        GeoJsonWriter writer = new GeoJsonWriter(shape.flat(), DecimalText.LOSSLESS);
        writer.heights = shape.z();
        writer.geometry(0);
        return new String(writer.out.toBytes(), StandardCharsets.UTF_8);
    }

    /** The coordinates alone, with every digit. */
    static String coordinates(RawShape shape) {
        GeoJsonWriter writer = new GeoJsonWriter(shape.flat(), DecimalText.LOSSLESS);
        writer.body(writer.in.kind(0), 0);
        return new String(writer.out.toBytes(), StandardCharsets.UTF_8);
    }

    private void geometry(int depth) {
        Kind kind = in.kind(depth);
        out.append("{\"type\":\"").append(kind.title());
        out.append(kind == Kind.GEOMETRYCOLLECTION ? "\",\"geometries\":" : "\",\"coordinates\":");
        body(kind, depth);
        out.append('}');
    }

    private void body(Kind kind, int depth) {
        switch (kind) {
            case POINT -> {
                Vertices point = in.point();
                if (point.size() == 0) {
                    out.append("[]");
                } else {
                    position(point, 0);
                }
            }
            case LINESTRING -> path(in.path());
            case POLYGON -> list(in.count(), i -> path(in.path()));
            case GEOMETRYCOLLECTION -> list(in.count(), i -> geometry(depth + 1));
            default -> list(in.count(), i -> body(in.partKind(kind, depth + 1), depth + 1));
        }
    }

    private void path(Vertices path) {
        out.append('[');
        for (int i = 0; i < path.size(); i++) {
            if (i > 0) {
                out.append(',');
            }
            position(path, i);
        }
        out.append(']');
    }

    private void position(Vertices path, int index) {
        out.append('[').append(path.x(index)).append(',').append(path.y(index));
        if (heights.length > 0 && Double.isFinite(heights[vertex++])) {
            out.append(',').append(heights[vertex - 1]);
        }
        out.append(']');
    }

    private void list(int count, IntConsumer item) {
        out.append('[');
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                out.append(',');
            }
            item.accept(i);
        }
        out.append(']');
    }
}
