package io.loxo.expression;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Converts the shapes inside an array, a map or a struct, and leaves its other values alone. */
public final class NestedCast extends Wrapper {
    /** The calls that convert single values, each over a row of that one value. */
    public record Leaves(List<SpatialCall> calls) implements Serializable {}

    private final DataType dataType;
    private final Leaves leaves;

    /** The type differs from the child's only where one of the leaves converts. */
    public NestedCast(Expression child, DataType dataType, Leaves leaves) {
        super(child, dataType, leaves);
        this.dataType = dataType;
        this.leaves = leaves;
    }

    @Override
    public DataType dataType() {
        return dataType;
    }

    @Override
    public @Nullable Object eval(InternalRow row) {
        return convert(child().eval(row));
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        ExprCode input = child().genCode(context);
        String self = context.addReferenceObj("nestedCast", this, NestedCast.class.getName());
        String converted = "(%s) %s.convert(%s)".formatted(CodeGenerator.javaType(dataType), self, input.value());
        return result(target, input.isNull().code(), target.isNull() + " ? null : " + converted, input);
    }

    @Override
    public String sql() {
        return "CAST(" + child().sql() + " AS " + dataType.sql() + ")";
    }

    @Override
    public String toString() {
        return "cast(" + child() + " as " + dataType.simpleString() + ")";
    }

    public @Nullable Object convert(@Nullable Object value) {
        return convert(value, child().dataType(), dataType);
    }

    private @Nullable Object convert(@Nullable Object value, DataType from, DataType to) {
        if (value == null || from.equals(to)) {
            return value;
        }
        if (from instanceof ArrayType array) {
            return convertAll((ArrayData) value, array.elementType(), ((ArrayType) to).elementType());
        }
        if (from instanceof MapType map) {
            return new ArrayBasedMapData(
                    convertAll(((MapData) value).keyArray(), map.keyType(), ((MapType) to).keyType()),
                    convertAll(((MapData) value).valueArray(), map.valueType(), ((MapType) to).valueType()));
        }
        if (from instanceof StructType struct) {
            InternalRow row = (InternalRow) value;
            return new GenericInternalRow(IntStream.range(0, struct.size())
                    .mapToObj(i -> convert(
                            row.isNullAt(i) ? null : row.get(i, struct.apply(i).dataType()),
                            struct.apply(i).dataType(),
                            ((StructType) to).apply(i).dataType()))
                    .toArray());
        }
        return leaves.calls().stream()
                .filter(call -> call.argument(0).dataType().equals(from)
                        && call.dataType().equals(to))
                .findFirst()
                .orElseThrow()
                .eval(new GenericInternalRow(new Object[] {value}));
    }

    private ArrayData convertAll(ArrayData values, DataType from, DataType to) {
        return new GenericArrayData(IntStream.range(0, values.numElements())
                .mapToObj(i -> convert(values.isNullAt(i) ? null : values.get(i, from), from, to))
                .toArray());
    }
}
