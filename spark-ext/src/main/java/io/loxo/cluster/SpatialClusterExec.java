package io.loxo.cluster;

import io.loxo.density.Dbscan;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClass;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.MutableProjection;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** Runs DBSCAN: in one task for each group of PARTITION BY, or else by {@link CellClusters}. */
public final class SpatialClusterExec extends SparkPlan implements CaseClass {
    private static final long serialVersionUID = 1L;

    final Dbscan.Rule rule;
    final Expression shape;
    final Seq<Expression> groups;
    final Attribute label;
    final SparkPlan child;

    public SpatialClusterExec(
            Dbscan.Rule rule, Expression shape, Seq<Expression> groups, Attribute label, SparkPlan child) {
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
    public Seq<SparkPlan> children() {
        return Scala.seq(List.of(child));
    }

    @Override
    public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> newChildren) {
        return new SpatialClusterExec(rule, shape, groups, label, newChildren.head());
    }

    @Override
    public List<Object> fields() {
        return List.of(rule, shape, groups, label, child);
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        return Scala.seq(List.of(
                groups.isEmpty()
                        ? UnspecifiedDistribution$.MODULE$
                        : CaseClasses.withDefaults(ClusteredDistribution.class, groups)));
    }

    @Override
    public Seq<Seq<SortOrder>> requiredChildOrdering() {
        return Scala.seq(List.of(Scala.seq(Scala.list(groups).stream()
                .map(key -> new SortOrder(key, Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seq(List.of())))
                .toList())));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        List<Attribute> input = Scala.list(child.output());
        Expression bound = BoundColumns.bind(shape, input);
        if (groups.isEmpty()) {
            return new CellClusters(rule, bound, input, SQLMetrics.createSizeMetric(sparkContext(), "shuffled", -1))
                    .label(child.execute());
        }
        // The tasks get these, and not the whole plan.
        Seq<Expression> keys = groups;
        Dbscan.Rule own = rule;
        return Rdds.mapRows(child.execute(), (partition, rows) -> {
            LabelledRows labelled = new LabelledRows(input, 0);
            UnaryOperator<InternalRow> pack = BoundColumns.projection(BoundColumns.bind(input, input));
            MutableProjection shapeOf = MutableProjection.create(Scala.seq(List.of(bound)));
            return LazyIterator.flatMap(Rdds.groups(rows, keys, Scala.seq(input)), group -> {
                labelled.clear();
                group.forEachRemaining(
                        row -> labelled.add(shapeOf.apply(row).getBinary(0), (UnsafeRow) pack.apply(row)));
                int[] labels = labelled.cluster(own, new BitSet()).labels();
                return labelled.rows(number -> labels[number]);
            });
        });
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
