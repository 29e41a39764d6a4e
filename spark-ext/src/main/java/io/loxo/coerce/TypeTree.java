package io.loxo.coerce;

import io.loxo.types.SpatialUDT;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Visits and replaces the innermost types of arrays, maps and structs. */
public final class TypeTree {
    private TypeTree() {}

    public static boolean holdsShapes(DataType type) {
        return type.existsRecursively(part -> part instanceof SpatialUDT);
    }

    public static DataType mapLeaves(DataType type, UnaryOperator<DataType> map) {
        return zip(type, type, (leaf, same) -> map.apply(leaf));
    }

    /** The first type, with each leaf replaced by a function of it and of what the second type has in its place. */
    static DataType zip(DataType a, DataType b, BinaryOperator<DataType> onLeaves) {
        if (a instanceof ArrayType left && b instanceof ArrayType right) {
            DataType element = zip(left.elementType(), right.elementType(), onLeaves);
            return new ArrayType(element, left.containsNull() || !element.equals(left.elementType()));
        }
        if (a instanceof MapType left && b instanceof MapType right) {
            DataType value = zip(left.valueType(), right.valueType(), onLeaves);
            return new MapType(
                    zip(left.keyType(), right.keyType(), onLeaves),
                    value,
                    left.valueContainsNull() || !value.equals(left.valueType()));
        }
        if (a instanceof StructType left && b instanceof StructType right && left.size() == right.size()) {
            StructField[] fields = left.fields().clone();
            for (int i = 0; i < fields.length; i++) {
                StructField field = fields[i];
                DataType type = zip(field.dataType(), right.apply(i).dataType(), onLeaves);
                fields[i] = new StructField(
                        field.name(), type, field.nullable() || !type.equals(field.dataType()), field.metadata());
            }
            return new StructType(fields);
        }
        return onLeaves.apply(a, b);
    }
}
