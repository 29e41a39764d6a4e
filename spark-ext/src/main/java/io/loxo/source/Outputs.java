package io.loxo.source;

import java.io.IOException;
import java.io.Serializable;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.catalyst.util.CompressionCodecs;
import org.apache.spark.sql.execution.datasources.CodecStreams;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Names and opens the files of one write. */
public class Outputs extends OutputWriterFactory {
    /** Opens one file on an executor. */
    public interface Opener extends Serializable {
        OutputWriter open(String path, StructType schema, TaskAttemptContext context) throws IOException;
    }

    private final String extension;
    private final Opener opener;

    Outputs(String extension, Opener opener) {
        this.extension = extension;
        this.opener = opener;
    }

    /** For files of text, which Hadoop compresses as a whole. */
    public static Outputs ofText(Job job, @Nullable String compression, String extension, Opener opener) {
        if (compression != null) {
            CompressionCodecs.setCodecConfiguration(
                    job.getConfiguration(), CompressionCodecs.getCodecClassName(compression));
        }
        return new Outputs(extension, opener) {
            @Override
            public String getFileExtension(TaskAttemptContext context) {
                return extension + CodecStreams.getCompressionExtension(context);
            }
        };
    }

    @Override
    public String getFileExtension(TaskAttemptContext context) {
        return extension;
    }

    @Override
    public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext context) {
        return Uncheck.get(() -> opener.open(path, schema, context));
    }
}
