package io.loxo.files.flatgeobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.LayerShapes;
import io.loxo.files.LayerTimes;
import io.loxo.files.Reading;
import io.loxo.files.curve.CurveType;
import io.loxo.files.curve.Linearizer;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Geometry;
import org.wololo.flatgeobuf.generated.Header;

/** The features of one file, or those that its index finds. */
public final class FlatGeobufReader extends LayerReader {
    static final byte[] MAGIC = {'f', 'g', 'b', 3, 'f', 'g', 'b', 0};

    private static final long MOST_FEATURES = 1L << 48;

    private record Property(String name, int type, @Nullable String sqlType) {}

    private final ForwardInput in;
    private final List<Property> properties = new ArrayList<>();
    private final int type;
    /** 0 if the header does not say. */
    private final long total;

    private final boolean hasExtent;
    private final LayerShapes shapes;
    private final Linearizer arcs;
    /** The unsigned properties in which a number has been seen that no bigint holds. */
    private final Set<String> beyondLong = new HashSet<>();

    private final long firstFeature;
    private final @Nullable PackedTree search;
    private long position;
    private long count;

    public FlatGeobufReader(Bytes file, Reading reading) throws IOException {
        in = new ForwardInput(file);
        try {
            ByteBuffer start = in.read(0, MAGIC.length + Integer.BYTES);
            if (!start.slice(0, 4).equals(ByteBuffer.wrap(MAGIC, 0, 4))) {
                throw ForwardInput.malformed("it does not start as version 3 of the format does");
            }
            int size = start.getInt(MAGIC.length);
            ByteBuffer bytes = in.read(start.limit(), size);
            Header header = Header.getRootAsHeader(bytes);
            // A text's length is trusted by the library, and so is checked here by asking for its bytes.
            for (int i = 0; i < header.columnsLength(); i++) {
                properties.add(new Property(
                        text(header.columns(i).nameAsByteBuffer()),
                        header.columns(i).type(),
                        Field.sqlTypeIn(text(header.columns(i).descriptionAsByteBuffer()))));
            }
            type = header.geometryType();
            total = header.featuresCount();
            hasExtent = total > 0 && header.envelopeLength() > 0;
            int fanout = total == 0 ? 0 : header.indexNodeSize();
            if (total < 0 || total > MOST_FEATURES || fanout == 1) {
                throw ForwardInput.malformed("its header has impossible counts");
            }
            Crs crs = reading.given() != null ? reading.given() : LayerShapes.known(system(header.crs()), "the file");
            boolean areTracks = Field.TRACK.equals(Field.sqlTypeIn(text(header.descriptionAsByteBuffer())));
            shapes = new LayerShapes(reading, crs, areTracks, omissions);
            arcs = new Linearizer(crs, omissions);
            long index = (long) start.limit() + size;
            long nodes = fanout == 0
                    ? 0
                    : LongStream.of(PackedTree.levelSizes(total, fanout)).sum();
            firstFeature = index + nodes * PackedTree.NODE_BYTES;
            position = firstFeature;
            search = fanout == 0 || reading.region() == null
                    ? null
                    : new PackedTree(file, index, total, fanout, box -> reading.mayMeet(box, crs));
        } catch (IndexOutOfBoundsException | IllegalArgumentException broken) {
            in.close();
            throw ForwardInput.malformed("its header cannot be read");
        } catch (IOException | RuntimeException failure) {
            in.close();
            throw failure;
        }
    }

    /** The features are read only where the header leaves a type open, or does not show that there are shapes. */
    @Override
    public Layer survey() throws IOException {
        Kind kind = CurveType.kindOf(type);
        SpatialType all = kind == null ? null : SpatialType.of(Family.GEOGRAPHY, kind);
        if (kind == Kind.LINESTRING && shapes.areTracks()) {
            all = SpatialType.TRACK;
        }
        boolean isOpen = kind == null || properties.stream().anyMatch(property -> property.type == ColumnType.ULong);
        boolean hasShapes = hasExtent;
        for (Feature feature = isOpen || !hasShapes ? next() : null;
                feature != null;
                feature = isOpen || !hasShapes ? next() : null) {
            all = isOpen ? Layer.widen(all, feature.shape()) : all;
            hasShapes |= feature.shape() != null;
        }
        return new Layer(properties.stream().map(this::field).toList(), all, shapes.grid(hasShapes), true);
    }

    @Override
    public @Nullable Feature next() throws IOException {
        long found = search == null ? position - firstFeature : search.next();
        ByteBuffer head = found == PackedTree.END || (total > 0 && count == total)
                ? null
                : in.readUpTo(firstFeature + found, Integer.BYTES);
        if (head == null || (total == 0 && !head.hasRemaining())) {
            return null;
        }
        if (head.remaining() < Integer.BYTES) {
            throw ForwardInput.malformed("it ends too soon");
        }
        int size = head.getInt();
        ByteBuffer bytes = in.read(firstFeature + found + Integer.BYTES, size);
        position = firstFeature + found + Integer.BYTES + size;
        count++;
        try {
            var record = org.wololo.flatgeobuf.generated.Feature.getRootAsFeature(bytes);
            Geometry geometry = record.geometry();
            return shapes.feature(
                    values(record.propertiesAsByteBuffer()),
                    () -> geometry == null ? null : Shapes.read(geometry, type, size, arcs));
        } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException broken) {
            return Feature.broken("Malformed FlatGeobuf: its bytes are no feature", "");
        }
    }

    @Override
    public String place() {
        return search == null ? "feature " + count : "a feature";
    }

    @Override
    public void close() throws IOException {
        try (search) {
            in.close();
        }
    }

    /** Each value that is not NULL follows the number of its column. */
    private ObjectNode values(@Nullable ByteBuffer bytes) {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        while (bytes != null && bytes.remaining() > 1) {
            Property property = properties.get(
                    Short.toUnsignedInt(bytes.order(ByteOrder.LITTLE_ENDIAN).getShort()));
            switch (property.type) {
                case ColumnType.Bool -> values.put(property.name, bytes.get() != 0);
                case ColumnType.Byte -> values.put(property.name, bytes.get());
                case ColumnType.UByte -> values.put(property.name, Byte.toUnsignedInt(bytes.get()));
                case ColumnType.Short -> values.put(property.name, bytes.getShort());
                case ColumnType.UShort -> values.put(property.name, Short.toUnsignedInt(bytes.getShort()));
                case ColumnType.Int -> values.put(property.name, bytes.getInt());
                case ColumnType.UInt -> values.put(property.name, Integer.toUnsignedLong(bytes.getInt()));
                case ColumnType.Long -> values.put(property.name, bytes.getLong());
                case ColumnType.ULong -> {
                    long unsigned = bytes.getLong();
                    values.put(property.name, Long.toUnsignedString(unsigned));
                    if (unsigned < 0) {
                        beyondLong.add(property.name);
                    }
                }
                case ColumnType.Float -> values.put(property.name, bytes.getFloat());
                case ColumnType.Double -> values.put(property.name, bytes.getDouble());
                case ColumnType.Binary -> values.put(property.name, sized(bytes));
                case ColumnType.DateTime ->
                    values.set(
                            property.name, LayerTimes.read(new String(sized(bytes), UTF_8), property.name, omissions));
                default -> values.put(property.name, new String(sized(bytes), UTF_8));
            }
        }
        return values;
    }

    private static byte[] sized(ByteBuffer bytes) {
        int size = bytes.getInt();
        Objects.checkFromIndexSize(0, size, bytes.remaining());
        byte[] value = new byte[size];
        bytes.get(value);
        return value;
    }

    private static String text(@Nullable ByteBuffer utf8) {
        return utf8 == null ? "" : UTF_8.decode(utf8).toString();
    }

    private static @Nullable String system(org.wololo.flatgeobuf.generated.@Nullable Crs named) {
        if (named == null) {
            return null;
        }
        String authority = text(named.orgAsByteBuffer());
        boolean hasCode = named.code() > 0 && authority.matches("(?i)|EPSG|ESRI");
        String code = hasCode ? (authority.isEmpty() ? "EPSG" : authority) + ":" + named.code() : "";
        return LayerShapes.spelling(code, text(named.wktAsByteBuffer()));
    }

    private Field field(Property property) {
        var type =
                switch (Field.TINYINT.equals(property.sqlType) ? ColumnType.Byte : property.type) {
                    case ColumnType.Bool -> io.loxo.files.ColumnType.BOOL;
                    case ColumnType.Byte -> io.loxo.files.ColumnType.INT8;
                    case ColumnType.UByte, ColumnType.Short -> io.loxo.files.ColumnType.INT16;
                    case ColumnType.UShort, ColumnType.Int -> io.loxo.files.ColumnType.INT32;
                    case ColumnType.UInt, ColumnType.Long, ColumnType.ULong -> io.loxo.files.ColumnType.INT64;
                    case ColumnType.Float -> io.loxo.files.ColumnType.FLOAT32;
                    case ColumnType.Double -> io.loxo.files.ColumnType.FLOAT64;
                    case ColumnType.DateTime -> io.loxo.files.ColumnType.TIMESTAMP;
                    case ColumnType.Binary -> io.loxo.files.ColumnType.BINARY;
                    default -> io.loxo.files.ColumnType.TEXT;
                };
        String sqlType = beyondLong.contains(property.name) ? "decimal(20,0)" : property.sqlType;
        return new Field(property.name, type, false, sqlType);
    }
}
