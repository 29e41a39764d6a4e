package io.loxo.expression;

import io.loxo.interop.JavaExpression;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Throws the error that an {@link Attempt} kept, and is true for a row that has none. */
public final class Raise extends JavaExpression {
    public Raise(Expression error) {
        super(error);
    }

    @Override
    public DataType dataType() {
        return DataTypes.BooleanType;
    }

    @Override
    public boolean nullable() {
        return false;
    }

    /** Only this keeps Spark from inferring a copy below the join. */
    @Override
    public boolean deterministic() {
        return false;
    }

    @Override
    public Object eval(InternalRow row) {
        return !(child().eval(row) instanceof InternalRow error) || WaitingError.raise(error);
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        ExprCode error = child().genCode(context);
        String raise = WaitingError.class.getName() + ".raise(" + error.value() + ")";
        return result(target, "false", error.isNull() + " || " + raise, error);
    }
}
