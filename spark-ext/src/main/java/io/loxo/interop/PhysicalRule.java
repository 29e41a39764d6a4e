package io.loxo.interop;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SparkPlan;

/**
 * A rule from a function of one physical operator. It runs once the shuffles are placed, and before code is generated. Such
 * a rule may only make a query faster, since it steps aside on a Spark that it does not fit.
 */
public final class PhysicalRule extends ColumnarRule {

    private final OptionalPart part;
    private final UnaryOperator<SparkPlan> onNode;

    public PhysicalRule(String name, UnaryOperator<SparkPlan> onNode) {
        this.part = OptionalPart.rule(name);
        this.onNode = onNode;
    }

    @Override
    public Rule<SparkPlan> preColumnarTransitions() {
        return new Rule<>() {
            @Override
            public SparkPlan apply(SparkPlan plan) {
                return part.run(() -> plan.transformUp(Scala.rewrite(onNode)), plan);
            }
        };
    }
}
