package io.loxo.files.flatgeobuf;

import com.google.flatbuffers.FlatBufferBuilder;
import io.loxo.files.Summary;
import io.loxo.files.curve.CurveType;
import io.loxo.files.curve.CurvedShape;
import io.loxo.files.curve.Linearizer;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    private final Linearizer arcs;
    /** Parts may share their bytes, so a small record could stand for an endless shape. */
    private long budget;

    private Shapes(int bytes, Linearizer arcs) {
        this.arcs = arcs;
        budget = bytes;
    }

    /** {@code type} is the layer's, or 0 if each shape says its own. */
    static RawShape read(Geometry geometry, int type, int bytes, Linearizer arcs) {
        Shapes shape = new Shapes(bytes, arcs);
        shape.add(geometry, type == 0 ? geometry.type() : type, 0);
        // The parser checks the numbers and the lines, as it does those of any other file.
        byte[] flat = RawShape.parse(shape.flat.toBytes()).flat();
        return RawShape.of(flat, shape.z.build().toArray(), shape.m.build().toArray());
    }

    /** Every vertex gets the ordinates that the layer has, with NaN for one that it lacks. {@code first} is the number of this part's first vertex in the shape. */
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
        UnaryOperator<double[]> slice = all -> all.length == 0
                ? DoubleStream.generate(() -> Double.NaN).limit(count).toArray()
                : Arrays.copyOfRange(all, first, first + count);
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
        Kind kind = Kind.ofCode(type);
        if (kind == null) {
            addLines(arcs.toLines(curved(geometry, type, depth)));
            return;
        }
        int count = spend(geometry, depth);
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

    /** Gives the number of a part's vertices, and counts the part against the budget. */
    private int spend(Geometry geometry, int depth) {
        Wkb.checkDepth(depth);
        int count = geometry.xyLength() / 2;
        budget -= 1L + Math.abs((long) count) + Math.abs((long) geometry.endsLength());
        if (budget < 0) {
            throw ForwardInput.malformed("a shape has more parts than bytes");
        }
        return count;
    }

    /** The parts of a curve or a surface say their own types. Plain rings, and the triangles of a TIN, have ends. */
    private CurvedShape curved(Geometry geometry, int type, int depth) {
        int count = spend(geometry, depth);
        Kind kind = CurveType.kindOf(type);
        if (kind == null) {
            throw ForwardInput.malformed("the type " + type + " is unknown");
        }
        List<CurvedShape> parts = new ArrayList<>();
        for (int i = 0; i < geometry.partsLength(); i++) {
            Geometry part = geometry.parts(i);
            parts.add(curved(part, part.type() == 0 ? kind.single().code() : part.type(), depth + 1));
        }
        if (kind == Kind.LINESTRING) {
            return new CurvedShape(type, listed(geometry, 0, count), parts);
        }
        for (int i = 0, from = 0; i < pathCount(geometry, count); i++) {
            int to = pathEnd(geometry, i, from, count);
            CurvedShape ring = new CurvedShape(Kind.LINESTRING.code(), listed(geometry, from, to), List.of());
            parts.add(kind == Kind.POLYGON ? ring : new CurvedShape(Kind.POLYGON.code(), List.of(), List.of(ring)));
            from = to;
        }
        return new CurvedShape(type, List.of(), parts);
    }

    private static List<CurvedShape.Vertex> listed(Geometry geometry, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> new CurvedShape.Vertex(
                        geometry.xy(2 * i),
                        geometry.xy(2 * i + 1),
                        i < geometry.zLength() ? geometry.z(i) : Double.NaN,
                        i < geometry.mLength() ? geometry.m(i) : Double.NaN))
                .toList();
    }

    private void addLines(RawShape lines) {
        flat.part(lines.flat());
        int count = Wkb.vertexCount(lines.flat());
        for (int i = 0; i < count; i++) {
            z.add(i < lines.z().length ? lines.z()[i] : Double.NaN);
            m.add(i < lines.m().length ? lines.m()[i] : Double.NaN);
        }
    }

    /** One path alone may have no end listed. */
    private static int pathCount(Geometry geometry, int count) {
        return count == 0 ? 0 : Math.max(1, geometry.endsLength());
    }

    private static int pathEnd(Geometry geometry, int path, int from, int count) {
        long to = geometry.endsLength() == 0 ? count : geometry.ends(path);
        if (to < from || to > count) {
            throw ForwardInput.malformed("a path ends outside of its shape");
        }
        return (int) to;
    }

    private void paths(Geometry geometry, int count, boolean areLines) {
        int paths = pathCount(geometry, count);
        flat.count(paths);
        for (int i = 0, from = 0; i < paths; i++) {
            int to = pathEnd(geometry, i, from, count);
            if (areLines) {
                flat.header(Kind.LINESTRING);
            }
            path(geometry, from, to);
            from = to;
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
