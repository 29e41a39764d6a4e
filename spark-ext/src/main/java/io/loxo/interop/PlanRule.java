package io.loxo.interop;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * A Catalyst rule from a function of one plan node, applied from the leaves up.
 *
 * <p>Some vendors' Catalyst is not binary-compatible with Apache's, so a rule may meet a {@link LinkageError}. The answer
 * could be wrong without the rule, so each query that uses Loxo then fails, while other queries run. A rule that only makes
 * a query faster or an error clearer is marked {@link #optional}, and steps aside with one warning.
 */
public final class PlanRule extends Rule<LogicalPlan> {

    private static final String PACKAGE = "io.loxo.";

    private final String name;
    private final UnaryOperator<LogicalPlan> onPlan;

    private PlanRule(String name, UnaryOperator<LogicalPlan> onPlan) {
        this.name = name;
        this.onPlan = onPlan;
    }

    public static PlanRule analyzer(String name, UnaryOperator<LogicalPlan> onNode) {
        return onPlan(name, plan -> plan.resolveOperatorsUp(Scala.rewrite(onNode)));
    }

    public static PlanRule optimizer(String name, UnaryOperator<LogicalPlan> onNode) {
        return onPlan(name, plan -> plan.transformUp(Scala.rewrite(onNode)));
    }

    /** From a function of the whole plan. */
    public static PlanRule onPlan(String name, UnaryOperator<LogicalPlan> onPlan) {
        return new PlanRule(name, onPlan);
    }

    public static PlanRule withSubqueries(String name, UnaryOperator<LogicalPlan> onNode) {
        return onPlan(name, plan -> (LogicalPlan) plan.transformUpWithSubqueries(Scala.rewrite(onNode)));
    }

    /** One of the checks that end the analysis, which sees every node and is never optional. */
    public static Function1<LogicalPlan, BoxedUnit> check(String name, Consumer<LogicalPlan> onNode) {
        PlanRule guarded = onPlan(name, plan -> {
            plan.foreach(node -> {
                onNode.accept(node);
                return BoxedUnit.UNIT;
            });
            return plan;
        });
        return plan -> {
            guarded.apply(plan);
            return BoxedUnit.UNIT;
        };
    }

    /** Rewrites each expression of one node, from the leaves up. */
    public static LogicalPlan expressions(LogicalPlan node, UnaryOperator<Expression> rewrite) {
        return (LogicalPlan) node.transformExpressionsUp(Scala.rewrite(rewrite));
    }

    /** The same rule, declared to be one without which every answer is still right. */
    public PlanRule optional() {
        OptionalPart part = OptionalPart.rule(name);
        return onPlan(name, plan -> part.run(() -> onPlan.apply(plan), plan));
    }

    @Override
    public String ruleName() {
        return PACKAGE + name;
    }

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        try {
            return onPlan.apply(plan);
        } catch (LinkageError incompatible) {
            if (usesLoxo(plan)) {
                throw doesNotFit("rule " + name, incompatible);
            }
            return plan;
        }
    }

    /** The error of a query that needs a part of Loxo which cannot be linked. */
    public static RuntimeException doesNotFit(String part, LinkageError cause) {
        return new UnsupportedOperationException(
                "Loxo's " + part + " does not fit this Spark, and the query cannot be answered rightly without it: "
                        + cause,
                cause);
    }

    /** Whether a tree holds a function, a type or a format of Loxo's. It asks nothing of Catalyst but its nodes' fields. */
    private static boolean usesLoxo(@Nullable Object tree) {
        return tree != null
                && (tree.getClass().getName().startsWith(PACKAGE)
                        || (tree instanceof Object[] items ? Arrays.asList(items) : CaseClasses.fields(tree))
                                .stream().anyMatch(PlanRule::usesLoxo));
    }
}
