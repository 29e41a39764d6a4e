package io.loxo.files.shapefile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.files.Bytes;
import io.loxo.files.CommonGrid;
import io.loxo.files.Feature;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.RawShape;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** One layer: a .shp, and its .dbf, .shx, .prj and .cpg where they are. */
public final class Shapefile extends LayerReader {
    private static final int HEADER = 100;
    private static final int LAST_FLAT_TYPE = 8;
    static final int MAGIC = 9994;
    private static final int RECORD_HEADER = 8;
    private static final int BOX_BYTES = 32;
    private static final int LONGEST_NOTE = 1 << 16;

    /** A gap between records up to this size is read through, which is quicker than opening the file again. */
    private static final int SHORT_GAP = 1 << 16;

    private final Bytes shp;
    private final List<Closeable> opened = new ArrayList<>();
    private final Kind kind;
    private final Crs crs;
    /** Only a raw shape needs it, and finding it takes a search. */
    private final IntSupplier srid;

    private final Reading reading;
    private final boolean hasShapes;
    private final @Nullable Dbf dbf;

    /** The number of shapes, or -1 if there is no .shx to say it. */
    private final long indexed;

    private final @Nullable InputStream index;
    private InputStream shapes = InputStream.nullInputStream();
    private long position;
    private final long length;
    private long records;

    /** {@code parts} gives the file with an extension, or null. A given charset or system overrides the layer's. */
    public Shapefile(Function<String, @Nullable Bytes> parts, @Nullable Charset charset, Reading reading)
            throws IOException {
        this.reading = reading;
        Crs given = reading.given();
        Bytes main = parts.apply("shp");
        if (main == null) {
            throw malformed("its .shp is missing");
        }
        shp = main;
        String projection = note(parts.apply("prj"));
        if (given == null && projection.isBlank()) {
            throw Crs.unknown("the Shapefile", "has no .prj");
        }
        crs = given == null ? Crs.of(projection) : given;
        srid = given == null ? () -> Definition.codeOfPrj(projection) : given::srid;
        String codePage = note(parts.apply("cpg"));
        try {
            seek(0);
            ByteBuffer header = take(HEADER);
            if (Integer.reverseBytes(header.getInt(0)) != MAGIC) {
                throw malformed("it does not start as a .shp does");
            }
            length = words(header, 24);
            kind = ShpRecord.kind(header.getInt(32));
            // The box of a layer with no shapes is all zeros.
            hasShapes = !header.slice(36, BOX_BYTES).equals(ByteBuffer.allocate(BOX_BYTES));
            if (header.getInt(32) > LAST_FLAT_TYPE) {
                omissions.add(Z_AND_M);
            }
            Bytes table = parts.apply("dbf");
            dbf = table == null
                    ? null
                    : new Dbf(open(table), charset != null ? charset : CodePages.ofNote(codePage), omissions);
            if (dbf == null) {
                omissions.add("the attributes, since there is no .dbf");
            }
            Bytes shx = parts.apply("shx");
            InputStream entries = shx == null ? null : open(shx);
            indexed = entries == null ? -1 : (words(read(entries, HEADER, ".shx"), 24) - HEADER) / RECORD_HEADER;
            // A program may save the .shp and the .dbf, and leave an older .shx beside them.
            boolean isStale = entries != null && dbf != null && indexed != dbf.count() && holdsInOrder(dbf.count());
            index = isStale ? null : entries;
            if (isStale) {
                omissions.add("the .shx, which does not match the .shp. All the shapes are read without it");
            } else if (index != null) {
                if (indexed < 0) {
                    throw malformed("the header of the .shx gives a length that is too short");
                }
                tellOfUnpairedRecords(indexed);
            }
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    @Override
    public Layer survey() throws IOException {
        return new Layer(
                dbf == null ? List.of() : dbf.survey(),
                SpatialType.of(Family.GEOGRAPHY, kind),
                CommonGrid.of(crs, hasShapes),
                true);
    }

    @Override
    public @Nullable Feature next() throws IOException {
        while (hasShape() && (dbf == null || records < dbf.count())) {
            records++;
            ByteBuffer shape = nextShape();
            if (dbf == null || dbf.advance()) {
                return feature(shape);
            }
        }
        if (index == null) {
            // Without an index, the shapes can only be counted by reading them.
            while (hasShape()) {
                records++;
                nextShape();
            }
            tellOfUnpairedRecords(records);
        }
        return null;
    }

    @Override
    public String place() {
        return "feature " + records;
    }

    @Override
    public void close() throws IOException {
        shapes.close();
        IOUtils.close(opened.toArray(Closeable[]::new));
    }

    /** Little-endian. Memory grows with the bytes that are there, not with the count that a broken file claims. */
    static ByteBuffer read(InputStream in, long count, String part) throws IOException {
        byte[] bytes = in.readNBytes((int) Math.max(0, Math.min(count, Integer.MAX_VALUE - RECORD_HEADER)));
        if (bytes.length != count) {
            throw malformed("the " + part + " ends too soon");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static LoxoException malformed(String reason) {
        return new LoxoException("Malformed Shapefile", reason);
    }

    /** Whether the .shp is exactly this many records, numbered from 1 with no gaps, so that it needs no index. */
    private boolean holdsInOrder(long count) throws IOException {
        long seen = 0;
        while (position + RECORD_HEADER <= length) {
            ByteBuffer header = take(RECORD_HEADER);
            long end = position + words(header, 4);
            if (Integer.reverseBytes(header.getInt(0)) != ++seen || end > length) {
                seen = -1;
                break;
            }
            seek(end);
        }
        seek(HEADER);
        return seen == count;
    }

    private boolean hasShape() {
        return index == null ? position < length : records < indexed;
    }

    /** Shapes and attributes are paired by their order, and the rows end with the shorter file, as they do in GDAL. */
    private void tellOfUnpairedRecords(long shapeCount) {
        if (dbf != null && dbf.count() != shapeCount) {
            omissions.add("the last " + Math.abs(dbf.count() - shapeCount) + " of the records in the "
                    + (dbf.count() > shapeCount ? ".dbf" : ".shp") + ", since the .shp has " + shapeCount
                    + " and the .dbf has " + dbf.count()
                    + ". The others are paired in their order, so check that the two files belong together");
        }
    }

    private Feature feature(ByteBuffer shape) {
        JsonNode values = MissingNode.getInstance();
        try {
            values = dbf == null ? values : dbf.values();
            byte[] wkb = ShpRecord.toWkb(shape, omissions);
            return Feature.of(
                    values,
                    wkb == null ? null : reading.shape(wkb, crs),
                    () -> wkb == null
                            ? null
                            : RawShape.match(wkb, ShpRecord.vertices(shape.rewind()), srid.getAsInt()));
        } catch (LoxoException broken) {
            return Feature.broken(broken, values, values::toString);
        }
    }

    /** An editor moves a shape that has grown to the end of the file, and only the index knows. */
    private ByteBuffer nextShape() throws IOException {
        if (index != null) {
            seek(words(read(index, RECORD_HEADER, ".shx"), 0));
        }
        ByteBuffer header = take(RECORD_HEADER);
        if (index == null && Integer.reverseBytes(header.getInt(0)) != records) {
            throw malformed("its records are out of order, and it has no .shx");
        }
        return take(words(header, 4));
    }

    private ByteBuffer take(long count) throws IOException {
        position += count;
        return read(shapes, count, ".shp");
    }

    private void seek(long offset) throws IOException {
        if (offset > position && offset - position <= SHORT_GAP) {
            take(offset - position);
        } else if (offset != position || offset == 0) {
            shapes.close();
            shapes = new BufferedInputStream(shp.openAt(offset));
            position = offset;
        }
    }

    private InputStream open(Bytes file) throws IOException {
        InputStream in = new BufferedInputStream(file.openAt(0));
        opened.add(in);
        return in;
    }

    /** Lengths and offsets are big-endian, and count pairs of bytes. */
    private static long words(ByteBuffer bytes, int at) {
        return 2 * Integer.toUnsignedLong(Integer.reverseBytes(bytes.getInt(at)));
    }

    private static String note(@Nullable Bytes file) throws IOException {
        if (file == null) {
            return "";
        }
        try (InputStream in = file.openAt(0)) {
            byte[] text = in.readNBytes(LONGEST_NOTE);
            // Notepad starts UTF-16 with a byte-order mark, which that charset reads in either order.
            char mark = text.length < 2 ? 0 : ByteBuffer.wrap(text).getChar();
            return new String(text, mark == 0xFEFF || mark == 0xFFFE ? UTF_16 : UTF_8);
        }
    }
}
