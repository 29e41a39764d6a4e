package io.loxo.expression;

import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;

/** Changes the type of a value without touching it, where Spark stores both types in the same way. */
public final class Relabel extends Wrapper {
    private final DataType dataType;

    public Relabel(Expression child, DataType dataType) {
        super(child, dataType);
        this.dataType = dataType;
    }

    @Override
    public DataType dataType() {
        return dataType;
    }

    @Override
    public String toString() {
        return child().toString();
    }
}
