package io.loxo.files.osm;

import io.loxo.shape.LoxoException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Unpacks the body of a block. */
final class Blob {
    /** The format's own limit, both packed and unpacked. */
    static final int MAX_BYTES = 32 << 20;

    private Blob() {}

    static Message unpack(Message blob) {
        Message raw = null;
        Message zlib = null;
        long size = -1;
        while (blob.hasMore()) {
            switch (blob.field()) {
                case 1 -> raw = blob.delimited();
                case 2 -> size = blob.integer();
                case 3 -> zlib = blob.delimited();
                case 4 -> throw unsupported("LZMA");
                case 5 -> throw unsupported("bzip2");
                case 6 -> throw unsupported("LZ4");
                case 7 -> throw unsupported("Zstandard");
                default -> blob.skip();
            }
        }
        if (zlib != null) {
            return new Message(inflate(zlib.toBytes(), checkSize(size)));
        }
        if (raw == null) {
            throw Message.damaged("a blob has no data");
        }
        return raw;
    }

    static int checkSize(long size) {
        if (size < 0) {
            throw Message.damaged("a blob states no size");
        }
        if (size > MAX_BYTES) {
            throw Message.damaged("a blob states " + size + " bytes, and the format allows 32 MiB");
        }
        return (int) size;
    }

    private static byte[] inflate(byte[] packed, int size) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[size];
            int filled = 0;
            int step;
            do {
                step = inflater.inflate(bytes, filled, size - filled);
                filled += step;
            } while (step > 0 && filled < size);
            // The checksum is verified only when the stream is read to its end.
            if (filled < size || inflater.inflate(new byte[1]) > 0 || !inflater.finished()) {
                throw Message.damaged("a blob does not unpack to the " + size + " bytes that it states");
            }
            return bytes;
        } catch (DataFormatException broken) {
            throw Message.damaged("a blob cannot be unpacked (" + broken.getMessage() + ")");
        } finally {
            inflater.end();
        }
    }

    private static LoxoException unsupported(String compression) {
        return new LoxoException(
                "Unsupported OSM file",
                "it is compressed with " + compression + ", and Loxo reads zlib. Rewrite it with osmium cat");
    }
}
