package io.loxo.coverage;

import io.loxo.interop.JavaLogicalPlan;
import io.loxo.interop.Scala;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/** The rows of a plan, each with its result of a function of coverages. The groups are the keys of PARTITION BY. */
public final class CoverageWindow extends JavaLogicalPlan {
    final LogicalPlan child;

    private final CoverageMethod method;
    private final Expression shape;
    private final Seq<Expression> groups;
    private final Attribute result;

    public CoverageWindow(
            CoverageMethod method, Expression shape, Seq<Expression> groups, Attribute result, LogicalPlan child) {
        super(method, shape, groups, result, child);
        this.method = method;
        this.shape = shape;
        this.groups = groups;
        this.result = result;
        this.child = child;
    }

    SparkPlan over(SparkPlan rows) {
        return new CoverageWindowExec(method, shape, groups, result, rows);
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.append(child.output(), result);
    }

    @Override
    public AttributeSet producedAttributes() {
        return AttributeSet.apply(result);
    }

    /** Spark estimates only the nodes that it knows to have one child. */
    @Override
    public Statistics stats() {
        return child.stats();
    }
}
