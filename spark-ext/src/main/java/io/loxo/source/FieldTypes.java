package io.loxo.source;

import io.loxo.files.Field;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** Between the types of Spark and those of files. */
final class FieldTypes {
    /** A double holds a decimal of so many digits. */
    private static final int DOUBLE_DIGITS = 15;

    private FieldTypes() {}

    static DataType toSpark(Field.Type type) {
        return switch (type) {
            case BOOL -> DataTypes.BooleanType;
            case INT8 -> DataTypes.ByteType;
            case INT16 -> DataTypes.ShortType;
            case INT32 -> DataTypes.IntegerType;
            case INT64 -> DataTypes.LongType;
            case FLOAT32 -> DataTypes.FloatType;
            case FLOAT64 -> DataTypes.DoubleType;
            case TEXT -> DataTypes.StringType;
            case BINARY -> DataTypes.BinaryType;
            case DATE -> DataTypes.DateType;
            case TIMESTAMP -> DataTypes.TimestampType;
            case LOCAL_TIMESTAMP -> DataTypes.TimestampNTZType;
        };
    }

    /** The type that holds a column's values without loss, which is text if no other does. */
    static Field.Type of(DataType type) {
        return Arrays.stream(Field.Type.values())
                .filter(own -> toSpark(own).equals(type))
                .findFirst()
                .orElse(
                        type instanceof DecimalType decimal && decimal.precision() <= DOUBLE_DIGITS
                                ? Field.Type.FLOAT64
                                : Field.Type.TEXT);
    }

    /** A value of {@link #toSpark}'s type, as a writer takes it. */
    static @Nullable Object toFile(@Nullable Object value, Field.Type type) {
        return value == null
                ? null
                : switch (type) {
                    case BOOL, BINARY -> value;
                    case INT8, INT16, INT32, INT64 -> (Object) ((Number) value).longValue();
                    case FLOAT32, FLOAT64 -> (Object) ((Number) value).doubleValue();
                    case TEXT -> value.toString();
                    case DATE -> LocalDate.ofEpochDay((Integer) value);
                    case TIMESTAMP -> Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
                    case LOCAL_TIMESTAMP ->
                        LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC).plus((Long) value, ChronoUnit.MICROS);
                };
    }
}
