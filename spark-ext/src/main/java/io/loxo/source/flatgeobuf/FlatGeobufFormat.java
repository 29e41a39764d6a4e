package io.loxo.source.flatgeobuf;

import io.loxo.files.LayerReader;
import io.loxo.files.flatgeobuf.FlatGeobufReader;
import io.loxo.files.flatgeobuf.FlatGeobufWriter;
import io.loxo.source.FormatNames;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.LayerOutput;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The format "flatgeobuf". */
public final class FlatGeobufFormat extends LayerFormat {
    @Override
    protected boolean hasIndex() {
        return true;
    }

    @Override
    protected LayerOutput.Format output() {
        return new LayerOutput.Format(".fgb", FlatGeobufWriter::new);
    }

    @Override
    public String shortName() {
        return FormatNames.registered("flatgeobuf");
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        // Each jump in a compressed file would unpack it again from its start, so its index is of no use.
        return new FlatGeobufReader(
                HadoopFiles.bytes(file, hadoop),
                options.reading(HadoopFiles.isCompressed(file, hadoop) ? null : region));
    }
}
