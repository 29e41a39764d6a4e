package io.loxo.source;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkEnv;

/** A temporary folder on the disks that spark.local.dir names. Closing it deletes it with all that it holds. */
public record LocalFolder(Path path) implements Closeable {
    public static LocalFolder create() throws IOException {
        File[] disks = SparkEnv.get().blockManager().diskBlockManager().localDirs();
        Path disk = disks[ThreadLocalRandom.current().nextInt(disks.length)].toPath();
        return new LocalFolder(Files.createTempDirectory(disk, "loxo"));
    }

    /**
     * Copies a SQLite file here, since SQLite reads only local ones. Its log and its journal come with it: they hold
     * the edits that a program has not yet merged, or has not finished.
     */
    public Path copyDatabase(org.apache.hadoop.fs.Path file, Configuration hadoop) throws IOException {
        Path copy = path.resolve("copy.gpkg");
        for (String suffix : List.of("", "-wal", "-journal")) {
            if (suffix.isEmpty() || file.getFileSystem(hadoop).exists(file.suffix(suffix))) {
                try (InputStream in =
                        HadoopFiles.bytes(file.suffix(suffix), hadoop).openAt(0)) {
                    Files.copy(in, path.resolve(copy.getFileName() + suffix));
                }
            }
        }
        return copy;
    }

    @Override
    public void close() {
        FileUtil.fullyDelete(path.toFile());
    }
}
