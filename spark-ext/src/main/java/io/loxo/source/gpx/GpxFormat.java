package io.loxo.source.gpx;

import io.loxo.files.LayerReader;
import io.loxo.files.gpx.GpxReader;
import io.loxo.settings.FileOption;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The format "gpx". */
public final class GpxFormat extends LayerFormat {
    @Override
    public String shortName() {
        return "gpx";
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        return new GpxReader(HadoopFiles.bytes(file, hadoop), options.get(FileOption.LAYER), options.readingArcs());
    }
}
