package io.loxo.dialect;

import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.SparkCast;
import io.loxo.interop.Trees;
import io.loxo.shape.LoxoException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A type of the dialect for a range, or for one moment in UTC.
 *
 * @param element the type of its ends, or of the moment
 * @param isUtc whether text that names no zone is in UTC, and not in the session's zone
 */
public record RangeType(DataType element, boolean isRange, boolean isUtc) {
    private static final Pattern ENDS = Pattern.compile("\\s*+\\[([^,]++),([^,\\])]++)([\\])])\\s*+");
    private static final int LONGEST_QUOTED = 200;
    private static final Map<String, RangeType> BY_NAME = indexNames();

    public static Set<String> names() {
        return BY_NAME.keySet();
    }

    static @Nullable RangeType named(String name) {
        return BY_NAME.get(name.strip().toLowerCase(Locale.ROOT));
    }

    /** The texts of a range's two ends. Generated code calls it. A range of time may close with ")", which is what it means. */
    public static String[] ends(String text, boolean isOfTime) {
        Matcher ends = ENDS.matcher(text);
        if (!ends.matches() || (!isOfTime && ends.group(3).equals(")"))) {
            throw new LoxoException(
                    "Malformed range",
                    "'" + text.substring(0, Math.min(text.length(), LONGEST_QUOTED))
                            + "' is not two ends in square brackets, such as '[10, 20]'");
        }
        return new String[] {ends.group(1).strip(), ends.group(2).strip()};
    }

    DataType dataType() {
        return isRange ? DataTypes.createArrayType(element) : element;
    }

    /** An end that cannot be read is an error in any mode, but for TRY_CAST, which gives NULL for it. */
    Expression cast(Expression value, boolean nullOnError) {
        Expression ends = value;
        if (isRange && value.dataType() instanceof StringType) {
            Kernel split =
                    Kernel.ofCast("CAST AS a range", nullOnError, RangeType.class, "ends", String.class, boolean.class);
            ends = new SpatialCall(
                    split,
                    SpatialCall.Spelling.function("ends"),
                    DataTypes.createArrayType(DataTypes.StringType),
                    List.of(value, Trees.literal(element.equals(DataTypes.TimestampType))));
        }
        return (nullOnError ? SparkCast.TRY : SparkCast.ANSI)
                .inZone(ends, dataType(), isUtc ? "UTC" : SQLConf.get().sessionLocalTimeZone());
    }

    Expression literal(String text) {
        List<Expression> values = Arrays.stream(
                        isRange ? ends(text, element.equals(DataTypes.TimestampType)) : new String[] {text})
                .<Expression>map(this::constant)
                .toList();
        return isRange ? BuiltIns.call("array", values) : values.get(0);
    }

    private Literal constant(String text) {
        Object value = new RangeType(element, false, isUtc)
                .cast(new Literal(UTF8String.fromString(text), DataTypes.StringType), true)
                .eval(null);
        if (value == null) {
            throw new LoxoException(
                    isRange ? "Malformed range" : "Malformed time",
                    "'" + text.substring(0, Math.min(text.length(), LONGEST_QUOTED)) + "' is no " + element.sql());
        }
        return new Literal(value, element);
    }

    private static Map<String, RangeType> indexNames() {
        Map<String, RangeType> names = new HashMap<>();
        Stream.of("epoch", "unixepoch")
                .forEach(name -> names.put(name, new RangeType(DataTypes.TimestampType, false, true)));
        Stream.of("epochrange", "runixepoch")
                .forEach(name -> names.put(name, new RangeType(DataTypes.TimestampType, true, true)));
        Stream.of("tsrange", "rtimestamp")
                .forEach(name -> names.put(name, new RangeType(DataTypes.TimestampType, true, false)));
        for (DataType number : List.of(
                DataTypes.ByteType,
                DataTypes.ShortType,
                DataTypes.IntegerType,
                DataTypes.LongType,
                DataTypes.FloatType,
                DataTypes.DoubleType)) {
            for (String kind : number instanceof IntegralType ? List.of("i", "int") : List.of("f", "float")) {
                String name = kind + Byte.SIZE * number.defaultSize();
                names.put(name + "range", new RangeType(number, true, false));
                names.put("r" + name, new RangeType(number, true, false));
            }
        }
        return Map.copyOf(names);
    }
}
