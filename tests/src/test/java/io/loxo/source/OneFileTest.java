package io.loxo.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.testing.Spark;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One-file writes into a store that is not a local disk, and whose renames can fail. */
class OneFileTest {
    private static final Map<String, String> STORE = Map.of("fs.store.impl", Store.class.getName());
    /** A rename to a file of this name fails. */
    private static final AtomicReference<String> REFUSED = new AtomicReference<>("");

    @TempDir
    java.nio.file.Path folder;

    /** Like HDFS, it does not rename onto a file that exists. */
    public static final class Store extends FilterFileSystem {
        public Store() {
            super(new RawLocalFileSystem() {
                @Override
                public URI getUri() {
                    return URI.create("store:///");
                }
            });
        }

        @Override
        public boolean rename(Path from, Path to) throws IOException {
            boolean isRefused =
                    from.getName().startsWith("part-") && to.getName().equals(REFUSED.get());
            return !isRefused && !exists(to) && super.rename(from, to);
        }
    }

    @ParameterizedTest
    @CsvSource({"a.fgb, flatgeobuf", "a.shp, shapefile"})
    void aFailedLastRenameLeavesTheOldVersion(String name, String format) throws IOException {
        write(1, name, "error", "a");
        List<java.nio.file.Path> before = list(folder);
        REFUSED.set(name);
        try {
            assertThatThrownBy(() -> write(2, name, "overwrite", "a")).hasMessageContaining("Cannot move");
        } finally {
            REFUSED.set("");
        }
        assertThat(list(folder)).isEqualTo(before);
        assertThat(read(format, name, "a")).containsExactly(1L);
    }

    @Test
    void aGeoPackageIsEditedOnSparksOwnDisk() throws IOException {
        write(1, "a.gpkg", "error", "first");
        write(2, "a.gpkg", "overwrite", "second");
        write(3, "a.gpkg", "append", "first");
        assertThat(read("geopackage", "a.gpkg", "first")).containsExactly(1L, 3L);
        assertThat(read("geopackage", "a.gpkg", "second")).containsExactly(2L);
        assertThat(list(folder)).containsExactly(folder.resolve("a.gpkg"));
        java.nio.file.Path disk =
                SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].toPath();
        try (LocalFolder scratch = LocalFolder.create()) {
            assertThat(list(disk))
                    .filteredOn(file -> file.getFileName().toString().matches("loxo\\d+"))
                    .containsExactly(scratch.path());
        }
    }

    private void write(long number, String name, String mode, String layer) {
        Spark.session()
                .sql("SELECT " + number + "L AS n, gpoint '(1 2)' AS geometry")
                .write()
                .format("onefile")
                .options(STORE)
                .option("layer", layer)
                .mode(mode)
                .save("store://" + folder.resolve(name));
    }

    private List<Long> read(String format, String name, String layer) {
        return Spark.session()
                .read()
                .format(format)
                .options(STORE)
                .option("layer", layer)
                .load("store://" + folder.resolve(name))
                .collectAsList()
                .stream()
                .map(row -> row.<Number>getAs("n").longValue())
                .toList();
    }

    private static List<java.nio.file.Path> list(java.nio.file.Path folder) throws IOException {
        try (Stream<java.nio.file.Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
