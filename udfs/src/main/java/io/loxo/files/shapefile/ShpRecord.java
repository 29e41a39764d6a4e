package io.loxo.files.shapefile;

import io.loxo.shape.Kind;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One shape of a .shp as WKB. Z and M follow the vertices, and are read only on request. */
final class ShpRecord {
    private static final int NO_SHAPE = 0;

    private static final int BOX = 32;
    private static final int VERTEX = 16;
    /** Some writers spell an empty point with the lowest double. */
    static final double NO_DATA = -1e38;

    private ShpRecord() {}

    /** Lines and polygons are always multi, since a layer does not say whether it needs that. */
    static Kind kind(int type) {
        return switch (type) {
            case NO_SHAPE -> Kind.GEOMETRYCOLLECTION;
            case 1, 11, 21 -> Kind.POINT;
            case 3, 13, 23 -> Kind.MULTILINESTRING;
            case 5, 15, 25 -> Kind.MULTIPOLYGON;
            case 8, 18, 28 -> Kind.MULTIPOINT;
            default -> throw Shapefile.malformed("the shape type " + type + " is not a point, a line or a polygon");
        };
    }

    static byte @Nullable [] toWkb(ByteBuffer in, Set<String> omissions) {
        try {
            Kind kind = kind(in.getInt());
            if (kind == Kind.POINT) {
                double x = in.getDouble();
                return x > NO_DATA ? Wkb.finitePoint(x, in.getDouble()) : null;
            }
            if (kind == Kind.GEOMETRYCOLLECTION) {
                return null;
            }
            in.get(new byte[BOX]);
            if (kind == Kind.MULTIPOINT) {
                return Wkb.collect(
                        kind,
                        Stream.generate(() -> Wkb.finitePoint(in.getDouble(), in.getDouble()))
                                .limit(count(in, VERTEX))
                                .toList());
            }
            List<byte[]> paths = paths(in, kind == Kind.MULTIPOLYGON);
            if (paths.removeIf(
                    path -> Wkb.line(path).size() < (kind == Kind.MULTIPOLYGON ? StoredForm.SMALLEST_RING : 2))) {
                omissions.add("a ring with no area or a line with no length, which has too few points");
            }
            return Wkb.collect(kind, kind == Kind.MULTIPOLYGON ? RingAssembly.assemble(paths) : paths);
        } catch (BufferUnderflowException cut) {
            throw Shapefile.malformed("the shape ends too soon");
        }
    }

    /** The paths of a record that {@link #toWkb} has taken, with x, y, Z and M for each vertex. */
    static List<double[][]> vertices(ByteBuffer in) {
        int type = in.getInt();
        Kind kind = kind(type);
        boolean hasParts = kind == Kind.MULTILINESTRING || kind == Kind.MULTIPOLYGON;
        in.position(in.position() + (kind == Kind.POINT ? 0 : BOX));
        int parts = hasParts ? in.getInt() : 0;
        int count = kind == Kind.POINT ? 1 : in.getInt();
        int[] starts = IntStream.concat(
                        hasParts ? IntStream.generate(in::getInt).limit(parts) : IntStream.range(0, count),
                        IntStream.of(count))
                .toArray();
        double[][] vertices = Stream.generate(
                        () -> new double[] {in.getDouble(), in.getDouble(), Double.NaN, Double.NaN})
                .limit(count)
                .toArray(double[][]::new);
        // The types from 11 have Z and may have M, and those from 21 have M. Each run follows its least and greatest
        // value.
        int range = kind == Kind.POINT ? 0 : VERTEX;
        for (int ordinate = type / 10 + 1;
                type > 10 && ordinate < 4 && in.remaining() >= range + (long) count * Double.BYTES;
                ordinate++) {
            in.position(in.position() + range);
            for (double[] vertex : vertices) {
                double value = in.getDouble();
                vertex[ordinate] = value > NO_DATA ? value : Double.NaN;
            }
        }
        return IntStream.range(1, starts.length)
                .filter(i -> starts[i] > starts[i - 1])
                .mapToObj(i -> {
                    double[] first = vertices[starts[i - 1]];
                    double[] last = vertices[starts[i] - 1];
                    boolean isOpen = kind == Kind.MULTIPOLYGON && (first[0] != last[0] || first[1] != last[1]);
                    return Stream.concat(
                                    Arrays.stream(vertices, starts[i - 1], starts[i]),
                                    Stream.ofNullable(isOpen ? first : null))
                            .toArray(double[][]::new);
                })
                .toList();
    }

    /** Each part as a linestring. A ring that was left open is closed. */
    private static List<byte[]> paths(ByteBuffer in, boolean areRings) {
        int[] starts = new int[count(in, Integer.BYTES) + 1];
        starts[starts.length - 1] = count(in, VERTEX);
        for (int i = 0; i < starts.length - 1; i++) {
            starts[i] = in.getInt();
        }
        List<byte[]> paths = new ArrayList<>();
        for (int i = 1; i < starts.length; i++) {
            long size = (long) starts[i] - starts[i - 1];
            if (starts[0] != 0 || size < 0 || size > in.remaining() / VERTEX) {
                throw Shapefile.malformed("part " + i + " of the shape has " + size + " points");
            }
            if (size == 0) {
                continue;
            }
            int first = in.position();
            int last = first + VERTEX * ((int) size - 1);
            boolean isOpen = areRings
                    && (in.getDouble(first) != in.getDouble(last)
                            || in.getDouble(first + Double.BYTES) != in.getDouble(last + Double.BYTES));
            WkbBuilder line =
                    new WkbBuilder((int) size + 1).header(Kind.LINESTRING).count((int) size + (isOpen ? 1 : 0));
            for (int vertex = 0; vertex < size; vertex++) {
                double x = in.getDouble();
                double y = in.getDouble();
                Wkb.checkFinite(x, y);
                line.vertex(x, y);
            }
            if (isOpen) {
                line.vertex(in.getDouble(first), in.getDouble(first + Double.BYTES));
            }
            paths.add(line.toBytes());
        }
        return paths;
    }

    private static int count(ByteBuffer in, int itemSize) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining() / itemSize) {
            throw Shapefile.malformed("a count of " + count + " does not fit the shape's bytes");
        }
        return count;
    }
}
