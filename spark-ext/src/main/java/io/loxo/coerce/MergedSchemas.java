package io.loxo.coerce;

import static java.util.Objects.requireNonNull;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.io.IOException;
import java.net.URI;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.ResolveDataSource;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedDataSource;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Makes Parquet's {@code mergeSchema} follow the rules of the spatial types. Spark merges two UDTs if they have one JTS
 * class. That would pass degrees off as World-Point units, and refuses a polygon beside a multipolygon.
 */
public final class MergedSchemas {
    private static final TreeNodeTag<Boolean> CHECKED = new TreeNodeTag<>("loxo.mergeChecked");

    private MergedSchemas() {}

    public static void check(LogicalPlan node) {
        HadoopFsRelation files = Trees.files(node);
        if (files != null && merges(files) && node.getTagValue(CHECKED).isEmpty()) {
            StoredSchemas.mapShapes(files.dataSchema(), storedSchemas(files), MergedSchemas::inOneFamily);
            node.setTagValue(CHECKED, true);
        }
    }

    /** The analyzer's rule, which runs before Spark's own. It gives a column of several kinds the type that holds them all. */
    public static LogicalPlan widen(SparkSession session, LogicalPlan node) {
        if (!(node instanceof UnresolvedDataSource source)
                || source.isStreaming()
                || !source.format().equalsIgnoreCase("parquet")
                || source.userSpecifiedSchema().isDefined()
                || !asksToMerge(Scala.options(source.options()))) {
            return node;
        }
        try {
            return resolve(session, node);
        } catch (Exception failure) {
            LogicalPlan widened =
                    failure instanceof SparkThrowable error && "CANNOT_MERGE_SCHEMAS".equals(error.getCondition())
                            ? withWiderTypes(session, node)
                            : null;
            if (widened == null) {
                throw failure;
            }
            return widened;
        }
    }

    /** Null if the shapes are not what keeps the schemas from merging. */
    private static @Nullable LogicalPlan withWiderTypes(SparkSession session, LogicalPlan source) {
        // With any schema given, Spark only lists the files.
        LogicalPlan listed = resolve(session, withSchema(source, new StructType().add("any", DataTypes.IntegerType)));
        HadoopFsRelation files = Trees.files(listed);
        if (files == null) {
            return null;
        }
        List<DataType> stored = storedSchemas(files);
        if (stored.stream().noneMatch(TypeTree::holdsShapes) || stored.contains(new StructType())) {
            return null;
        }
        StructType merged = stored.stream()
                .map(schema -> (StructType)
                        TypeTree.mapLeaves(schema, leaf -> leaf instanceof SpatialUDT ? DataTypes.BinaryType : leaf))
                .reduce((a, b) -> a.merge(b, SQLConf.get().caseSensitiveAnalysis()))
                .orElseThrow();
        // Only the any type holds each file's bytes as they are. The cast then makes a polygon a multipolygon.
        StructType asStored = StoredSchemas.mapShapes(merged, stored, MergedSchemas::asStored);
        StructType wide = StoredSchemas.mapShapes(
                merged,
                stored,
                (column, leaf, types) -> SpatialTypes.of(types.stream()
                        .reduce((a, b) -> requireNonNull(a.widen(b)))
                        .orElseThrow()));
        LogicalPlan rows = resolve(session, withSchema(source, asStored));
        rows.setTagValue(CHECKED, true);
        return Projections.of(
                rows,
                Scala.stream(rows.output())
                        .map(column -> wide.getFieldIndex(column.name()).isDefined()
                                ? Conversion.CAST.convert(
                                        column, wide.apply(column.name()).dataType())
                                : column)
                        .toList());
    }

    private static DataType asStored(String column, DataType leaf, List<SpatialType> types) {
        inOneFamily(column, leaf, types);
        if (types.size() > 1 && types.contains(SpatialType.TRACK)) {
            throw Scala.analysisError("Cannot merge Parquet files that hold the column " + column
                    + " as track and as other shapes. Read them apart, and cast the tracks to geoglinestring.");
        }
        return SpatialTypes.of(types.size() > 1 ? types.get(0).any() : types.get(0));
    }

    private static DataType inOneFamily(String column, DataType leaf, List<SpatialType> types) {
        String mix = StoredSchemas.mixOfFamilies(column, leaf, types);
        if (mix != null) {
            throw Scala.analysisError("Cannot merge " + mix);
        }
        return leaf;
    }

    private static LogicalPlan withSchema(LogicalPlan source, StructType schema) {
        return CaseClasses.with(source, "userSpecifiedSchema", Scala.option(schema));
    }

    private static LogicalPlan resolve(SparkSession session, LogicalPlan source) {
        return new ResolveDataSource((org.apache.spark.sql.classic.SparkSession) session).apply(source);
    }

    private static boolean merges(HadoopFsRelation files) {
        return files.fileFormat() instanceof ParquetFileFormat
                && TypeTree.holdsShapes(files.dataSchema())
                && asksToMerge(Scala.options(files.options()));
    }

    private static boolean asksToMerge(Map<String, String> options) {
        String option = options.get("mergeSchema");
        return option == null ? SQLConf.get().isParquetSchemaMergingEnabled() : Boolean.parseBoolean(option);
    }

    private static List<DataType> storedSchemas(HadoopFsRelation files) {
        SparkSession session = files.sparkSession();
        SerializableConfiguration hadoop =
                new SerializableConfiguration(session.sessionState().newHadoopConfWithOptions(files.options()));
        // The schemas keep the order of their files, which the order of the columns follows.
        return JavaSparkContext.fromSparkContext(session.sparkContext())
                .parallelize(Stream.of(files.inputFiles()).sorted().toList())
                .mapPartitions(names -> distinctSchemas(names, hadoop).iterator())
                .collect()
                .stream()
                .distinct()
                .map(DataType::fromJson)
                .toList();
    }

    private static Set<String> distinctSchemas(Iterator<String> files, SerializableConfiguration hadoop)
            throws IOException {
        Set<String> schemas = new LinkedHashSet<>();
        while (files.hasNext()) {
            schemas.add(StoredSchemas.read(new Path(URI.create(files.next())), hadoop.value()));
        }
        return schemas;
    }
}
