package io.loxo.files.flatgeobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.flatbuffers.FlatBufferBuilder;
import io.loxo.crs.Definition;
import io.loxo.files.FeatureWriter;
import io.loxo.files.Field;
import io.loxo.files.Spool;
import io.loxo.index.Axis;
import io.loxo.index.Boxes;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.wololo.flatgeobuf.generated.Column;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Header;

/** Writes a file with an index, for which the features are sorted along the Hilbert curve. It holds about 60 bytes of each in memory. */
public final class FlatGeobufWriter extends FeatureWriter {
    private static final int FANOUT = 16;
    private static final int CURVE_LEVEL = 15;
    private static final double FAR = Double.POSITIVE_INFINITY;

    private final String name;
    private final Spool spool;
    private final LongStream.Builder offsets = LongStream.builder();
    private final Boxes boxes = new Boxes(0);
    private final Set<Integer> dimensions = new HashSet<>();

    public FlatGeobufWriter(Path folder, String name, List<Field> fields, Set<String> warnings) throws IOException {
        super(folder, fields, warnings);
        this.name = name;
        spool = new Spool(folder);
        fields.stream()
                .filter(field -> field.type() == io.loxo.files.ColumnType.DATE)
                .forEach(field -> warnings.add("the dates of " + field.name()
                        + " are written as times, since FlatGeobuf has no type for them"));
    }

    @Override
    public void write(List<@Nullable Object> values, @Nullable RawShape given) throws IOException {
        RawShape shape = given == null || Wkb.isEmpty(given.flat()) ? null : given;
        if (given != null && (shape == null || Wkb.parts(given.flat()).stream().anyMatch(Wkb::isEmpty))) {
            warnings.add(
                    "an empty shape is written as NULL, and an empty part is left out, since GDAL reads neither from FlatGeobuf");
        }
        if (shape != null
                && dimensions.add(Integer.signum(shape.z().length) + 2 * Integer.signum(shape.m().length))
                && dimensions.size() > 1) {
            warnings.add("only some shapes have a Z or an M, and the others get NaN");
        }
        Envelope box = summary.add(shape);
        if (shape == null) {
            boxes.add(FAR, FAR, -FAR, -FAR);
        } else {
            boxes.add(box);
        }
        offsets.add(spool.add(properties(values)));
        spool.add(shape == null ? new byte[0] : shape.iso());
    }

    @Override
    public void finish(Definition system, Kind ofColumn) throws IOException {
        long[] spooled = offsets.build().toArray();
        int[] order = IntStream.range(0, spooled.length)
                .mapToLong(i -> (long) place(i) << Integer.SIZE | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        Path features = Files.createTempFile(folder, "features", "");
        long[] starts = new long[order.length + 1];
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(features))) {
            for (int i = 0; i < order.length; i++) {
                byte[] feature = feature(spooled[order[i]]);
                out.write(feature);
                starts[i + 1] = starts[i] + feature.length;
            }
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve("layer.fgb")))) {
            out.write(FlatGeobufReader.MAGIC);
            out.write(header(system, summary.kind(ofColumn), order.length));
            if (order.length > 0) {
                writeIndex(out, order, starts);
            }
            Files.copy(features, out);
        }
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }

    private int place(int feature) {
        Envelope all = summary.extent();
        int side = 1 << CURVE_LEVEL;
        return HilbertCode.encode(
                CURVE_LEVEL,
                Axis.over(all.getMinX(), all.getMaxX(), side).slot(boxes.minX(feature) / 2 + boxes.maxX(feature) / 2),
                Axis.over(all.getMinY(), all.getMaxY(), side).slot(boxes.minY(feature) / 2 + boxes.maxY(feature) / 2));
    }

    private void writeIndex(OutputStream out, int[] order, long[] starts) throws IOException {
        long[] sizes = PackedTree.levelSizes(order.length, FANOUT);
        byte[] node = new byte[PackedTree.NODE_BYTES];
        for (int level = sizes.length - 1; level >= 0; level--) {
            long leavesEach = (long) Math.pow(FANOUT, level);
            for (int i = 0; i < sizes[level]; i++) {
                double[] box = {FAR, FAR, -FAR, -FAR};
                for (int leaf = (int) (i * leavesEach); leaf < Math.min(order.length, (i + 1) * leavesEach); leaf++) {
                    box[0] = Math.min(box[0], boxes.minX(order[leaf]));
                    box[1] = Math.min(box[1], boxes.minY(order[leaf]));
                    box[2] = Math.max(box[2], boxes.maxX(order[leaf]));
                    box[3] = Math.max(box[3], boxes.maxY(order[leaf]));
                }
                ByteBuffer bytes = ByteBuffer.wrap(node).order(ByteOrder.LITTLE_ENDIAN);
                DoubleStream.of(box).forEach(bytes::putDouble);
                bytes.putLong(level == 0 ? starts[i] : PackedTree.levelStart(sizes, level - 1) + (long) i * FANOUT);
                out.write(node);
            }
        }
    }

    private byte[] header(Definition system, Kind kind, int count) {
        FlatBufferBuilder out = new FlatBufferBuilder();
        int columns = Header.createColumnsVector(
                out, fields.stream().mapToInt(field -> column(out, field)).toArray());
        int authority = out.createString(system.authority());
        int wkt = system.wkt().isEmpty() ? 0 : out.createString(system.wkt());
        int crs = org.wololo.flatgeobuf.generated.Crs.createCrs(out, authority, system.code(), 0, 0, wkt, 0);
        Envelope box = summary.extent();
        int extent = box.isNull()
                ? 0
                : Header.createEnvelopeVector(
                        out, new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()});
        out.finishSizePrefixed(Header.createHeader(
                out,
                out.createString(name),
                extent,
                kind == Kind.GEOMETRYCOLLECTION ? 0 : kind.code(),
                summary.hasZ(),
                summary.hasM(),
                false,
                false,
                columns,
                count,
                count == 0 ? 0 : FANOUT,
                crs,
                0,
                describe(out, hasTracks ? Field.TRACK : null),
                0));
        return out.sizedByteArray();
    }

    private static int column(FlatBufferBuilder out, Field field) {
        String sqlType =
                switch (field.type()) {
                    case INT8 -> Field.TINYINT;
                    case DATE -> Field.LOCAL_TIME;
                    default -> field.sqlType();
                };
        int name = out.createString(field.name());
        return Column.createColumn(
                out, name, columnType(field), 0, describe(out, sqlType), -1, -1, -1, true, false, false, 0);
    }

    private static int describe(FlatBufferBuilder out, @Nullable String sqlType) {
        return sqlType == null ? 0 : out.createString(Field.describe(sqlType));
    }

    private byte[] feature(long offset) throws IOException {
        byte[] properties = spool.get(offset);
        byte[] wkb = spool.get(Spool.after(offset, properties));
        FlatBufferBuilder out = new FlatBufferBuilder(128 + properties.length + wkb.length);
        RawShape shape = wkb.length == 0 ? null : RawShape.parse(wkb);
        int geometry = shape == null ? 0 : Shapes.write(out, shape.flat(), shape, 0, summary);
        out.finishSizePrefixed(org.wololo.flatgeobuf.generated.Feature.createFeature(
                out, geometry, properties.length == 0 ? 0 : out.createByteVector(properties), 0));
        return out.sizedByteArray();
    }

    private byte[] properties(List<@Nullable Object> values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value != null) {
                write(out, i, Short.BYTES);
                switch (fields.get(i).type()) {
                    case BOOL -> write(out, (Boolean) value ? 1 : 0, Byte.BYTES);
                    case INT8, INT16 -> write(out, (Long) value, Short.BYTES);
                    case INT32 -> write(out, (Long) value, Integer.BYTES);
                    case INT64 -> write(out, (Long) value, Long.BYTES);
                    case FLOAT32 -> write(out, Float.floatToIntBits(((Double) value).floatValue()), Float.BYTES);
                    case FLOAT64 -> write(out, Double.doubleToLongBits((Double) value), Double.BYTES);
                    default -> {
                        byte[] bytes = value instanceof byte[] own
                                ? own
                                : Field.spell(value).getBytes(UTF_8);
                        write(out, bytes.length, Integer.BYTES);
                        out.writeBytes(bytes);
                    }
                }
            }
        }
        return out.toByteArray();
    }

    private static void write(ByteArrayOutputStream out, long value, int bytes) {
        IntStream.range(0, bytes).forEach(i -> out.write((int) (value >> (Byte.SIZE * i))));
    }

    private static int columnType(Field field) {
        return switch (field.type()) {
            case BOOL -> ColumnType.Bool;
            // The Arrow reader of GDAL 3.12 garbles a column of the type Byte.
            case INT8, INT16 -> ColumnType.Short;
            case INT32 -> ColumnType.Int;
            case INT64 -> ColumnType.Long;
            case FLOAT32 -> ColumnType.Float;
            case FLOAT64 -> ColumnType.Double;
            case TEXT, EMPTY, LARGE_INT64, DECIMAL -> ColumnType.String;
            case BINARY -> ColumnType.Binary;
            case DATE, TIMESTAMP, LOCAL_TIMESTAMP -> ColumnType.DateTime;
        };
    }
}
