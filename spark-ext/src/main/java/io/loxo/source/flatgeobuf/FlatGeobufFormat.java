package io.loxo.source.flatgeobuf;

import io.loxo.files.LayerReader;
import io.loxo.files.flatgeobuf.FlatGeobufReader;
import io.loxo.files.flatgeobuf.FlatGeobufWriter;
import io.loxo.index.join.SearchRegion;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.LayerOutput;
import io.loxo.source.ReadOptions;
import io.loxo.source.WriteChecks;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;

/** The format "flatgeobuf". */
public final class FlatGeobufFormat extends LayerFormat {
    private static final long serialVersionUID = 1L;

    public FlatGeobufFormat() {
        super(null);
    }

    private FlatGeobufFormat(SearchRegion region) {
        super(region);
    }

    @Override
    protected LayerFormat searching(SearchRegion wanted) {
        return new FlatGeobufFormat(wanted);
    }

    @Override
    public void checkWritable(StructType schema, Map<String, String> options) {
        LayerOutput.check(shortName(), schema);
    }

    @Override
    protected OutputWriterFactory writers(
            SparkSession session, Job job, Map<String, String> options, StructType schema) {
        WriteChecks.check(shortName(), schema, options);
        return LayerOutput.factory(".fgb", options, FlatGeobufWriter::new);
    }

    @Override
    public String shortName() {
        return "flatgeobuf";
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        return new FlatGeobufReader(HadoopFiles.bytes(file, hadoop), options.reading(region));
    }
}
