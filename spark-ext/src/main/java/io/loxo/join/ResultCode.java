package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.interop.JavaExpression;
import io.loxo.interop.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.execution.CodegenSupport;
import org.apache.spark.sql.types.DataTypes;

/** Writes the loop with which a partitioned join starts a stage of generated code. It reads {@link ResultRow}s. */
final class ResultCode {
    private final JoinRows join;
    private final CodegenContext context;
    private final String result;
    private final String probeRow;
    private final String indexedRow;

    ResultCode(JoinRows join, CodegenContext context) {
        this.join = join;
        this.context = context;
        this.result = context.freshName("result");
        this.probeRow = context.freshName("probeRow");
        this.indexedRow = context.freshName("indexedRow");
    }

    String write(CodegenSupport operator) {
        String input = context.addMutableState(
                "scala.collection.Iterator", "results", name -> name + " = inputs[0];", true, true);
        List<ExprCode> columns = join.output().stream().map(this::read).toList();
        return """
                while (%1$s %2$s.hasNext()) {
                  %3$s %4$s = (%3$s) %2$s.next();
                  InternalRow %5$s = %4$s.getLeft();
                  InternalRow %6$s = %4$s.getRight();
                  %7$s
                  %8$s
                }
                """.formatted(
                        operator.limitNotReachedCond(),
                        input,
                        ResultRow.class.getName(),
                        result,
                        probeRow,
                        indexedRow,
                        operator.consume(context, Scala.seq(columns), null),
                        operator.shouldStopCheckCode());
    }

    /** What the result has beyond both sides' columns is the flag of an existence join. */
    private ExprCode read(Attribute column) {
        int ofProbe = position(column, PROBE);
        int ofIndexed = position(column, INDEXED);
        if (ofProbe >= 0 || ofIndexed > 0) {
            context.currentVars_$eq(null);
            context.INPUT_ROW_$eq(ofProbe >= 0 ? probeRow : indexedRow);
            return new BoundReference(Math.max(ofProbe, ofIndexed), column.dataType(), true).genCode(context);
        }
        String value = context.freshName("value");
        if (ofIndexed < 0) {
            return JavaExpression.code(
                    ExprCode.forNonNullValue(JavaCode.variable(value, DataTypes.BooleanType)),
                    "boolean %s = %s.matched();".formatted(value, result));
        }
        String isNull = context.freshName("isNull");
        return JavaExpression.code(
                ExprCode.apply(JavaCode.isNullVariable(isNull), JavaCode.variable(value, DataTypes.BinaryType)),
                "byte[] %1$s = %2$s.indexedShape();\nboolean %3$s = %1$s == null;".formatted(value, result, isNull));
    }

    private int position(Attribute column, JoinSide side) {
        return join.columns(side).stream().map(Attribute::exprId).toList().indexOf(column.exprId());
    }
}
