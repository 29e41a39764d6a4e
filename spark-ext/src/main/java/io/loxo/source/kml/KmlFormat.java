package io.loxo.source.kml;

import io.loxo.files.LayerReader;
import io.loxo.files.kml.KmlReader;
import io.loxo.settings.FileOption;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The format "kml". */
public final class KmlFormat extends LayerFormat {
    @Override
    public String shortName() {
        return "kml";
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        return new KmlReader(
                HadoopFiles.bytes(file, hadoop),
                file.getFileSystem(hadoop).getFileStatus(file).getLen(),
                options.get(FileOption.LAYER),
                options.readingArcs());
    }
}
