package io.loxo.coerce;

import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.execution.datasources.parquet.ParquetReadSupport;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads the Spark schemas in the footers of Parquet files. Nothing else in such a file says what family a column has. */
final class StoredSchemas {
    /** Gives a leaf of a schema its type, from the spatial types that files have in its place. */
    interface LeafRule {
        DataType typeOf(String column, DataType leaf, List<SpatialType> stored);
    }

    private StoredSchemas() {}

    /** The schema as JSON. It has no fields if Spark did not write the file. */
    static String read(Path file, Configuration hadoop) throws IOException {
        ParquetReadOptions withoutRowGroups = HadoopReadOptions.builder(hadoop, file)
                .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
                .build();
        try (ParquetFileReader reader =
                ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop), withoutRowGroups)) {
            return reader.getFileMetaData()
                    .getKeyValueMetaData()
                    .getOrDefault(ParquetReadSupport.SPARK_METADATA_KEY(), new StructType().json());
        }
    }

    /** Applies the rule to each leaf of a schema that some stored schema has a shape for. Fields match by name. */
    static StructType mapShapes(StructType schema, List<DataType> stored, LeafRule rule) {
        return (StructType) map(schema, stored, "", rule);
    }

    /** The message for a column that is read in one family and stored in the other, or null if none is. */
    static @Nullable String mixOfFamilies(String column, DataType read, List<SpatialType> stored) {
        SpatialType wanted = Objects.requireNonNullElse(SpatialTypes.of(read), stored.get(0));
        return stored.stream()
                .filter(type -> type.family() != wanted.family())
                .findFirst()
                .map(type -> "Parquet files that hold the column " + column + " as " + wanted + " and as " + type
                        + ". Read them apart. " + Family.TO_GEOGRAPHY)
                .orElse(null);
    }

    private static DataType map(DataType type, List<DataType> stored, String column, LeafRule rule) {
        if (type instanceof StructType struct) {
            return new StructType(Arrays.stream(struct.fields())
                    .map(field -> new StructField(
                            field.name(),
                            map(field.dataType(), fieldsNamed(field.name(), stored), field.name(), rule),
                            field.nullable(),
                            field.metadata()))
                    .toArray(StructField[]::new));
        }
        if (type instanceof ArrayType array) {
            List<DataType> items =
                    only(ArrayType.class, stored).map(ArrayType::elementType).toList();
            return new ArrayType(map(array.elementType(), items, column, rule), array.containsNull());
        }
        if (type instanceof MapType pairs) {
            List<DataType> keys =
                    only(MapType.class, stored).map(MapType::keyType).toList();
            List<DataType> values =
                    only(MapType.class, stored).map(MapType::valueType).toList();
            return new MapType(
                    map(pairs.keyType(), keys, column, rule),
                    map(pairs.valueType(), values, column, rule),
                    pairs.valueContainsNull());
        }
        List<SpatialType> shapes = stored.stream()
                .flatMap(leaf -> Stream.ofNullable(SpatialTypes.of(leaf)))
                .distinct()
                .toList();
        return shapes.isEmpty() ? type : rule.typeOf(column, type, shapes);
    }

    private static List<DataType> fieldsNamed(String name, List<DataType> types) {
        return only(StructType.class, types)
                .flatMap(struct -> Arrays.stream(struct.fields()))
                .filter(field -> field.name().equalsIgnoreCase(name))
                .map(StructField::dataType)
                .toList();
    }

    private static <T> Stream<T> only(Class<T> kind, List<DataType> types) {
        return types.stream().filter(kind::isInstance).map(kind::cast);
    }
}
