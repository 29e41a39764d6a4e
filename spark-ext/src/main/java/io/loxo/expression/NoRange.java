package io.loxo.expression;

import io.loxo.interop.JavaExpression;
import io.loxo.shape.LoxoException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;

/**
 * Raises the error for an array that is too long to be a range. Spark's raise_error would not do, since from Spark 4.3 on
 * a filter that holds it is not pushed below a join.
 */
public final class NoRange extends JavaExpression {
    private final DataType type;

    /** It stands where an end of this type would. */
    public NoRange(DataType type) {
        super(type);
        this.type = type;
    }

    /** Generated code calls it too. */
    @SuppressWarnings("DoNotCallSuggester")
    public static boolean refuse() {
        throw new LoxoException("Malformed range", "A range is an array of two, and this array is longer");
    }

    @Override
    public DataType dataType() {
        return type;
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public Object eval(InternalRow row) {
        return refuse();
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        return result(target, NoRange.class.getName() + ".refuse()", CodeGenerator.defaultValue(type, false));
    }

    @Override
    public String prettyName() {
        return "no_range";
    }
}
