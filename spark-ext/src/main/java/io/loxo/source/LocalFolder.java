package io.loxo.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkEnv;
import org.apache.spark.util.Utils;

/** A temporary folder on the disks that spark.local.dir names. Closing it deletes it with all that it holds. */
public record LocalFolder(Path path) implements Closeable {
    public static LocalFolder create() throws IOException {
        Path disk = Path.of(Utils.getLocalDir(SparkEnv.get().conf()));
        return new LocalFolder(Files.createTempDirectory(disk, "loxo"));
    }

    @Override
    public void close() {
        FileUtil.fullyDelete(path.toFile());
    }
}
