package io.loxo.group;

import static java.util.Objects.requireNonNull;

import io.loxo.expression.SpatialCall;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.Projections;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateFunction;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Min;
import org.apache.spark.sql.catalyst.expressions.aggregate.Partial$;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.HashAggregateExec;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * The step before the shuffle, of a GROUP BY that computes nothing but the sides of boxes, as {@link GroupedExtents} writes
 * them. Spark's own hash map waits for memory several times for each row where many groups are interleaved. The child gives
 * each row's keys and then its sides, so these are still computed in generated code.
 */
public final class PartialExtentsExec extends JavaSparkPlan {
    /** What is kept of each group. The range of the SRID counts as two more sides of a projected box. */
    public enum Side {
        MIN_X,
        MIN_Y,
        MIN_SRID,
        MAX_X,
        MAX_Y,
        MAX_SRID;

        boolean isGreatest() {
            return this == MAX_X || this == MAX_Y || this == MAX_SRID;
        }
    }

    private final Seq<Side> sides;
    private final Seq<Attribute> output;
    private final SparkPlan child;

    public PartialExtentsExec(Seq<Side> sides, Seq<Attribute> output, SparkPlan child) {
        super(sides, output, child);
        this.sides = sides;
        this.output = output;
        this.child = child;
    }

    public static SparkPlan replace(SparkPlan node) {
        if (!(node instanceof HashAggregateExec step
                && !step.isStreaming()
                && step.requiredChildDistributionExpressions().isEmpty()
                && step.groupingExpressions().nonEmpty()
                && step.aggregateExpressions().nonEmpty()
                && step.aggregateExpressions().forall(one -> sideOf(one) != null))) {
            return node;
        }
        List<NamedExpression> columns = new ArrayList<>(Scala.list(step.groupingExpressions()));
        List<Side> sides = new ArrayList<>();
        for (AggregateExpression aggregate : Scala.list(step.aggregateExpressions())) {
            Expression side = aggregate.aggregateFunction().children().head();
            if (aggregate.filter().nonEmpty()) {
                side = new If(aggregate.filter().get(), side, new Literal(null, side.dataType()));
            }
            columns.add(Projections.named(side, "side"));
            sides.add(requireNonNull(sideOf(aggregate)));
        }
        return new PartialExtentsExec(
                Scala.seq(sides), step.output(), new ProjectExec(Scala.seq(columns), step.child()));
    }

    /** The side of a group's box that an aggregate computes before the shuffle, or else null. */
    private static @Nullable Side sideOf(AggregateExpression aggregate) {
        AggregateFunction function = aggregate.aggregateFunction();
        if (!(aggregate.mode().equals(Partial$.MODULE$)
                && aggregate.deterministic()
                && (function instanceof Min || function instanceof Max)
                && function.children().head() instanceof SpatialCall call)) {
            return null;
        }
        if (call.kernel().equals(GroupedExtents.SRID)) {
            return function instanceof Max ? Side.MAX_SRID : Side.MIN_SRID;
        }
        Side side =
                switch (call.kernel().role()) {
                    case MIN_X -> Side.MIN_X;
                    case MIN_Y -> Side.MIN_Y;
                    case MAX_X -> Side.MAX_X;
                    case MAX_Y -> Side.MAX_Y;
                    default -> null;
                };
        return side != null && side.isGreatest() == (function instanceof Max) ? side : null;
    }

    @Override
    public RDD<InternalRow> doExecute() {
        // The tasks get these, and not the whole plan.
        List<Attribute> input = Scala.list(child.output());
        List<Expression> columns = BoundColumns.bind(input, input);
        int keyFields = input.size() - sides.size();
        boolean[] wantsGreatest = new boolean[sides.size()];
        for (int side = 0; side < wantsGreatest.length; side++) {
            wantsGreatest[side] = sides.apply(side).isGreatest();
        }
        return Rdds.mapRows(child.execute(), (partition, rows) -> {
            UnaryOperator<InternalRow> key = BoundColumns.projection(columns.subList(0, keyFields));
            UnaryOperator<InternalRow> pack = BoundColumns.projection(columns);
            JoinedRow joined = new JoinedRow();
            BinaryOperator<InternalRow> result = (group, box) -> pack.apply(joined.apply(group, box));
            return new PartialGroups(() -> new ExtentBatch(keyFields, wantsGreatest, key, result), rows).results();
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
        return "sides=" + Scala.list(sides);
    }
}
