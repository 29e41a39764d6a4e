package io.loxo.files.kml;

import io.loxo.files.Bytes;
import io.loxo.shape.LoxoException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** The one document of a .kml, or each of a .kmz in turn. */
final class Documents implements Closeable {
    /** An archive may unpack to this many times its size, and to a little more. Real KML shrinks to about a tenth. */
    private static final int MOST_RATIO = 200;

    private static final long ALLOWANCE = 16 << 20;

    private final InputStream in;
    private final long limit;
    private final CRC32 checksum = new CRC32();
    private @Nullable ZipArchiveInputStream zip;
    private @Nullable ZipEntry entry;
    private long unpacked;
    private boolean started;

    Documents(Bytes file, long size) throws IOException {
        in = new BufferedInputStream(file.openAt(0));
        limit = MOST_RATIO * size + ALLOWANCE;
    }

    /** Null after the last. Closing it leaves the file open. */
    @Nullable
    InputStream next() throws IOException {
        boolean isFirst = !started;
        started = true;
        if (isFirst && isArchive()) {
            // The JDK's reader refuses an uncompressed entry whose size follows its bytes, as streaming writers put it.
            zip = new ZipArchiveInputStream(in, "IBM437", true, true);
        }
        if (zip == null) {
            return isFirst ? CloseShieldInputStream.wrap(in) : null;
        }
        for (ZipEntry found = nextEntry(zip); found != null; found = nextEntry(zip)) {
            if (found.getName().matches("(?is)(?!__MACOSX/).*\\.kml")) {
                return counted(zip);
            }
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

    private boolean isArchive() throws IOException {
        in.mark(2);
        boolean isArchive = in.read() == 'P' && in.read() == 'K';
        in.reset();
        return isArchive;
    }

    /** The library checks no checksum, and may learn an entry's only when it moves on to the next. */
    private @Nullable ZipEntry nextEntry(ZipArchiveInputStream archive) throws IOException {
        ZipEntry ended = entry;
        if (ended != null) {
            counted(archive).transferTo(OutputStream.nullOutputStream());
        }
        entry = archive.getNextEntry();
        if (ended != null && ended.getCrc() != checksum.getValue()) {
            throw new LoxoException(
                    "Malformed KML", "the checksum of " + ended.getName() + " shows that it is damaged");
        }
        checksum.reset();
        return entry;
    }

    private InputStream counted(InputStream archive) {
        return new ProxyInputStream(new CheckedInputStream(CloseShieldInputStream.wrap(archive), checksum)) {
            @Override
            protected void afterRead(int count) {
                unpacked += Math.max(0, count);
                if (unpacked > limit) {
                    throw new LoxoException(
                            "Limit exceeded",
                            "the archive unpacks to over " + MOST_RATIO
                                    + " times its size. If it is sound, unpack it and read the .kml");
                }
            }
        };
    }
}
