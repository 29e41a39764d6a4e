package io.loxo.group;

import io.loxo.expression.SpatialAggregate;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.ShiftRightUnsigned;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.XxHash64;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Final$;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SortExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.ObjectHashAggregateExec;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/**
 * The step after the shuffle, of a GROUP BY that has one of Loxo's aggregates. It gives the keys and the value of each
 * aggregate. Its input is sorted by a hash of the keys alone. Spark sorts a single number by a radix sort, which never
 * looks at the rows, and spills to disk where needed.
 */
public final class FinalSpatialAggregateExec extends JavaSparkPlan {
    private final Seq<NamedExpression> groups;
    private final Seq<AggregateExpression> aggregates;
    private final Seq<Attribute> values;
    private final SparkPlan child;

    public FinalSpatialAggregateExec(
            Seq<NamedExpression> groups, Seq<AggregateExpression> aggregates, Seq<Attribute> values, SparkPlan child) {
        super(groups, aggregates, values, child);
        this.groups = groups;
        this.aggregates = aggregates;
        this.values = values;
        this.child = child;
    }

    /**
     * What the query computes from the aggregates moves to a projection. Spark generates one piece of code for that
     * and a HAVING above it, which computes nothing more for a group that it drops. Keys that Spark does not hash, such
     * as maps, keep Spark's own step.
     */
    public static SparkPlan replace(SparkPlan node) {
        if (node instanceof ObjectHashAggregateExec step
                && !step.isStreaming()
                && step.groupingExpressions().nonEmpty()
                && step.groupingExpressions().forall(key -> key instanceof Attribute)
                && step.aggregateExpressions().forall(one -> one.mode().equals(Final$.MODULE$))
                && step.aggregateExpressions().exists(one -> one.aggregateFunction() instanceof SpatialAggregate)
                && hashOf(step.groupingExpressions()).resolved()) {
            SortOrder order = new SortOrder(
                    hashOf(step.groupingExpressions()), Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seqOf());
            SparkPlan sorted = new SortExec(Scala.seqOf(order), false, step.child(), 0);
            return new ProjectExec(
                    step.resultExpressions(),
                    new FinalSpatialAggregateExec(
                            step.groupingExpressions(),
                            step.aggregateExpressions(),
                            step.aggregateAttributes(),
                            sorted));
        }
        return node;
    }

    /** The radix sort skips the bytes that all numbers share, so half of a hash sorts in half the time. */
    private static Expression hashOf(Seq<NamedExpression> groups) {
        List<Expression> keys = Scala.stream(groups).map(Expression.class::cast).toList();
        return new ShiftRightUnsigned(new XxHash64(Scala.seq(keys)), new Literal(Integer.SIZE, DataTypes.IntegerType));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        // The tasks get these, and not the whole plan.
        List<NamedExpression> keys = Scala.list(groups);
        List<AggregateExpression> functions = Scala.list(aggregates);
        List<Attribute> input = Scala.list(child.output());
        Expression hash = BoundColumns.bind(hashOf(groups), input);
        return Rdds.mapRows(child.execute(), (partition, rows) -> {
            GroupBuffers buffers = new GroupBuffers(GroupStep.FINAL, keys, input, functions);
            UnaryOperator<InternalRow> hashed = BoundColumns.projection(List.of(hash));
            return new FinalGroups(buffers, row -> hashed.apply(row).getLong(0), rows).results();
        });
    }

    @Override
    public Partitioning outputPartitioning() {
        return child.outputPartitioning();
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.seq(Stream.concat(Scala.stream(groups).map(NamedExpression::toAttribute), Scala.stream(values))
                .toList());
    }

    @Override
    public String argString(int maxFields) {
        return "keys=" + Scala.list(groups) + ", functions=" + Scala.list(aggregates);
    }
}
