package io.loxo.coerce;

import io.loxo.expression.SpatialError;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.shape.LoxoException;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import scala.Function1;
import scala.collection.Iterator;
import scala.collection.immutable.Seq;

/**
 * Spark's Parquet reader, which first looks at each file's own schema. Spark takes the schema of one file for all, and
 * would read another file's degrees as World-Point units. Only scans that read a shape pay for the look.
 */
public final class FamilyCheckedParquet extends ParquetFileFormat {
    /** To Spark all Parquet formats are equal, so without another option it would take the plan for unchanged. */
    private static final String MARK = "loxo.familiesChecked";

    /** The optimizer's rule. Delta and GeoParquet have formats of their own, which know each file's types. */
    public static LogicalPlan use(LogicalPlan node) {
        HadoopFsRelation files = Trees.files(node);
        if (files == null
                || files.fileFormat().getClass() != ParquetFileFormat.class
                || !TypeTree.holdsShapes(files.dataSchema())) {
            return node;
        }
        Map<String, String> options = new HashMap<>(Scala.map(files.options()));
        options.put(MARK, "true");
        return Trees.withFormat(node, files, new FamilyCheckedParquet(), Scala.map(options));
    }

    @Override
    public Function1<PartitionedFile, Iterator<InternalRow>> buildReaderWithPartitionValues(
            SparkSession session,
            StructType dataSchema,
            StructType partitionSchema,
            StructType requiredSchema,
            Seq<Filter> filters,
            scala.collection.immutable.Map<String, String> options,
            Configuration hadoop) {
        Function1<PartitionedFile, Iterator<InternalRow>> reader = super.buildReaderWithPartitionValues(
                session, dataSchema, partitionSchema, requiredSchema, filters, options, hadoop);
        if (!TypeTree.holdsShapes(requiredSchema)) {
            return reader;
        }
        Broadcast<SerializableConfiguration> shared = JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new SerializableConfiguration(hadoop));
        return (Function1<PartitionedFile, Iterator<InternalRow>> & Serializable) file -> {
            check(file, requiredSchema, shared.value().value());
            return reader.apply(file);
        };
    }

    private static void check(PartitionedFile file, StructType required, Configuration hadoop) {
        DataType stored;
        try {
            stored = DataType.fromJson(StoredSchemas.read(file.toPath(), hadoop));
        } catch (IOException | RuntimeException unreadable) {
            // Spark's reader reports such a file, or skips it if it was told to.
            return;
        }
        StoredSchemas.mapShapes(required, List.of(stored), (column, read, types) -> {
            String mix = StoredSchemas.mixOfFamilies(column, read, types);
            if (mix != null) {
                throw SpatialError.in(
                        "a scan of Parquet",
                        new LoxoException("Wrong geometry type", "one schema cannot serve " + mix));
            }
            return read;
        });
    }
}
