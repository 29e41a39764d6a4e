package io.loxo.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Puts new files in the place of old ones, so that a failure at any step leaves one whole version.
 *
 * <p>A local disk replaces one file in a single rename. Other stores do not rename onto a file that exists, and a
 * Shapefile is several files. There the old files are first moved into a hidden folder, from which they come back if a
 * new one cannot be moved in. The main file leaves first and arrives last, so no reader finds two versions mixed.
 */
final class OneFileSwap {
    /** A new file, and the name that it is to have. */
    record Move(Path from, Path to) {}

    private final FileSystem system;
    /** It neither moves nor writes Hadoop's checksums, which would be wrong once another program saved a file. */
    private final FileSystem raw;

    OneFileSwap(FileSystem system) {
        this.system = system;
        raw = system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
    }

    /** The main file is the first of the old ones, and the last of the new ones. */
    void replace(List<Path> old, List<Move> fresh) throws IOException {
        Move main = fresh.get(fresh.size() - 1);
        for (Path file : old) {
            dropChecksum(file);
        }
        for (Move move : fresh) {
            dropChecksum(move.to);
        }
        if (fresh.size() == 1
                && old.equals(List.of(main.to))
                && raw instanceof RawLocalFileSystem
                && raw.rename(main.from, main.to)) {
            return;
        }
        Path aside = new Path(main.to.getParent(), ".loxo-old-" + UUID.randomUUID());
        List<Move> movedAside = new ArrayList<>();
        List<Path> arrived = new ArrayList<>();
        try {
            for (Path file : old) {
                Path kept = new Path(aside, file.getName());
                // A disk that ignores letter case lists one file under two of these names.
                if (raw.exists(file)) {
                    raw.mkdirs(aside);
                    move(file, kept);
                    movedAside.add(new Move(kept, file));
                }
            }
            for (Move move : fresh) {
                arrived.add(move.to);
                move(move.from, move.to);
            }
        } catch (IOException | RuntimeException failure) {
            restore(arrived, movedAside, aside, failure);
            throw failure;
        }
        raw.delete(aside, true);
    }

    /** For a file that is changed other than through Hadoop. */
    void dropChecksum(Path file) throws IOException {
        if (system instanceof ChecksumFileSystem checked) {
            raw.delete(checked.getChecksumFile(file), false);
        }
    }

    private void restore(List<Path> arrived, List<Move> movedAside, Path aside, Exception failure) throws IOException {
        try {
            for (Path file : arrived) {
                raw.delete(file, false);
            }
            Collections.reverse(movedAside);
            // They are copied, since a rename has just failed, and so that the folder stays whole until all are back.
            for (Move back : movedAside) {
                FileUtil.copy(raw, back.from, raw, back.to, false, raw.getConf());
            }
        } catch (IOException | RuntimeException another) {
            failure.addSuppressed(another);
            throw new IOException(
                    "The write failed, and the old version could not be put back. It is in " + aside, failure);
        }
        raw.delete(aside, true);
    }

    private void move(Path from, Path to) throws IOException {
        if (!raw.rename(from, to)) {
            throw new IOException("Cannot move " + from + " to " + to);
        }
    }
}
