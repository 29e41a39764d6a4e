package io.loxo.source;

import io.loxo.interop.JavaFileFormat;
import io.loxo.interop.Scala;
import java.util.Map;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A format that Loxo reads and does not write. It has no state, so Spark may take any two of one class for the same. */
public abstract class ReadOnlyFormat extends JavaFileFormat implements WriteChecks.Checked {
    private final String name;

    protected ReadOnlyFormat(String name) {
        this.name = name;
    }

    static RuntimeException notWritten(String format) {
        return Scala.analysisError(
                "Loxo reads " + format + " and does not write it. Write geoparquet, geopackage, geojson or geocsv.");
    }

    @Override
    public final String shortName() {
        return FormatNames.registered(name);
    }

    @Override
    public final void checkWritable(StructType schema, Map<String, String> options) {
        throw notWritten(name);
    }

    @Override
    protected final OutputWriterFactory writers(
            SparkSession session, Job job, Map<String, String> options, StructType schema) {
        throw notWritten(name);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof ReadOnlyFormat format && format.name.equals(name);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    @Override
    public final String toString() {
        return shortName();
    }
}
