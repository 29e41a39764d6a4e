package io.loxo.expression;

import io.loxo.interop.JavaExpression;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;

/** Changes the type of a value without touching it, where Spark stores both types in the same way. */
public final class Relabel extends JavaExpression {
    private static final long serialVersionUID = 1L;

    private final DataType dataType;

    public Relabel(Expression child, DataType dataType) {
        super(List.of(child));
        this.dataType = dataType;
    }

    @Override
    public List<Object> fields() {
        return List.of(children().head(), dataType);
    }

    @Override
    protected Expression with(List<Expression> newChildren) {
        return new Relabel(newChildren.get(0), dataType);
    }

    @Override
    public DataType dataType() {
        return dataType;
    }

    @Override
    public boolean foldable() {
        return children().head().foldable();
    }

    @Override
    public boolean nullable() {
        return children().head().nullable();
    }

    @Override
    public Object eval(InternalRow row) {
        return children().head().eval(row);
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        return children().head().genCode(context);
    }

    @Override
    public String sql() {
        return children().head().sql();
    }

    @Override
    public String toString() {
        return children().head().toString();
    }
}
