package io.loxo.files;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Records that wait on disk until a writer knows its header. They can then be read in any order. */
public final class Spool implements Closeable {
    private final Path file;
    private final OutputStream out;
    private @Nullable FileChannel in;
    private long size;

    public Spool(Path folder) throws IOException {
        file = Files.createTempFile(folder, "spool", "");
        out = new BufferedOutputStream(Files.newOutputStream(file));
    }

    /** Gives the record's offset. */
    public long add(byte[] record) throws IOException {
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(record.length).array());
        out.write(record);
        size += Integer.BYTES + record.length;
        return size - Integer.BYTES - record.length;
    }

    /** The offset of what follows a record. */
    public static long after(long offset, byte[] record) {
        return offset + Integer.BYTES + record.length;
    }

    public long size() {
        return size;
    }

    public byte[] get(long offset) throws IOException {
        return read(
                offset + Integer.BYTES,
                ByteBuffer.wrap(read(offset, Integer.BYTES)).getInt());
    }

    @Override
    public void close() throws IOException {
        try (out;
                FileChannel open = in) {
            in = null;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private byte[] read(long offset, int count) throws IOException {
        if (in == null) {
            out.close();
            in = FileChannel.open(file);
        }
        byte[] bytes = new byte[count];
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
            if (in.read(rest, offset + rest.position()) < 0) {
                throw new EOFException(file.toString());
            }
        }
        return bytes;
    }
}
