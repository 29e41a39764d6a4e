package io.loxo.geoparquet;

import static java.util.Objects.requireNonNull;

import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.source.HadoopFiles;
import io.loxo.source.ReadOptions;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The schema of a set of files. Every footer is read, since the next file may hold another kind of shape.
 *
 * @param nativeKinds the columns that are not WKB, by their names in lower case
 */
record GeoSchema(StructType schema, Map<String, Kind> nativeKinds) {
    /** {@code plain} is the schema of a file with Parquet's own spatial types, which not every Spark can infer. */
    private record Finding(
            List<GeoColumn> columns, @Nullable StructType plain) implements Serializable {}

    /** Null if there is no file. {@code sparks} gives the schema that Spark's own reader finds. */
    static @Nullable GeoSchema infer(
            SparkSession session, ReadOptions options, List<FileStatus> files, Supplier<StructType> sparks) {
        List<FileStatus> data = files.stream()
                .filter(file -> !file.getPath().getName().startsWith("_"))
                .toList();
        List<Finding> found = HadoopFiles.survey(
                session, options, data, false, (file, hadoop) -> find(Footer.withoutGroups(file, hadoop), options));
        if (found.isEmpty()) {
            return null;
        }
        Map<String, SpatialType> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Set<String> hidden = new HashSet<>();
        found.stream().flatMap(finding -> finding.columns.stream()).forEach(column -> {
            types.merge(column.name(), column.type(options.crs()), GeoSchema::widen);
            if (column.ownType() != null && !column.covering().isEmpty()) {
                hidden.add(column.covering().get(0).get(0));
            }
        });
        StructType plain = found.stream()
                .map(Finding::plain)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(sparks);
        StructField[] fields = Arrays.stream(plain.fields())
                .filter(field -> !hidden.contains(field.name()))
                .map(field -> types.containsKey(field.name())
                        ? new StructField(
                                field.name(),
                                options.columnType(requireNonNull(types.get(field.name()))),
                                true,
                                field.metadata())
                        : field)
                .toArray(StructField[]::new);
        return new GeoSchema(new StructType(fields), nativeKinds(found.get(0).columns));
    }

    static Map<String, Kind> nativeKinds(List<GeoColumn> columns) {
        return columns.stream()
                .filter(column -> column.nativeKind() != null)
                .collect(Collectors.toMap(column -> column.name().toLowerCase(Locale.ROOT), GeoColumn::nativeKind));
    }

    private static Finding find(Footer footer, ReadOptions options) {
        List<GeoColumn> columns = footer.columns();
        if (columns.isEmpty()) {
            throw new LoxoException(
                    "Not GeoParquet",
                    "no metadata names a column of shapes. Read it as parquet, and parse any WKB with ST_GeogFromWKB or ST_Transform");
        }
        columns.forEach(column -> column.system(options.crs()));
        if (footer.schema().getFields().stream().noneMatch(Footer::hasSpatialType)) {
            return new Finding(columns, null);
        }
        MessageType plain = new MessageType(
                "plain",
                footer.schema().getFields().stream()
                        .map(field -> Footer.hasSpatialType(field)
                                ? Types.optional(PrimitiveType.PrimitiveTypeName.BINARY)
                                        .named(field.getName())
                                : field)
                        .toList());
        return new Finding(columns, new ParquetToSparkSchemaConverter(SQLConf.get()).convert(plain));
    }

    /** World-Point among other systems is reprojected to geography, as those are. */
    private static SpatialType widen(SpatialType a, SpatialType b) {
        Family family = a.family() == b.family() ? a.family() : Family.GEOGRAPHY;
        return requireNonNull(SpatialType.of(family, a.kind()).widen(SpatialType.of(family, b.kind())));
    }
}
