package io.loxo.source.geopackage;

import io.loxo.files.LayerReader;
import io.loxo.files.geopackage.GeoPackageReader;
import io.loxo.files.geopackage.GeoPackageWriter;
import io.loxo.settings.FileOption;
import io.loxo.source.FormatNames;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.LayerOutput;
import io.loxo.source.LocalFolder;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** The format "geopackage". */
public final class GeoPackageFormat extends LayerFormat {
    @Override
    protected boolean hasIndex() {
        return true;
    }

    @Override
    protected LayerOutput.Format output() {
        return new LayerOutput.Format(".gpkg", GeoPackageWriter::new);
    }

    @Override
    public String shortName() {
        return FormatNames.registered("geopackage");
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        String layer = options.get(FileOption.LAYER);
        if (file.getFileSystem(hadoop) instanceof LocalFileSystem local && !HadoopFiles.isCompressed(file, hadoop)) {
            java.nio.file.Path own = local.pathToFile(file).toPath();
            if (!GeoPackageReader.needsCopy(own)) {
                return new GeoPackageReader(own, layer, options.reading(region), () -> {});
            }
        }
        LocalFolder folder = LocalFolder.create();
        try {
            return new GeoPackageReader(folder.copyDatabase(file, hadoop), layer, options.reading(region), folder);
        } catch (IOException | RuntimeException failure) {
            folder.close();
            throw failure;
        }
    }

    @Override
    protected boolean reads(Path file, ReadOptions options) {
        return !file.getName().matches("(?is).*\\.gpkg(-wal|-shm|-journal|\\.aux\\.xml)");
    }
}
