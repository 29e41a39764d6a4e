package io.loxo.interop;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SparkPlan;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A rule from a function of one physical operator. It runs once the shuffles are placed, and before code is generated. Such
 * a rule may only make a query faster, since it steps aside on a Spark that it does not fit.
 */
public final class PhysicalRule extends ColumnarRule {
    private static final Logger LOG = LoggerFactory.getLogger(PhysicalRule.class);

    private final String name;
    private final UnaryOperator<SparkPlan> onNode;
    private volatile boolean linked = true;

    public PhysicalRule(String name, UnaryOperator<SparkPlan> onNode) {
        this.name = name;
        this.onNode = onNode;
    }

    @Override
    public Rule<SparkPlan> preColumnarTransitions() {
        return new Rule<>() {
            @Override
            public SparkPlan apply(SparkPlan plan) {
                try {
                    return linked ? plan.transformUp(Scala.rewrite(onNode)) : plan;
                } catch (LinkageError incompatible) {
                    linked = false;
                    LOG.warn("Loxo's rule {} does not fit this Spark, and is off: {}", name, incompatible.toString());
                    return plan;
                }
            }
        };
    }
}
