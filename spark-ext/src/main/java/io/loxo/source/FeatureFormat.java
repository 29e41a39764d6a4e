package io.loxo.source;

import io.loxo.expression.Notice;
import io.loxo.files.Feature;
import io.loxo.files.FeatureReader;
import io.loxo.interop.FileRows;
import io.loxo.interop.JavaFileFormat;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import io.loxo.surface.SearchRegion;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** A format whose files are lists of features. Each becomes a row of its properties and its shape. */
public abstract class FeatureFormat extends JavaFileFormat implements WriteChecks.Checked {
    /** Where the wanted shapes are, in degrees; null for everywhere. {@link LayerFormat#bounded} sets it in a copy. */
    protected @Nullable SearchRegion region;

    /** What one file needs of the schema. */
    protected abstract Columns survey(Path file, Configuration hadoop, ReadOptions options) throws IOException;

    /** The features that start in a range of the file's bytes. */
    protected abstract FeatureReader open(Path file, long start, long end, Configuration hadoop, ReadOptions options)
            throws IOException;

    /** Whether a file among those listed is one to open. */
    protected boolean reads(Path file, ReadOptions options) {
        return true;
    }

    /** How the format is written, through a local file. Null if it is only read. */
    protected LayerOutput.@Nullable Format output() {
        return null;
    }

    @Override
    protected boolean splits(Path file) {
        return false;
    }

    @Override
    public void checkWritable(StructType schema, Map<String, String> options) {
        checkedOutput(schema);
        if (WriteChecks.compresses(options.getOrDefault(FileOption.COMPRESSION.key(), "none"))) {
            throw Scala.analysisError(
                    "The format " + shortName() + " has no compression. Leave that option out, or write geoparquet.");
        }
    }

    @Override
    protected OutputWriterFactory writers(
            SparkSession session, Job job, Map<String, String> options, StructType schema) {
        LayerOutput.Format output = checkedOutput(schema);
        WriteChecks.check(shortName(), schema, options);
        return LayerOutput.factory(output, options, Notice.of(session));
    }

    @Override
    protected @Nullable StructType schema(SparkSession session, Map<String, String> given, List<FileStatus> files) {
        ReadOptions options = ReadOptions.of(session, given).forInference();
        List<FileStatus> own =
                files.stream().filter(file -> reads(file.getPath(), options)).toList();
        HadoopFiles.Survey<Columns> survey = (file, hadoop) -> survey(file, hadoop, options);
        return Faults.whileInferring(() -> HadoopFiles.survey(session, options, own, true, survey)).stream()
                .reduce(Columns::merge)
                .map(columns -> columns.schema(options))
                .orElse(null);
    }

    @Override
    protected FileRows.Opener opener(
            SparkSession session,
            StructType dataSchema,
            StructType requiredSchema,
            Map<String, String> given,
            Configuration hadoop) {
        ReadOptions options = ReadOptions.of(session, given).forRowsOf(dataSchema);
        Broadcast<SerializableConfiguration> shared = HadoopFiles.broadcast(session, hadoop);
        Notice notice = Notice.of(session);
        FileRows.Opener opener = file -> {
            Path path = file.toPath();
            if (!reads(path, options)) {
                return FileRows.none();
            }
            long end = file.start() + file.length();
            FeatureReader reader = naming(
                    path, () -> open(path, file.start(), end, shared.value().value(), options));
            Faults faults = new Faults(path, options.mode(), notice);
            FeatureRows rows = new FeatureRows(dataSchema, requiredSchema, options);
            FileRows features = FileRows.of(new LazyIterator<>(() -> naming(path, reader::next)), () -> {
                for (String omission : reader.omissions()) {
                    if (!omission.equals(FeatureReader.Z_AND_M) || options.get(FileOption.RAW_COLUMN) == null) {
                        notice.leftOut(path, omission);
                    }
                }
                reader.close();
            });
            return features.convert(feature -> rows.of((Feature) feature, reader, faults), faults::report);
        };
        return Faults.tellingOfIgnoredFiles(opener, options, notice);
    }

    @Override
    public boolean supportDataType(DataType type) {
        return new org.apache.spark.sql.execution.datasources.json.JsonFileFormat().supportDataType(type);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FeatureFormat format
                && format.shortName().equals(shortName())
                && Objects.equals(region, format.region);
    }

    @Override
    public int hashCode() {
        return shortName().hashCode();
    }

    @Override
    public String toString() {
        return shortName() + (region == null ? "" : " where geometry meets " + region);
    }

    private LayerOutput.Format checkedOutput(StructType schema) {
        LayerOutput.Format output = output();
        if (output == null) {
            throw ReadOnlyFormat.notWritten(shortName());
        }
        LayerOutput.check(shortName(), schema);
        return output;
    }

    private static <T> T naming(Path file, Callable<T> step) {
        try {
            return step.call();
        } catch (LoxoException broken) {
            throw Faults.inFile(file, broken);
        } catch (Exception other) {
            throw Scala.raise(other);
        }
    }
}
