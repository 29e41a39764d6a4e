package io.loxo.wkb;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A shape as a file holds it: in the file's own system, with its rings as they run, and with any Z and M.
 *
 * @param flat little-endian WKB of its x and y
 * @param z one number for each vertex, in their order in {@code flat}, or none; and likewise {@code m}
 * @param srid 0 for a system that has no code
 */
@SuppressWarnings("ArrayRecordComponent")
public record RawShape(byte[] flat, double[] z, double[] m, int srid) {
    private static final double[] NONE = {};
    private static final int ISO_Z = 1000;
    private static final int ISO_M = 2000;

    /** Any WKB, extended or ISO. */
    public static RawShape parse(byte[] wkb) {
        return collect((onSrid, extra) -> WkbTranscoder.transcode(wkb, onSrid, extra));
    }

    /** From a parser that turns no ring, and tells of the SRID and of each Z and M. */
    public static RawShape collect(BiFunction<IntConsumer, ExtraOrdinates, byte[]> parser) {
        DoubleStream.Builder z = DoubleStream.builder();
        DoubleStream.Builder m = DoubleStream.builder();
        int[] srid = {0};
        byte[] flat = parser.apply(given -> srid[0] = given, new ExtraOrdinates(z, m));
        RawShape shape = new RawShape(flat, z.build().toArray(), m.build().toArray(), srid[0]);
        if (Stream.of(shape.z, shape.m)
                .anyMatch(values -> values.length > 0 && values.length != Wkb.vertexCount(flat))) {
            throw new LoxoException("Invalid geometry", "only some of its parts have a Z or an M");
        }
        return shape;
    }

    /** From a stored value, which may be a track. */
    public static RawShape of(byte[] stored, int srid) {
        return Pings.isTrack(stored) ? parse(stored).in(srid) : new RawShape(stored, NONE, NONE, srid);
    }

    /**
     * From a stored value whose rings may have been turned and sorted, and the paths that it was made from. Each vertex of a path is x,
     * y, Z and M, with NaN for what it lacks.
     */
    public static RawShape match(byte[] stored, List<double[][]> paths, int srid) {
        Map<List<Double>, Deque<double[][]>> byPlaces = new HashMap<>();
        paths.forEach(path -> byPlaces.computeIfAbsent(
                        Arrays.stream(path)
                                .flatMap(vertex -> Stream.of(vertex[0] + 0.0, vertex[1] + 0.0))
                                .toList(),
                        places -> new ArrayDeque<>())
                .add(path));
        byte[] flat = stored.clone();
        List<double[]> vertices = new ArrayList<>();
        for (PathCursor path = new PathCursor(flat); path.next(); ) {
            if (!byPlaces.containsKey(places(path))) {
                path.reverse();
            }
            double[][] source =
                    byPlaces.getOrDefault(places(path), new ArrayDeque<>()).poll();
            if (source == null) {
                throw new LoxoException("Invalid geometry", "its Z and M cannot be matched to its vertices");
            }
            Collections.addAll(vertices, source);
        }
        return of(flat, vertices, vertex -> vertex[2], vertex -> vertex[3]).in(srid);
    }

    /** From a shape and its vertices, whose Z and M are NaN where they lack them. */
    public static <V> RawShape of(byte[] flat, List<V> vertices, ToDoubleFunction<V> z, ToDoubleFunction<V> m) {
        return of(
                flat,
                vertices.stream().mapToDouble(z).toArray(),
                vertices.stream().mapToDouble(m).toArray());
    }

    /** A Z or an M that is NaN at every vertex is left out. */
    public static RawShape of(byte[] flat, double[] z, double[] m) {
        return new RawShape(flat, known(z), known(m), 0);
    }

    public RawShape in(int otherSrid) {
        return new RawShape(flat, z, m, otherSrid);
    }

    /** Its x and y in the stored form. */
    public byte[] stored() {
        return StoredForm.orient(flat, flat);
    }

    /** PostGIS's extended WKB, with the SRID if there is one. */
    public byte[] extended() {
        return write(
                (z.length > 0 ? WkbTranscoder.EXTENDED_Z : 0) | (m.length > 0 ? WkbTranscoder.EXTENDED_M : 0), srid);
    }

    public byte[] iso() {
        return z.length + m.length == 0 ? flat : write((z.length > 0 ? ISO_Z : 0) + (m.length > 0 ? ISO_M : 0), 0);
    }

    private byte[] write(int dimensions, int label) {
        // An empty point has ordinates too, and at most doubles in size.
        ByteBuffer out = ByteBuffer.allocate(2 * flat.length + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        write(new WkbReader(flat), out, dimensions, label, 0, 0);
        byte[] wkb = new byte[out.position()];
        out.get(0, wkb);
        return wkb;
    }

    /** Takes the number of the shape's first vertex, and gives that of the next shape's. */
    private int write(WkbReader in, ByteBuffer out, int dimensions, int label, int depth, int first) {
        Kind kind = in.kind(depth);
        out.put(Layout.LITTLE_ENDIAN)
                .putInt((kind.code() + dimensions) | (label == 0 ? 0 : WkbTranscoder.EXTENDED_SRID));
        if (label != 0) {
            out.putInt(label);
        }
        if (kind == Kind.POINT) {
            Vertices point = in.point();
            for (int i = 0; point.size() == 0 && i < 2 + Integer.signum(z.length) + Integer.signum(m.length); i++) {
                out.putDouble(Double.NaN);
            }
            return write(point, out, first);
        }
        int count = kind == Kind.LINESTRING ? 1 : in.count();
        if (kind != Kind.LINESTRING) {
            out.putInt(count);
        }
        int next = first;
        for (int i = 0; i < count; i++) {
            if (kind.hasParts()) {
                next = write(in, out, dimensions, 0, depth + 1, next);
            } else {
                Vertices path = in.path();
                next = write(path, out.putInt(path.size()), next);
            }
        }
        return next;
    }

    private int write(Vertices path, ByteBuffer out, int first) {
        for (int i = 0; i < path.size(); i++) {
            out.putDouble(path.x(i)).putDouble(path.y(i));
            if (z.length > 0) {
                out.putDouble(z[first + i]);
            }
            if (m.length > 0) {
                out.putDouble(m[first + i]);
            }
        }
        return first + path.size();
    }

    private static List<Double> places(Vertices path) {
        return IntStream.range(0, 2 * path.size())
                .mapToObj(i -> i % 2 == 0 ? path.x(i / 2) : path.y(i / 2))
                .toList();
    }

    private static double[] known(double[] values) {
        return DoubleStream.of(values).allMatch(Double::isNaN) ? NONE : values;
    }
}
