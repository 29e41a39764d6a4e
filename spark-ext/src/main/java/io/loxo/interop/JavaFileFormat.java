package io.loxo.interop;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.Iterator;
import scala.collection.immutable.Seq;

/** The base of file formats that are written in Java. Its options match in any letter case. */
public abstract class JavaFileFormat implements FileFormat, DataSourceRegister, Serializable {
    /** Null if the files do not tell. */
    protected abstract @Nullable StructType schema(
            SparkSession session, Map<String, String> options, List<FileStatus> files);

    protected abstract FileRows.Opener opener(
            SparkSession session,
            StructType all,
            StructType required,
            Map<String, String> options,
            Configuration hadoop);

    protected abstract OutputWriterFactory writers(
            SparkSession session, Job job, Map<String, String> options, StructType schema);

    /** Whether several tasks can each read a part of this file. */
    protected abstract boolean splits(Path file);

    @Override
    public final Option<StructType> inferSchema(
            SparkSession session, scala.collection.immutable.Map<String, String> options, Seq<FileStatus> files) {
        return Option.apply(schema(session, Scala.options(options), Scala.list(files)));
    }

    @Override
    public final Function1<PartitionedFile, Iterator<InternalRow>> buildReader(
            SparkSession session,
            StructType dataSchema,
            StructType partitionSchema,
            StructType requiredSchema,
            Seq<Filter> filters,
            scala.collection.immutable.Map<String, String> options,
            Configuration hadoop) {
        return FileRows.reader(opener(session, dataSchema, requiredSchema, Scala.options(options), hadoop));
    }

    @Override
    public final OutputWriterFactory prepareWrite(
            SparkSession session, Job job, scala.collection.immutable.Map<String, String> options, StructType schema) {
        return writers(session, job, Scala.options(options), schema);
    }

    @Override
    public final boolean isSplitable(
            SparkSession session, scala.collection.immutable.Map<String, String> options, Path file) {
        return splits(file);
    }
}
