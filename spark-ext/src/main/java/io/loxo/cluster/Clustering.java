package io.loxo.cluster;

import io.loxo.interop.JavaLogicalPlan;
import io.loxo.interop.Scala;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import scala.collection.immutable.Seq;

/** The rows of a plan, each with the number of its cluster. */
public final class Clustering extends JavaLogicalPlan {
    final ClusterCall call;
    final LogicalPlan child;

    public Clustering(Density density, Expression shape, Seq<Expression> groups, Attribute label, LogicalPlan child) {
        super(density, shape, groups, label, child);
        this.call = new ClusterCall(density, shape, Scala.list(groups), label);
        this.child = child;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.append(child.output(), call.label());
    }

    @Override
    public AttributeSet producedAttributes() {
        return AttributeSet.apply(call.label());
    }

    /** Spark estimates only the nodes that it knows to have one child. */
    @Override
    public Statistics stats() {
        return child.stats();
    }
}
