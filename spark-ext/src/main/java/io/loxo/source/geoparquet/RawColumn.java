package io.loxo.source.geoparquet;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.FileRows;
import io.loxo.source.Columns;
import io.loxo.source.ShapeRows;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The column of the option rawColumn. No file has it, so the reader copies the main column's bytes into it. */
final class RawColumn {
    private static final String SOURCE = "io.loxo.rawOf";

    private RawColumn() {}

    static Metadata of(String source) {
        return new MetadataBuilder().putString(SOURCE, source).build();
    }

    /** The column that a raw one is made from; null for any other. */
    static @Nullable String source(StructField field) {
        return field.metadata().contains(SOURCE) ? field.metadata().getString(SOURCE) : null;
    }

    /** A reader of these columns, from readers of the columns that the files have. */
    static FileRows.Opener reader(
            StructType required, StructType partition, Function<StructType, FileRows.Opener> readers) {
        if (Arrays.stream(required.fields()).allMatch(field -> source(field) == null)) {
            return readers.apply(required);
        }
        Map<String, StructField> stored = new LinkedHashMap<>();
        for (StructField field : required.fields()) {
            stored.putIfAbsent(
                    name(field), source(field) == null ? field : Columns.field(name(field), DataTypes.BinaryType));
        }
        FileRows.Opener reader = readers.apply(new StructType(stored.values().toArray(StructField[]::new)));
        List<String> names = Stream.concat(stored.keySet().stream(), Arrays.stream(partition.fieldNames()))
                .toList();
        List<BoundReference> columns = Arrays.stream(
                        ShapeRows.concat(required, partition).fields())
                .map(field -> new BoundReference(names.indexOf(name(field)), field.dataType(), true))
                .toList();
        return file -> {
            UnaryOperator<InternalRow> project = BoundColumns.projection(columns);
            return reader.open(file).convert(row -> project.apply((InternalRow) row), () -> {});
        };
    }

    private static String name(StructField field) {
        return Objects.requireNonNullElse(source(field), field.name());
    }
}
