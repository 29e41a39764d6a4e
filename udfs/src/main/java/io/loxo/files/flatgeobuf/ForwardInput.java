package io.loxo.files.flatgeobuf;

import io.loxo.files.Bytes;
import io.loxo.shape.LoxoException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads a file at rising offsets. It reads through a short gap, and opens the file again after a long one. */
final class ForwardInput implements Closeable {
    private static final int SHORT_GAP = 1 << 16;

    private final Bytes file;
    private @Nullable InputStream in;
    private long position;

    ForwardInput(Bytes file) {
        this.file = file;
    }

    static LoxoException malformed(String reason) {
        return new LoxoException("Malformed FlatGeobuf", reason);
    }

    /** Little-endian, and shorter than asked at the file's end. Memory grows only with the bytes that are there. */
    ByteBuffer readUpTo(long offset, int count) throws IOException {
        if (offset < 0 || count < 0) {
            throw malformed("it has a negative size or offset");
        }
        if (in == null || offset < position || offset - position > SHORT_GAP) {
            close();
            in = new BufferedInputStream(file.openAt(offset));
        } else if (offset > position) {
            in.readNBytes((int) (offset - position));
        }
        byte[] bytes = in.readNBytes(count);
        position = offset + bytes.length;
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    ByteBuffer read(long offset, int count) throws IOException {
        ByteBuffer bytes = readUpTo(offset, count);
        if (bytes.remaining() < count) {
            throw malformed("it ends too soon");
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        if (in != null) {
            in.close();
        }
    }
}
