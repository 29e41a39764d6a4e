package io.loxo.interop;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BindReferences$;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;

/** Binds expressions to the columns of an operator's rows. */
public final class BoundColumns {
    private BoundColumns() {}

    /** Makes rows of these bound expressions, in generated code. */
    public static UnaryOperator<InternalRow> projection(List<? extends Expression> columns) {
        UnsafeProjection projection = UnsafeProjection.create(Scala.<Expression>seq(columns));
        projection.initialize(TaskContext.getPartitionId());
        return projection::apply;
    }

    public static List<Expression> bind(List<? extends Expression> expressions, List<Attribute> input) {
        return expressions.stream().map(expression -> bind(expression, input)).toList();
    }

    public static Expression bind(Expression expression, List<Attribute> input) {
        return BindReferences$.MODULE$.bindReference(
                expression,
                org.apache.spark.sql.catalyst.expressions.package$.MODULE$.AttributeSeq(Scala.seq(input)),
                false);
    }

    public static Attribute column(String name, DataType type) {
        return new AttributeReference(name, type, true, Metadata.empty(), NamedExpression.newExprId(), Scala.seqOf());
    }
}
