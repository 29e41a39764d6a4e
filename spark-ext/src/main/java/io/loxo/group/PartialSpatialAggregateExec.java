package io.loxo.group;

import io.loxo.expression.SpatialAggregate;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Partial$;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.ObjectHashAggregateExec;
import scala.collection.immutable.Seq;

/** The step before the shuffle, of a GROUP BY that has one of Loxo's aggregates. It never spills. */
public final class PartialSpatialAggregateExec extends JavaSparkPlan {
    private final Seq<NamedExpression> groups;
    private final Seq<AggregateExpression> aggregates;
    private final Seq<Attribute> output;
    private final SparkPlan child;

    public PartialSpatialAggregateExec(
            Seq<NamedExpression> groups, Seq<AggregateExpression> aggregates, Seq<Attribute> output, SparkPlan child) {
        super(groups, aggregates, output, child);
        this.groups = groups;
        this.aggregates = aggregates;
        this.output = output;
        this.child = child;
    }

    /** Spark's steps for DISTINCT and for streams may count on one row for each group, and so stay as they are. */
    public static SparkPlan replace(SparkPlan node) {
        if (node instanceof ObjectHashAggregateExec step
                && !step.isStreaming()
                && step.requiredChildDistributionExpressions().isEmpty()
                && step.groupingExpressions().nonEmpty()
                && step.aggregateExpressions().forall(one -> one.mode().equals(Partial$.MODULE$) && one.deterministic())
                && step.aggregateExpressions().exists(one -> one.aggregateFunction() instanceof SpatialAggregate)) {
            return new PartialSpatialAggregateExec(
                    step.groupingExpressions(), step.aggregateExpressions(), step.output(), step.child());
        }
        return node;
    }

    @Override
    public RDD<InternalRow> doExecute() {
        // The tasks get these, and not the whole plan.
        List<NamedExpression> keys = Scala.list(groups);
        List<AggregateExpression> functions = Scala.list(aggregates);
        List<Attribute> input = Scala.list(child.output());
        return Rdds.mapRows(child.execute(), (partition, rows) -> {
            GroupBuffers buffers = new GroupBuffers(GroupStep.PARTIAL, keys, input, functions);
            UnaryOperator<InternalRow> pack = BoundColumns.projection(BoundColumns.bind(input, input));
            return new PartialGroups(() -> new RowBatch(buffers, keys.size(), input.size(), pack), rows).results();
        });
    }

    @Override
    public Partitioning outputPartitioning() {
        return child.outputPartitioning();
    }

    @Override
    public Seq<Attribute> output() {
        return output;
    }

    @Override
    public String argString(int maxFields) {
        return "keys=" + Scala.list(groups) + ", functions=" + Scala.list(aggregates);
    }
}
