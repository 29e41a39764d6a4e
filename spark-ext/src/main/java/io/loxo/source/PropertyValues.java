package io.loxo.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import io.loxo.coerce.Conversion;
import io.loxo.files.Cell;
import io.loxo.files.ColumnType;
import io.loxo.interop.SparkCast;
import io.loxo.shape.LoxoException;
import io.loxo.types.SpatialUDT;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns JSON values into Spark's. A value that the type cannot hold is an error. */
final class PropertyValues {
    private static final double LAST_EXACT_DOUBLE = 0x1p53;
    private static final Pattern HEX = Pattern.compile("(?:\\p{XDigit}{2})++");

    private PropertyValues() {}

    static Function<JsonNode, @Nullable Object> converter(DataType type) {
        Function<JsonNode, @Nullable Object> present = ofPresent(type);
        return value -> value.isNull() || value.isMissingNode() ? null : present.apply(value);
    }

    private static Function<JsonNode, @Nullable Object> ofPresent(DataType type) {
        if (type instanceof ArrayType array) {
            Function<JsonNode, @Nullable Object> element = converter(array.elementType());
            return value -> new GenericArrayData(
                    members(value, value.isArray(), type).map(element).toArray());
        }
        if (type instanceof MapType map && map.keyType() instanceof StringType) {
            Function<JsonNode, @Nullable Object> member = converter(map.valueType());
            return value -> new ArrayBasedMapData(
                    new GenericArrayData(value.properties().stream()
                            .map(entry -> UTF8String.fromString(entry.getKey()))
                            .toArray()),
                    new GenericArrayData(
                            members(value, value.isObject(), type).map(member).toArray()));
        }
        if (type instanceof StructType struct) {
            List<Function<JsonNode, @Nullable Object>> fields = Arrays.stream(struct.fields())
                    .<Function<JsonNode, @Nullable Object>>map(
                            field -> PropertyNames.finder(struct, field.name()).andThen(converter(field.dataType())))
                    .toList();
            return value -> {
                check(value, value.isObject(), type);
                return new GenericInternalRow(
                        fields.stream().map(field -> field.apply(value)).toArray());
            };
        }
        return scalar(type);
    }

    private static Function<JsonNode, @Nullable Object> scalar(DataType type) {
        Expression text = new BoundReference(0, DataTypes.StringType, false);
        Expression cast =
                type instanceof SpatialUDT ? Conversion.CAST.convert(text, type) : SparkCast.TRY.of(text, type);
        Expression seconds = FieldTypes.intervalOfSeconds(text);
        return value -> {
            if (type instanceof DoubleType && value.isNumber()) {
                checkDigits(value.isLong() ? value.asText() : "", value.doubleValue());
                return value.doubleValue();
            }
            if (type instanceof LongType && (value.isInt() || value.isLong())) {
                return value.longValue();
            }
            if (type instanceof BinaryType && value instanceof BinaryNode bytes) {
                return bytes.binaryValue();
            }
            String plain = value instanceof Cell cell && !(type instanceof StringType) ? cell.plain() : null;
            if ("".equals(plain)) {
                return null;
            }
            String spelled = plain != null ? plain : value.isValueNode() ? value.asText() : value.toString();
            if (type instanceof StringType) {
                return UTF8String.fromString(spelled);
            }
            if (type instanceof BinaryType
                    && plain != null
                    && HEX.matcher(plain).matches()) {
                return HexFormat.of().parseHex(plain);
            }
            Expression parser =
                    type instanceof DayTimeIntervalType && NumberUtils.isCreatable(spelled) ? seconds : cast;
            Object converted = parser.eval(new GenericInternalRow(new Object[] {UTF8String.fromString(spelled)}));
            check(value, converted != null, type);
            if (converted instanceof Double number) {
                checkDigits(spelled, number);
            }
            return converted;
        };
    }

    /**
     * A file's declared column of whole numbers is widened to double when another file has fractions there. Its values
     * have not been seen by then, so the rare one that a double would change is refused here.
     */
    private static void checkDigits(String spelled, double number) {
        if (Math.abs(number) >= LAST_EXACT_DOUBLE
                && ColumnType.ofText(spelled) == ColumnType.LARGE_INT64
                && new BigDecimal(spelled).compareTo(new BigDecimal(number)) != 0
                && new BigDecimal(spelled).compareTo(BigDecimal.valueOf(number)) != 0) {
            throw new LoxoException(
                    "Wrong type", spelled + " would lose digits as a double. Give a schema with a decimal or a string");
        }
    }

    private static Stream<JsonNode> members(JsonNode value, boolean fits, DataType type) {
        check(value, fits, type);
        return StreamSupport.stream(value.spliterator(), false);
    }

    private static void check(JsonNode value, boolean fits, DataType type) {
        if (!fits) {
            throw new LoxoException(
                    "Wrong type",
                    org.apache.commons.lang3.StringUtils.abbreviate(value.toString(), 60) + " is not of the type "
                            + type.simpleString());
        }
    }
}
