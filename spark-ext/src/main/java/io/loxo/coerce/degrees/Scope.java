package io.loxo.coerce.degrees;

import io.loxo.interop.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.HigherOrderFunction;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedLambdaVariable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression stands, which tells what its columns and variables refer to.
 *
 * @param node the operator that holds the expression
 * @param outer the scope of the subquery that the operator is part of, if any
 * @param lambda the innermost lambda around the expression, if any
 */
record Scope(
        LogicalPlan node, @Nullable Scope outer, @Nullable Lambda lambda) {
    /** A lambda, the function that it is passed to, and the scope of that function. */
    record Lambda(LambdaFunction body, HigherOrderFunction caller, Scope scope) {
        boolean binds(Expression value) {
            return value instanceof NamedLambdaVariable variable
                    && body.arguments().exists(own -> own.exprId().equals(variable.exprId()));
        }

        List<Expression> inputs() {
            return Scala.list(caller.arguments());
        }
    }

    /** The scope of a child of an expression that stands in this scope. */
    Scope of(Expression parent, Expression child) {
        return parent instanceof HigherOrderFunction caller && child instanceof LambdaFunction body
                ? new Scope(node, outer, new Lambda(body, caller, this))
                : this;
    }
}
