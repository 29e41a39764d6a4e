package io.loxo.source.osm;

import io.loxo.interop.JavaExpression;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** Runs a step on a struct of its arguments. */
public final class StepCall extends JavaExpression {
    private final Step step;

    public StepCall(Step step, Expression arguments) {
        super(step, arguments);
        this.step = step;
    }

    @Override
    public DataType dataType() {
        return step.type();
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public @Nullable Object eval(InternalRow row) {
        return step.apply((InternalRow) child().eval(row));
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        ExprCode arguments = child().genCode(context);
        String value = context.freshName("value");
        String call = context.addReferenceObj("step", step, Step.class.getName()) + ".apply(" + arguments.value() + ")";
        return code(
                target,
                arguments.code() + "\nObject " + value + " = " + call + ";\n"
                        + "boolean " + target.isNull() + " = " + value + " == null;\n"
                        + CodeGenerator.javaType(dataType()) + " " + target.value() + " = "
                        + CodeGenerator.defaultValue(dataType(), false) + ";\n"
                        + "if (!" + target.isNull() + ") { " + target.value() + " = ("
                        + CodeGenerator.boxedType(dataType()) + ") " + value + "; }");
    }
}
