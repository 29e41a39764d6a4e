package io.loxo.expression;

import io.loxo.interop.JavaExpression;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** An expression that acts as its first child does, except in what a subclass overrides. */
public abstract class Wrapper extends JavaExpression {
    Wrapper(Object... fields) {
        super(fields);
    }

    @Override
    public DataType dataType() {
        return child().dataType();
    }

    @Override
    public boolean nullable() {
        return child().nullable();
    }

    @Override
    public boolean foldable() {
        return child().foldable();
    }

    @Override
    public @Nullable Object eval(InternalRow row) {
        return child().eval(row);
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        return child().genCode(context);
    }

    @Override
    public String sql() {
        return child().sql();
    }
}
