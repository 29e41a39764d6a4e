package io.loxo.files.flatgeobuf;

import com.google.flatbuffers.FlatBufferBuilder;
import io.loxo.files.Summary;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wololo.flatgeobuf.generated.Geometry;

/** Between shapes and FlatGeobuf's table of them, whose numbers for the kinds are WKB's. */
final class Shapes {
    private final WkbBuilder flat = new WkbBuilder(4);
    private final DoubleStream.Builder z = DoubleStream.builder();
    private final DoubleStream.Builder m = DoubleStream.builder();
    /** Parts may share their bytes, so a small record could stand for an endless shape. */
    private long budget;

    private Shapes(int bytes) {
        budget = bytes;
    }

    /** {@code type} is the layer's, or 0 if each shape says its own. */
    static RawShape read(Geometry geometry, int type, int bytes) {
        Shapes shape = new Shapes(bytes);
        shape.add(geometry, type == 0 ? geometry.type() : type, 0);
        // The parser checks the numbers and the lines, as it does those of any other file.
        byte[] flat = RawShape.parse(shape.flat.toBytes()).flat();
        UnaryOperator<double[]> known =
                values -> DoubleStream.of(values).allMatch(Double::isNaN) ? new double[0] : values;
        return new RawShape(
                flat,
                known.apply(shape.z.build().toArray()),
                known.apply(shape.m.build().toArray()),
                0);
    }

    /** Every vertex gets the ordinates that the layer has. {@code first} is the number of this part's first vertex in the shape. */
    static int write(FlatBufferBuilder out, byte[] part, RawShape shape, int first, Summary layer) {
        Kind kind = Wkb.kind(part);
        if (kind == Kind.MULTIPOLYGON || kind == Kind.GEOMETRYCOLLECTION) {
            IntStream.Builder members = IntStream.builder();
            int next = first;
            for (byte[] member : Wkb.parts(part)) {
                if (!Wkb.isEmpty(member)) {
                    members.add(write(out, member, shape, next, layer));
                    next += Wkb.vertexCount(member);
                }
            }
            int parts = Geometry.createPartsVector(out, members.build().toArray());
            return Geometry.createGeometry(out, 0, 0, 0, 0, 0, 0, kind.code(), parts);
        }
        int count = Wkb.vertexCount(part);
        double[] xy = new double[2 * count];
        LongStream.Builder ends = LongStream.builder();
        int at = 0;
        for (PathCursor path = new PathCursor(part); path.next(); ends.add(at / 2)) {
            for (int i = 0; i < path.size(); i++) {
                xy[at++] = path.x(i);
                xy[at++] = path.y(i);
            }
        }
        UnaryOperator<double[]> slice =
                all -> all.length == 0 ? new double[count] : Arrays.copyOfRange(all, first, first + count);
        return Geometry.createGeometry(
                out,
                kind == Kind.POLYGON || kind == Kind.MULTILINESTRING
                        ? Geometry.createEndsVector(out, ends.build().toArray())
                        : 0,
                Geometry.createXyVector(out, xy),
                layer.hasZ() ? Geometry.createZVector(out, slice.apply(shape.z())) : 0,
                layer.hasM() ? Geometry.createMVector(out, slice.apply(shape.m())) : 0,
                0,
                0,
                kind.code(),
                0);
    }

    private void add(Geometry geometry, int type, int depth) {
        Wkb.checkDepth(depth);
        Kind kind = Kind.ofCode(type);
        int count = geometry.xyLength() / 2;
        budget -= 1L + Math.abs((long) count) + Math.abs((long) geometry.endsLength());
        if (kind == null || budget < 0) {
            throw ForwardInput.malformed(
                    kind == null
                            ? "the type " + type + " is a curve or a surface, or is unknown"
                            : "a shape has more parts than bytes");
        }
        flat.header(kind);
        switch (kind) {
            case POINT -> {
                if (count == 0) {
                    flat.noVertex();
                }
                vertices(geometry, 0, Math.min(1, count));
            }
            case LINESTRING -> path(geometry, 0, count);
            case MULTIPOINT -> {
                flat.count(count);
                for (int i = 0; i < count; i++) {
                    flat.header(Kind.POINT);
                    vertices(geometry, i, i + 1);
                }
            }
            case POLYGON, MULTILINESTRING -> paths(geometry, count, kind == Kind.MULTILINESTRING);
            default -> {
                flat.count(geometry.partsLength());
                for (int i = 0; i < geometry.partsLength(); i++) {
                    Geometry part = geometry.parts(i);
                    add(part, kind == Kind.MULTIPOLYGON ? Kind.POLYGON.code() : part.type(), depth + 1);
                }
            }
        }
    }

    /** One path alone may have no end listed. */
    private void paths(Geometry geometry, int count, boolean areLines) {
        int paths = count == 0 ? 0 : Math.max(1, geometry.endsLength());
        flat.count(paths);
        for (int i = 0, from = 0; i < paths; i++) {
            long to = geometry.endsLength() == 0 ? count : geometry.ends(i);
            if (to < from || to > count) {
                throw ForwardInput.malformed("a path ends outside of its shape");
            }
            if (areLines) {
                flat.header(Kind.LINESTRING);
            }
            path(geometry, from, (int) to);
            from = (int) to;
        }
    }

    private void path(Geometry geometry, int from, int to) {
        flat.count(to - from);
        vertices(geometry, from, to);
    }

    private void vertices(Geometry geometry, int from, int to) {
        for (int i = from; i < to; i++) {
            Wkb.checkFinite(geometry.xy(2 * i), geometry.xy(2 * i + 1));
            flat.vertex(geometry.xy(2 * i), geometry.xy(2 * i + 1));
            z.add(i < geometry.zLength() ? geometry.z(i) : Double.NaN);
            m.add(i < geometry.mLength() ? geometry.m(i) : Double.NaN);
        }
    }
}
