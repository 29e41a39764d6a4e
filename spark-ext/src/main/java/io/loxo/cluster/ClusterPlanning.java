package io.loxo.cluster;

import io.loxo.declare.Aggregation;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.WindowCall;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.PlanLater;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import scala.collection.immutable.Seq;

/** Takes ST_ClusterDBSCAN out of Spark's windows, and plans it. */
public final class ClusterPlanning extends SparkStrategy {
    static final String FUNCTION = "ST_ClusterDBSCAN";

    /** At analysis: refuses a call that has no window, or a rule that is no constant. */
    public static void check(LogicalPlan node) {
        if (Trees.holds(convert(node), ClusterPlanning::isCall)) {
            throw Scala.analysisError(
                    FUNCTION
                            + " is a window function. Write OVER () after it for all rows, or OVER (PARTITION BY day) for groups.");
        }
    }

    /** The calls of a window become nodes below it. Their order and their frame play no part. */
    public static LogicalPlan convert(LogicalPlan node) {
        return WindowCall.extract(
                node,
                Aggregation.CLUSTERS,
                (call, rows) -> new Clustering(
                        density(Scala.list(call.function().children())),
                        call.shape(),
                        Scala.seq(call.groups()),
                        call.result(),
                        rows));
    }

    @Override
    public Seq<SparkPlan> apply(LogicalPlan node) {
        return Scala.seq(
                node instanceof Clustering clusters
                        ? List.of(clusters.call.over(new PlanLater(clusters.child)))
                        : List.of());
    }

    private static Density density(List<Expression> arguments) {
        if (arguments.get(1).foldable()
                && arguments.get(2).foldable()
                && arguments.get(1).eval(null) instanceof Double metres
                && metres >= 0
                && Double.isFinite(metres)
                && arguments.get(2).eval(null) instanceof Long least
                && least >= 0) {
            return new Density(metres, (int) Math.min(least, Integer.MAX_VALUE));
        }
        throw Scala.analysisError(
                "The metres and min_points of " + FUNCTION + " must be constants that are not negative, and are "
                        + arguments.get(1).sql() + " and " + arguments.get(2).sql() + ".");
    }

    private static boolean isCall(Expression expression) {
        return expression instanceof SpatialAggregate function && function.aggregation() == Aggregation.CLUSTERS;
    }
}
