package io.loxo.expression;

import io.loxo.cells.H3Cells;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** How a value crosses between Spark's form and a method's. Each way is given as code and as a function, side by side. */
public enum ValueConversion {
    AS_IS("%s", "%s", value -> value, value -> value),
    UTF8(
            "%s.getBytes()",
            "UTF8String.fromBytes(%s)",
            text -> ((UTF8String) text).getBytes(),
            bytes -> UTF8String.fromBytes((byte[]) bytes)),
    STRING(
            "%s.toString()",
            "UTF8String.fromString(%s)", Object::toString, text -> UTF8String.fromString((String) text)),
    NUMBERS(
            "%s.toDoubleArray()",
            "org.apache.spark.sql.catalyst.expressions.UnsafeArrayData.fromPrimitiveArray(%s)",
            array -> ((ArrayData) array).toDoubleArray(),
            numbers -> UnsafeArrayData.fromPrimitiveArray((double[]) numbers)),
    WHOLE_NUMBERS(
            "%s.toLongArray()",
            "org.apache.spark.sql.catalyst.expressions.UnsafeArrayData.fromPrimitiveArray(%s)",
            array -> ((ArrayData) array).toLongArray(),
            numbers -> UnsafeArrayData.fromPrimitiveArray((long[]) numbers)),
    /** Only a result can be a struct. */
    STRUCT("%s", "(InternalRow) io.loxo.expression.ValueConversion.toSpark(%s)", row -> row, ValueConversion::toSpark),
    TEXTS(
            "io.loxo.expression.ValueConversion.texts(%s)",
            "(ArrayData) io.loxo.expression.ValueConversion.toSpark(%s)",
            array -> texts((ArrayData) array),
            ValueConversion::toSpark),
    /** A cell of H3 that a signature has as text in hex, and its method as a number. */
    HEX_CELL(
            "io.loxo.cells.H3Cells.parse(%s.toString())",
            "UTF8String.fromString(io.loxo.cells.H3Cells.text(%s))",
            text -> H3Cells.parse(text.toString()),
            cell -> UTF8String.fromString(H3Cells.text((Long) cell))),
    HEX_CELLS(
            "io.loxo.cells.H3Cells.parse(io.loxo.expression.ValueConversion.texts(%s))",
            "(ArrayData) io.loxo.expression.ValueConversion.toSpark(io.loxo.cells.H3Cells.texts(%s))",
            array -> H3Cells.parse(texts((ArrayData) array)),
            cells -> toSpark(H3Cells.texts((long[]) cells))),
    /** A result that is an array of structs. */
    OBJECTS("%s", "(ArrayData) io.loxo.expression.ValueConversion.toSpark(%s)", all -> all, ValueConversion::toSpark),
    SHAPES(
            "io.loxo.expression.ValueConversion.shapes(%s)",
            "io.loxo.expression.ValueConversion.array(%s)",
            array -> shapes((ArrayData) array),
            shapes -> array((byte[][]) shapes));

    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    final String inCode;
    final String outCode;

    @SuppressWarnings("ImmutableEnumChecker")
    final UnaryOperator<Object> in;

    @SuppressWarnings("ImmutableEnumChecker")
    final UnaryOperator<Object> out;

    ValueConversion(String inCode, String outCode, UnaryOperator<Object> in, UnaryOperator<Object> out) {
        this.inCode = inCode;
        this.outCode = outCode;
        this.in = in;
        this.out = out;
    }

    static ValueConversion of(DataType spark, Class<?> java) {
        if (spark instanceof StringType) {
            return java == String.class ? STRING : java == long.class ? HEX_CELL : UTF8;
        }
        if (!(spark instanceof ArrayType array)) {
            return spark instanceof StructType ? STRUCT : AS_IS;
        }
        if (array.elementType() instanceof StringType) {
            return java == long[].class ? HEX_CELLS : TEXTS;
        }
        return java == double[].class
                ? NUMBERS
                : java == long[].class ? WHOLE_NUMBERS : java == byte[][].class ? SHAPES : OBJECTS;
    }

    /** A record as a row, and an array as Spark's, at any depth. Within them too, NaN stands for NULL. */
    public static @Nullable Object toSpark(@Nullable Object value) {
        if (value instanceof Record fields) {
            return new GenericInternalRow(Arrays.stream(COMPONENTS.get(fields.getClass()))
                    .map(component -> toSpark(read(component, fields)))
                    .toArray());
        }
        if (value instanceof Object[] elements) {
            return new GenericArrayData(
                    Arrays.stream(elements).map(ValueConversion::toSpark).toArray());
        }
        if (value instanceof double[] || value instanceof long[]) {
            return (value instanceof long[] ? WHOLE_NUMBERS : NUMBERS).out.apply(value);
        }
        return value instanceof String text
                ? UTF8String.fromString(text)
                : value instanceof Double number && number.isNaN() ? null : value;
    }

    private static @Nullable Object read(RecordComponent component, Record fields) {
        try {
            return component.getAccessor().invoke(fields);
        } catch (ReflectiveOperationException hidden) {
            throw new LinkageError(component.toString(), hidden);
        }
    }

    /** The shapes of an array, without its NULLs. */
    public static byte[][] shapes(ArrayData array) {
        return IntStream.range(0, array.numElements())
                .filter(i -> !array.isNullAt(i))
                .mapToObj(array::getBinary)
                .toArray(byte[][]::new);
    }

    /** The texts of an array, without its NULLs. */
    public static String[] texts(ArrayData array) {
        return IntStream.range(0, array.numElements())
                .filter(i -> !array.isNullAt(i))
                .mapToObj(i -> array.getUTF8String(i).toString())
                .toArray(String[]::new);
    }

    public static ArrayData array(byte[][] shapes) {
        return new GenericArrayData(Arrays.copyOf(shapes, shapes.length, Object[].class));
    }
}
