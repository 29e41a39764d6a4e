package io.loxo.files.osm;

import io.loxo.files.Bytes;
import io.loxo.shape.LoxoException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The elements of the blocks that start in a range of a file's bytes. */
public final class PbfReader implements Closeable {
    /** The format's own limit. */
    private static final int MAX_HEADER_BYTES = 64 << 10;

    private record BlobHeader(String type, int size) {}

    private final InputStream in;
    private final long start;
    private final long end;
    private long position;
    private long blockStart;
    private @Nullable PrimitiveBlock block;

    public PbfReader(Bytes file, long start, long end) throws IOException {
        this.in = file.openAt(0);
        this.start = start;
        this.end = end;
    }

    /** Null at the end. */
    public @Nullable Element next() throws IOException {
        try {
            Element element = block == null ? null : block.next();
            while (element == null && position < end && readBlock()) {
                element = block == null ? null : block.next();
            }
            return element;
        } catch (EOFException cutOff) {
            throw new LoxoException("Cut-off OSM file", "it ends within the block at byte " + blockStart);
        } catch (LoxoException broken) {
            throw blockStart == 0 ? broken : broken.reworded(text -> text + ", in the block at byte " + blockStart);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** False at the end of the file. */
    private boolean readBlock() throws IOException {
        block = null;
        blockStart = position;
        BlobHeader header = readHeader();
        if (header == null) {
            return false;
        }
        if (header.type().equals("OSMHeader")) {
            checkFeatures(Blob.unpack(read(header.size())));
        } else if (blockStart == 0) {
            throw notPbf("it does not start with an OSMHeader block");
        } else if (!header.type().equals("OSMData")) {
            // No checksum covers the type, so passing over an unknown one could lose a damaged block of elements.
            throw Message.damaged("the type '" + header.type() + "' is not OSMData");
        } else if (blockStart < start) {
            in.skipNBytes(header.size());
            position += header.size();
        } else {
            block = new PrimitiveBlock(Blob.unpack(read(header.size())));
        }
        return true;
    }

    private @Nullable BlobHeader readHeader() throws IOException {
        byte[] prefix = in.readNBytes(Integer.BYTES);
        if (prefix.length == 0) {
            if (position == 0) {
                throw notPbf("it is empty");
            }
            return null;
        }
        if (prefix.length < Integer.BYTES) {
            throw new EOFException();
        }
        position += Integer.BYTES;
        long length = Integer.toUnsignedLong(ByteBuffer.wrap(prefix).getInt());
        if (length > MAX_HEADER_BYTES) {
            throw blockStart == 0
                    ? notPbf("it does not start with a block. If it is XML or an archive, convert it with osmium cat")
                    : Message.damaged("a header states " + length + " bytes, and the format allows 64 KiB");
        }
        Message header = read((int) length);
        String type = "";
        long size = -1;
        while (header.hasMore()) {
            switch (header.field()) {
                case 1 -> type = header.delimited().toText();
                case 3 -> size = header.integer();
                default -> header.skip();
            }
        }
        return new BlobHeader(type, Blob.checkSize(size));
    }

    private Message read(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        position += length;
        return new Message(bytes);
    }

    private static void checkFeatures(Message header) {
        while (header.hasMore()) {
            switch (header.field()) {
                case 4 -> checkRequired(header.delimited().toText());
                case 5 -> {
                    // Such a file usually lacks its untagged nodes, so nearly every way would lose its shape.
                    if (header.delimited().toText().equals("LocationsOnWays")) {
                        throw unsupported("it has the feature LocationsOnWays. Read the file that it was made from");
                    }
                }
                default -> header.skip();
            }
        }
    }

    private static void checkRequired(String feature) {
        if (feature.equals("HistoricalInformation")) {
            throw unsupported("it is a history file, with the feature HistoricalInformation."
                    + " Take one moment of it with osmium time-filter");
        }
        if (!feature.equals("OsmSchema-V0.6") && !feature.equals("DenseNodes")) {
            throw unsupported("it requires the unknown feature '" + feature + "'");
        }
    }

    private static LoxoException unsupported(String detail) {
        return new LoxoException("Unsupported OSM file", detail);
    }

    private static LoxoException notPbf(String detail) {
        return new LoxoException("Not an OSM PBF file", detail);
    }
}
