package io.loxo.join.plan;

import io.loxo.interop.Trees;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.expressions.UserDefinedExpression;
import org.apache.spark.sql.catalyst.expressions.objects.InvokeLike;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Range;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.adaptive.ExchangeQueryStageExec;
import org.apache.spark.sql.execution.adaptive.LogicalQueryStage;
import org.apache.spark.sql.execution.columnar.InMemoryRelation;

/**
 * The plans that are known to give the same rows each time that one query reads them. All others are distrusted: a
 * LIMIT, a sample, an aggregate such as first(), a user's function or a database may give other rows the second time.
 */
public final class Repeatable {
    private static final List<Class<?>> OPERATORS = List.of(
            Project.class,
            Filter.class,
            Union.class,
            Join.class,
            SubqueryAlias.class,
            View.class,
            LocalRelation.class,
            OneRowRelation.class,
            Range.class);

    private Repeatable() {}

    public static boolean is(LogicalPlan plan) {
        if (plan.isStreaming()) {
            return false;
        }
        if (plan instanceof InMemoryRelation cached) {
            // A block that falls out of the cache is computed again.
            return is(cached.cacheBuilder().logicalPlan());
        }
        return isStored(plan)
                || (OPERATORS.contains(plan.getClass())
                        && plan.expressions().forall(Repeatable::is)
                        && plan.children().forall(Repeatable::is));
    }

    private static boolean is(Expression expression) {
        return expression.deterministic()
                && !expression.exists(part -> part instanceof SubqueryExpression
                        || part instanceof UserDefinedExpression
                        || part instanceof InvokeLike);
    }

    private static boolean isStored(LogicalPlan leaf) {
        return Trees.files(leaf) != null
                || (leaf instanceof LogicalRDD rows && rows.rdd().isCheckpointed())
                || (leaf instanceof LogicalQueryStage stage && stage.physicalPlan() instanceof ExchangeQueryStageExec);
    }
}
