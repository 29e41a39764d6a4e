package io.loxo.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The type that holds all the values of a property without loss. Where no other does, that is text. */
public final class PropertyTypes {
    /** Stands for the whole numbers that a double holds exactly, until {@link #finish} makes it long. */
    static final DataType SMALL_WHOLE = DataTypes.IntegerType;

    private static final int DOUBLE_BITS = 53;
    private static final DataType HUGE_WHOLE = DataTypes.createDecimalType(38, 0);
    private static final List<DataType> WHOLES = List.of(SMALL_WHOLE, DataTypes.LongType, HUGE_WHOLE);
    private static final Pattern RENAMED = Pattern.compile("(?s)(.*)__\\d+");

    private PropertyTypes() {}

    static DataType of(JsonNode value) {
        if (value.isObject()) {
            return DataTypes.createStructType(value.properties().stream()
                    .map(member -> Columns.field(member.getKey(), of(member.getValue())))
                    .toList());
        }
        if (value.isArray()) {
            DataType element = DataTypes.NullType;
            for (JsonNode item : value) {
                element = merge(element, of(item));
            }
            return DataTypes.createArrayType(element);
        }
        if (value.isIntegralNumber()) {
            BigInteger whole = value.bigIntegerValue();
            return whole.bitLength() < Long.SIZE
                    ? WHOLES.get(whole.bitLength() <= DOUBLE_BITS ? 0 : 1)
                    : ofDigits(whole.toString().length());
        }
        return switch (value.getNodeType()) {
            case NUMBER -> DataTypes.DoubleType;
            case BOOLEAN -> DataTypes.BooleanType;
            case STRING -> DataTypes.StringType;
            default -> DataTypes.NullType;
        };
    }

    /** For whole numbers of up to this many digits. */
    public static DataType ofDigits(int digits) {
        return digits <= 15
                ? SMALL_WHOLE
                : digits <= Decimal.MAX_LONG_DIGITS()
                        ? DataTypes.LongType
                        : digits <= DecimalType.MAX_PRECISION() ? HUGE_WHOLE : DataTypes.StringType;
    }

    static DataType merge(DataType a, DataType b) {
        if (a instanceof NullType || b instanceof NullType || a.equals(b)) {
            return a instanceof NullType ? b : a;
        }
        if (a instanceof ArrayType left && b instanceof ArrayType right) {
            return DataTypes.createArrayType(merge(left.elementType(), right.elementType()));
        }
        if (a instanceof StructType left && b instanceof StructType right) {
            Map<String, DataType> types = new LinkedHashMap<>();
            Stream.of(left.fields(), right.fields())
                    .flatMap(Arrays::stream)
                    .forEach(field -> types.merge(field.name(), field.dataType(), PropertyTypes::merge));
            return new StructType(types.entrySet().stream()
                    .map(field -> Columns.field(field.getKey(), field.getValue()))
                    .toArray(StructField[]::new));
        }
        if (WHOLES.contains(a) && WHOLES.contains(b)) {
            return WHOLES.get(Math.max(WHOLES.indexOf(a), WHOLES.indexOf(b)));
        }
        return Set.of(SMALL_WHOLE, DataTypes.DoubleType, DataTypes.FloatType).containsAll(Set.of(a, b))
                ? DataTypes.DoubleType
                : DataTypes.StringType;
    }

    static DataType finish(DataType type) {
        if (type instanceof ArrayType array) {
            return DataTypes.createArrayType(finish(array.elementType()));
        }
        if (type instanceof StructType struct) {
            return struct.isEmpty()
                    ? DataTypes.StringType
                    : DataTypes.createStructType(named(struct, List.of(), PropertyTypes::finish));
        }
        return type.equals(SMALL_WHOLE) ? DataTypes.LongType : type instanceof NullType ? DataTypes.StringType : type;
    }

    /** Spark's names ignore letter case, so a name that is taken gets a number: name__2. */
    static List<StructField> named(StructType struct, List<String> reserved, UnaryOperator<DataType> finish) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(reserved);
        List<StructField> fields = new ArrayList<>();
        for (StructField field : struct.fields()) {
            String name = field.name();
            for (int number = 2; !taken.add(name); number++) {
                name = field.name() + "__" + number;
            }
            fields.add(Columns.field(name, finish.apply(field.dataType())));
        }
        return fields;
    }

    /** Finds the property of a column: by its name, by the name that it had before, or else in any letter case. */
    static UnaryOperator<JsonNode> finder(StructType schema, String column) {
        Matcher renamed = RENAMED.matcher(column);
        String before = renamed.matches() ? renamed.group(1) : column;
        boolean hasTwin = Arrays.stream(schema.fieldNames())
                        .filter(name -> RENAMED.matcher(name).replaceFirst("$1").equalsIgnoreCase(before))
                        .count()
                > 1;
        return object -> {
            if (object.has(column) || hasTwin) {
                return object.path(object.has(column) ? column : before);
            }
            return object.properties().stream()
                    .filter(member -> member.getKey().equalsIgnoreCase(column))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(MissingNode.getInstance());
        };
    }
}
