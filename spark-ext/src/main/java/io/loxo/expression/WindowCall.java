package io.loxo.expression;

import io.loxo.declare.Aggregation;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.WindowExpression;
import org.apache.spark.sql.catalyst.expressions.WindowFrame;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Window;

/**
 * A call of a window function that has an operator of its own, because it takes a whole partition at once.
 *
 * @param shape the first argument, which is NULL in a row that the call's FILTER leaves out
 * @param groups the keys of PARTITION BY
 * @param result the column that the call gives
 */
public record WindowCall(
        SpatialAggregate function, Expression shape, List<Expression> groups, WindowFrame frame, Attribute result) {
    /**
     * Moves a window's calls of one kind into nodes below it. Any other plan is returned as it is.
     *
     * @param toNode makes the node of a call over the given rows
     */
    public static LogicalPlan extract(
            LogicalPlan node, Aggregation kind, BiFunction<WindowCall, LogicalPlan, LogicalPlan> toNode) {
        if (!(node instanceof Window window)) {
            return node;
        }
        List<NamedExpression> others = Scala.list(window.windowExpressions());
        LogicalPlan rows = window.child();
        for (NamedExpression column : List.copyOf(others)) {
            if (column instanceof Alias alias
                    && alias.child() instanceof WindowExpression over
                    && over.windowFunction() instanceof AggregateExpression aggregate
                    && aggregate.aggregateFunction() instanceof SpatialAggregate function
                    && function.aggregation() == kind) {
                WindowFrame frame = over.windowSpec().frameSpecification();
                rows = toNode.apply(
                        new WindowCall(
                                function,
                                filtered(aggregate),
                                Scala.list(window.partitionSpec()),
                                frame,
                                alias.toAttribute()),
                        rows);
                others.remove(column);
            }
        }
        if (others.size() == window.windowExpressions().size()) {
            return node;
        }
        LogicalPlan rest = others.isEmpty()
                ? rows
                : CaseClasses.with(
                        CaseClasses.<LogicalPlan>with(window, "windowExpressions", Scala.seq(others)), "child", rows);
        return new Project(Scala.<NamedExpression>seq(Scala.list(window.output())), rest);
    }

    private static Expression filtered(AggregateExpression call) {
        Expression shape = call.aggregateFunction().children().head();
        return call.filter().isEmpty()
                ? shape
                : new If(call.filter().get(), shape, new Literal(null, shape.dataType()));
    }
}
