package io.loxo.source;

import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import io.loxo.interop.SparkCast;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Between the types of Spark and those of files. */
public final class FieldTypes {

    /** The metadata by which the GeoPackage writer knows the column that was a table's key. */
    private static final String IS_KEY = "io.loxo.key";

    private static final Pattern DECIMAL = Pattern.compile("decimal\\((\\d{1,2}),(\\d{1,2})\\)");

    /** It holds the seconds of any interval, to the microsecond. */
    private static final DataType SECONDS = DataTypes.createDecimalType(19, 6);

    private FieldTypes() {}

    static Metadata metadata(Field field) {
        return field.isKey() ? new MetadataBuilder().putBoolean(IS_KEY, true).build() : Metadata.empty();
    }

    /** The name comes from a file, so Spark's parser, which can load classes, does not get it. Null if it is unknown. */
    static @Nullable DataType named(String sqlType) {
        Matcher decimal = DECIMAL.matcher(sqlType);
        if (decimal.matches()) {
            int precision = Integer.parseInt(decimal.group(1));
            int scale = Integer.parseInt(decimal.group(2));
            return scale <= precision && precision <= DecimalType.MAX_PRECISION()
                    ? DataTypes.createDecimalType(precision, scale)
                    : null;
        }
        SpatialType shapes = SpatialType.named(sqlType);
        if (shapes != null) {
            return SpatialTypes.of(shapes);
        }
        return sqlType.equals(Field.LOCAL_TIME) ? DataTypes.TimestampNTZType : null;
    }

    static DataType toSpark(ColumnType type) {
        return switch (type) {
            case BOOL -> DataTypes.BooleanType;
            case INT8 -> DataTypes.ByteType;
            case INT16 -> DataTypes.ShortType;
            case INT32 -> DataTypes.IntegerType;
            case INT64, LARGE_INT64 -> DataTypes.LongType;
            case FLOAT32 -> DataTypes.FloatType;
            case FLOAT64 -> DataTypes.DoubleType;
            case TEXT, EMPTY -> DataTypes.StringType;
            case DECIMAL -> DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), 0);
            case BINARY -> DataTypes.BinaryType;
            case DATE -> DataTypes.DateType;
            case TIMESTAMP -> DataTypes.TimestampType;
            case LOCAL_TIMESTAMP -> DataTypes.TimestampNTZType;
        };
    }

    /** The field for a column whose values are written as this type. It names the types that {@link #named} gives back. */
    static Field field(StructField column, DataType type) {
        SpatialType shapes = SpatialTypes.of(type);
        String sqlType = shapes != null ? shapes.toString() : type.simpleString();
        return new Field(
                column.name(), of(type), column.metadata().contains(IS_KEY), named(sqlType) == null ? null : sqlType);
    }

    /** The type that holds a column's values without loss, which is text if no other does. */
    private static ColumnType of(DataType type) {
        if (type instanceof DecimalType decimal) {
            return decimal.precision() <= ColumnType.DOUBLE_DIGITS ? ColumnType.FLOAT64 : ColumnType.TEXT;
        }
        return Arrays.stream(ColumnType.values())
                .filter(own -> toSpark(own).equals(type))
                .findFirst()
                .orElse(ColumnType.TEXT);
    }

    /** A value of {@link #toSpark}'s type, as a writer takes it. */
    static @Nullable Object toFile(@Nullable Object value, ColumnType type) {
        return value == null
                ? null
                : switch (type) {
                    case BOOL, BINARY -> value;
                    case INT8, INT16, INT32, INT64 -> (Object) ((Number) value).longValue();
                    case FLOAT32, FLOAT64 -> (Object) ((Number) value).doubleValue();
                    case TEXT, EMPTY, LARGE_INT64, DECIMAL -> value.toString();
                    case DATE -> LocalDate.ofEpochDay((Integer) value);
                    case TIMESTAMP -> Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
                    case LOCAL_TIMESTAMP ->
                        LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC).plus((Long) value, ChronoUnit.MICROS);
                };
    }

    /** Spatial files have no type for an interval of days and times, so it becomes a double of seconds. */
    public static Expression plain(Expression column) {
        if (!(column.dataType() instanceof DayTimeIntervalType)) {
            return column;
        }
        // A cast to a number counts the interval's last unit, so that unit is first made the second.
        Expression toSecond = SparkCast.ANSI.of(column, DataTypes.createDayTimeIntervalType());
        return SparkCast.ANSI.of(SparkCast.ANSI.of(toSecond, SECONDS), DataTypes.DoubleType);
    }

    /** The way back, from the text of a number. It gives NULL for other text. */
    static Expression intervalOfSeconds(Expression text) {
        return SparkCast.TRY.of(SparkCast.TRY.of(text, SECONDS), DataTypes.createDayTimeIntervalType());
    }

    /** Whether a decimal changes on its way through text, whose readers take a number with a point for a double. */
    public static boolean losesDigits(BigDecimal number) {
        return number.scale() > 0 && BigDecimal.valueOf(number.doubleValue()).compareTo(number) != 0;
    }
}
