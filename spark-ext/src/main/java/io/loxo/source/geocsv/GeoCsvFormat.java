package io.loxo.source.geocsv;

import io.loxo.files.LayerReader;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The format "geocsv". */
public final class GeoCsvFormat extends LayerFormat {
    private static final long serialVersionUID = 1L;

    public GeoCsvFormat() {
        super(null);
    }

    @Override
    public String shortName() {
        return "geocsv";
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        return new GeoCsvReader(HadoopFiles.bytes(file, hadoop), options, options.readingArcs());
    }
}
