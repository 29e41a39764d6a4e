package io.loxo.cluster;

import io.loxo.density.Dbscan;
import io.loxo.interop.CaseClass;
import io.loxo.interop.Scala;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** The rows of a plan, each with the number of its cluster. */
public final class Clustering extends LogicalPlan implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;

    final Dbscan.Rule rule;
    final Expression shape;
    final Seq<Expression> groups;
    final Attribute label;
    final LogicalPlan child;

    public Clustering(Dbscan.Rule rule, Expression shape, Seq<Expression> groups, Attribute label, LogicalPlan child) {
        this.rule = rule;
        this.shape = shape;
        this.groups = groups;
        this.label = label;
        this.child = child;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.append(child.output(), label);
    }

    @Override
    public AttributeSet producedAttributes() {
        return AttributeSet.apply(label);
    }

    @Override
    public Seq<LogicalPlan> children() {
        return Scala.seq(List.of(child));
    }

    @Override
    public LogicalPlan withNewChildrenInternal(IndexedSeq<LogicalPlan> newChildren) {
        return new Clustering(rule, shape, groups, label, newChildren.head());
    }

    @Override
    public List<Object> fields() {
        return List.of(rule, shape, groups, label, child);
    }

    /** Spark estimates only the nodes that it knows to have one child. */
    @Override
    public Statistics stats() {
        return child.stats();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return hasFieldsOf(other);
    }

    @Override
    @SuppressWarnings("RedundantOverride") // TreeNode hashes the fields, and keeps the result
    public int hashCode() {
        return super.hashCode();
    }
}
