package io.loxo.join.plan;

import io.loxo.expression.Conjuncts;
import io.loxo.expression.Raise;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.JoinInput;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.jspecify.annotations.Nullable;

/**
 * Moves a term of WHERE that links the two sides of an inner join into that join's condition. Spark does so only with a term
 * that cannot fail, and the join would be left a nested loop.
 */
public final class JoiningTerms {
    private JoiningTerms() {}

    public static LogicalPlan push(LogicalPlan node) {
        if (!(node instanceof Filter filter)) {
            return node;
        }
        LogicalPlan below = filter.child();
        List<Expression> left = new ArrayList<>();
        List<Expression> terms = Conjuncts.of(filter.condition());
        for (Expression term : terms) {
            LogicalPlan joined = isMovable(term) ? into(below, term) : null;
            if (joined == null) {
                left.add(term);
            } else {
                below = joined;
            }
        }
        return left.size() == terms.size() ? node : left.isEmpty() ? below : new Filter(Conjuncts.and(left), below);
    }

    /** Null if there is no join for it, or something stands in the way. */
    private static @Nullable LogicalPlan into(LogicalPlan plan, Expression term) {
        List<LogicalPlan> children = Scala.list(plan.children());
        for (int i = 0; i < children.size(); i++) {
            if (Condition.isOf(term, children.get(i))) {
                LogicalPlan joined = letsThrough(plan, i == 0 ? JoinInput.LEFT : JoinInput.RIGHT)
                        ? into(children.get(i), term)
                        : null;
                return joined == null ? null : Trees.withChild(plan, i, joined);
            }
        }
        return plan instanceof Join join && join.joinType() instanceof InnerLike
                ? CaseClasses.with(
                        join,
                        "condition",
                        Scala.option(
                                join.condition().isEmpty()
                                        ? term
                                        : new And(join.condition().get(), term)))
                : null;
    }

    private static boolean letsThrough(LogicalPlan plan, JoinInput input) {
        if (plan instanceof Join join) {
            return JoinTypes.isFilteredFirst(join.joinType(), input);
        }
        return (plan instanceof Project project
                        && project.projectList().forall(column -> ((Expression) column).deterministic()))
                || (plan instanceof Filter filter
                        && Conjuncts.of(filter.condition()).stream()
                                .allMatch(other -> other.deterministic() || other instanceof Raise));
    }

    private static boolean isMovable(Expression term) {
        return FailingTerms.canFail(term) && !term.exists(OuterReference.class::isInstance);
    }
}
