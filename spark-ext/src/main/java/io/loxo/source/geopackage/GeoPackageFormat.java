package io.loxo.source.geopackage;

import io.loxo.files.LayerReader;
import io.loxo.files.geopackage.GeoPackageReader;
import io.loxo.files.geopackage.GeoPackageWriter;
import io.loxo.index.join.SearchRegion;
import io.loxo.settings.FileOption;
import io.loxo.source.LayerFormat;
import io.loxo.source.LayerOutput;
import io.loxo.source.ReadOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** The format "geopackage". */
public final class GeoPackageFormat extends LayerFormat {
    private static final long serialVersionUID = 1L;

    public GeoPackageFormat() {
        super(null);
    }

    private GeoPackageFormat(SearchRegion region) {
        super(region);
    }

    @Override
    protected LayerFormat searching(SearchRegion wanted) {
        return new GeoPackageFormat(wanted);
    }

    @Override
    protected LayerOutput.Format output() {
        return new LayerOutput.Format(".gpkg", GeoPackageWriter::new);
    }

    @Override
    public String shortName() {
        return "geopackage";
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        FileSystem system = file.getFileSystem(hadoop);
        if (system instanceof LocalFileSystem local) {
            return new GeoPackageReader(
                    local.pathToFile(file).toPath(), options.get(FileOption.LAYER), options.reading(region), () -> {});
        }
        // SQLite reads only a local file. Edits that an open editor has not yet merged are in the log beside it.
        java.nio.file.Path folder = Files.createTempDirectory("loxo");
        Closeable delete = () -> FileUtil.fullyDelete(folder.toFile());
        try {
            for (String suffix : List.of("", "-wal")) {
                if (system.exists(file.suffix(suffix))) {
                    try (InputStream in = system.open(file.suffix(suffix))) {
                        Files.copy(in, folder.resolve("copy.gpkg" + suffix));
                    }
                }
            }
            return new GeoPackageReader(
                    folder.resolve("copy.gpkg"), options.get(FileOption.LAYER), options.reading(region), delete);
        } catch (IOException | RuntimeException failure) {
            delete.close();
            throw failure;
        }
    }

    @Override
    protected boolean reads(Path file, ReadOptions options) {
        return !file.getName().matches("(?is).*\\.gpkg(-wal|-shm|-journal|\\.aux\\.xml)");
    }
}
