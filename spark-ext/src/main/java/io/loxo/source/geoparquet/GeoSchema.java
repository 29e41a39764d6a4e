package io.loxo.source.geoparquet;

import static java.util.Objects.requireNonNull;

import io.loxo.crs.Crs;
import io.loxo.files.CommonGrid;
import io.loxo.settings.FileOption;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.source.HadoopFiles;
import io.loxo.source.ReadOptions;
import io.loxo.source.ShapeRows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The schema of a set of files. Every footer is read, since the next file may hold another kind of shape. */
record GeoSchema(StructType schema, Encodings encodings) {
    /** {@code plain} is the schema of a file with nanoseconds or Parquet's own spatial types, which not every Spark can infer. */
    private record Finding(
            List<GeoColumn> columns,
            Set<String> ownCoverings,
            Encodings encodings,
            @Nullable StructType plain) implements Serializable {}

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
        Map<String, List<GeoColumn>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Set<String> hidden = new HashSet<>();
        for (Finding file : found) {
            file.columns.forEach(column -> byName.computeIfAbsent(column.name(), name -> new ArrayList<>())
                    .add(column));
            hidden.addAll(file.ownCoverings);
        }
        StructType plain = found.stream()
                .map(Finding::plain)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(sparks);
        StructType schema = new StructType();
        for (StructField field : plain.fields()) {
            List<GeoColumn> shapes = byName.get(field.name());
            if (!hidden.contains(field.name())) {
                schema = shapes == null
                        ? schema.add(field)
                        : schema.add(field.name(), options.columnType(type(shapes, options)), true, field.metadata());
            }
        }
        String raw = options.get(FileOption.RAW_COLUMN);
        if (raw != null && Arrays.stream(schema.fieldNames()).anyMatch(raw::equalsIgnoreCase)) {
            throw new LoxoException(
                    "Wrong option", "rawColumn is " + raw + ", and the files have a column of that name");
        }
        if (raw != null) {
            String main = schema.apply(ShapeRows.shapeColumns(schema).get(0)).name();
            schema = schema.add(raw, DataTypes.BinaryType, true, RawColumn.of(main));
        }
        return new GeoSchema(
                schema,
                found.stream().map(Finding::encodings).reduce(Encodings::and).orElseThrow());
    }

    private static Finding find(Footer footer, ReadOptions options) {
        List<GeoColumn> columns = footer.columns();
        if (columns.isEmpty()) {
            throw new LoxoException(
                    "Not GeoParquet",
                    "no metadata names a column of shapes. Read it as parquet, and parse any WKB with ST_GeogFromWKB or ST_Transform");
        }
        columns.forEach(column -> column.system(options.crs()));
        List<Type> fields = footer.schema().getFields();
        List<Type> plain = fields.stream().map(GeoSchema::plain).toList();
        return new Finding(
                columns,
                columns.stream()
                        .filter(column -> !column.covering().isEmpty()
                                && (column.ownType() != null || footer.isOwn(column.name())))
                        .map(column -> column.covering().get(0).get(0))
                        .collect(Collectors.toSet()),
                Encodings.of(footer),
                plain.equals(fields)
                        ? null
                        : new ParquetToSparkSchemaConverter(SQLConf.get()).convert(new MessageType("plain", plain)));
    }

    private static Type plain(Type field) {
        if (ParquetTypes.isSpatial(field)) {
            return Types.optional(PrimitiveType.PrimitiveTypeName.BINARY).named(field.getName());
        }
        boolean staysNumber = SQLConf.get().legacyParquetNanosAsLong();
        return field.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
                        && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS
                        && !staysNumber
                ? Types.optional(PrimitiveType.PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(
                                time.isAdjustedToUTC(), LogicalTypeAnnotation.TimeUnit.MICROS))
                        .named(field.getName())
                : field;
    }

    /** The type of a column, from what each file says of it. */
    private static SpatialType type(List<GeoColumn> files, ReadOptions options) {
        Crs given = options.crs();
        List<GeoColumn> telling =
                files.stream().filter(column -> !column.lacksGrid()).toList();
        CommonGrid grid =
                telling.stream().map(column -> column.grid(given)).reduce(CommonGrid.UNKNOWN, CommonGrid::and);
        return telling.isEmpty() || options.keeps(grid)
                ? SpatialType.PROJECTED
                : telling.stream()
                        .map(column -> column.type(given))
                        .reduce(GeoSchema::widen)
                        .orElseThrow();
    }

    /** World-Point among other systems is reprojected to geography, as those are. */
    private static SpatialType widen(SpatialType a, SpatialType b) {
        if (a == b) {
            return a;
        }
        Family family = a.family() == b.family() ? a.family() : Family.GEOGRAPHY;
        return requireNonNull(SpatialType.of(family, a.kind()).widen(SpatialType.of(family, b.kind())));
    }
}
