package io.loxo.group;

import io.loxo.aggregate.GridExtents;
import io.loxo.declare.Aggregation;
import io.loxo.declare.Role;
import io.loxo.expression.GridBoundary;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.planar.build.Envelopes;
import io.loxo.register.SpatialCalls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Min;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataTypes;

/**
 * Computes the extent of each group by Spark's own MIN and MAX. Those stay in generated code, where an aggregate that holds
 * objects falls back to sorting after 128 groups. A stream keeps that aggregate, since its checkpoints hold the buffer.
 */
public final class GroupedExtents {
    /** An extent has five vertices in both families, whereas ST_MakeEnvelope of geography follows its parallels. */
    private static final Kernel BOX = Kernel.neverFailing(
            "ST_Envelope_Agg", Envelopes.class, "makeEnvelope", double.class, double.class, double.class, double.class);

    private static final Kernel GRID_BOX = Kernel.ofCast(
            BOX.name(),
            false,
            GridExtents.class,
            "box",
            Collections.nCopies(6, double.class).toArray(Class<?>[]::new));

    /** The SRID of a projected shape, as a number of the same type as its sides. */
    static final Kernel SRID = Kernel.ofCast(BOX.name(), false, GridExtents.class, "srid", byte[].class);

    private GroupedExtents() {}

    public static LogicalPlan rewrite(LogicalPlan node) {
        return node instanceof Aggregate groups && groups.groupingExpressions().nonEmpty() && !node.isStreaming()
                ? PlanRule.expressions(node, GroupedExtents::rewrite)
                : node;
    }

    private static Expression rewrite(Expression given) {
        if (!(given instanceof AggregateExpression aggregate
                && aggregate.aggregateFunction() instanceof SpatialAggregate function
                && function.aggregation() == Aggregation.EXTENT
                && !aggregate.isDistinct())) {
            return given;
        }
        List<Expression> sides = Stream.of(Role.MIN_X, Role.MIN_Y, Role.MAX_X, Role.MAX_Y)
                .<Expression>map(role -> {
                    Expression side = SpatialCalls.of(role, Scala.list(function.children()));
                    return (role == Role.MIN_X || role == Role.MIN_Y ? new Min(side) : new Max(side))
                            .toAggregateExpression(false, aggregate.filter());
                })
                .toList();
        SpatialCall.Spelling spelling = SpatialCall.Spelling.function("ST_MakeEnvelope");
        if (!GridBoundary.isProjected(given.dataType())) {
            return new SpatialCall(BOX, spelling, given.dataType(), sides);
        }
        Expression srid = new SpatialCall(
                SRID, SpatialCall.Spelling.function("ST_SRID"), DataTypes.DoubleType, Scala.list(function.children()));
        List<Expression> withSrids = new ArrayList<>(sides);
        withSrids.add(new Min(srid).toAggregateExpression(false, aggregate.filter()));
        withSrids.add(new Max(srid).toAggregateExpression(false, aggregate.filter()));
        return new SpatialCall(GRID_BOX, spelling, given.dataType(), withSrids);
    }
}
