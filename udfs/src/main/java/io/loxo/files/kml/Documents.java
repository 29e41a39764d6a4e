package io.loxo.files.kml;

import io.loxo.files.Bytes;
import io.loxo.shape.LoxoException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** The one document of a .kml, or each of a .kmz in turn. */
final class Documents implements Closeable {
    /** An archive may unpack to this many times its size, and to a little more. Real KML shrinks to about a tenth. */
    private static final int MOST_RATIO = 200;

    private static final long ALLOWANCE = 16 << 20;

    private final InputStream in;
    private final @Nullable ZipInputStream zip;
    private final long limit;
    private long unpacked;
    private boolean started;

    Documents(Bytes file, long size) throws IOException {
        in = new BufferedInputStream(file.openAt(0));
        in.mark(2);
        boolean isZip = in.read() == 'P' && in.read() == 'K';
        in.reset();
        zip = isZip ? new ZipInputStream(in, Charset.forName("IBM437")) : null;
        limit = MOST_RATIO * size + ALLOWANCE;
    }

    /** Null after the last. Closing it leaves the file open. */
    @Nullable
    InputStream next() throws IOException {
        boolean isFirst = !started;
        started = true;
        if (zip == null) {
            return isFirst ? counted(in) : null;
        }
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().matches("(?is)(?!__MACOSX/).*\\.kml")) {
                return counted(zip);
            }
            counted(zip).transferTo(OutputStream.nullOutputStream());
        }
        if (isFirst) {
            throw new LoxoException("Malformed KML", "the archive holds no .kml");
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        (zip == null ? in : zip).close();
    }

    private InputStream counted(InputStream source) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                int read = source.read(bytes, from, count);
                unpacked += Math.max(0, read);
                if (zip != null && unpacked > limit) {
                    throw new LoxoException(
                            "Limit exceeded",
                            "the archive unpacks to over " + MOST_RATIO
                                    + " times its size. If it is sound, unpack it and read the .kml");
                }
                return read;
            }
        };
    }
}
