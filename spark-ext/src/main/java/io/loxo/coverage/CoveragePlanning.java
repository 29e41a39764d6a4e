package io.loxo.coverage;

import static java.util.Objects.requireNonNull;

import io.loxo.declare.Aggregation;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.WindowCall;
import io.loxo.interop.Scala;
import io.loxo.types.SpatialTypes;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.CurrentRow$;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.RangeFrame$;
import org.apache.spark.sql.catalyst.expressions.SpecifiedWindowFrame;
import org.apache.spark.sql.catalyst.expressions.UnboundedFollowing$;
import org.apache.spark.sql.catalyst.expressions.UnboundedPreceding$;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.PlanLater;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import scala.collection.immutable.Seq;

/** Takes the functions of coverages out of Spark's windows, and plans them. */
public final class CoveragePlanning extends SparkStrategy {
    /** At analysis: refuses a call that has no window, a frame, or metres that are no constant. */
    public static void check(LogicalPlan node) {
        for (Expression expression : Scala.list(convert(node).expressions())) {
            scala.Option<Expression> call = expression.find(CoveragePlanning::isCall);
            if (call.isDefined()) {
                throw Scala.analysisError(call.get().prettyName()
                        + " is a window function. Write OVER () after it if all rows are one coverage, or"
                        + " OVER (PARTITION BY region) for one in each group.");
            }
        }
    }

    /** The calls of a window become nodes below it. Its order plays no part. */
    public static LogicalPlan convert(LogicalPlan node) {
        return WindowCall.extract(node, Aggregation.COVERAGE, (call, rows) -> {
            checkFrame(call);
            return new CoverageWindow(
                    method(call.function()), call.shape(), Scala.seq(call.groups()), call.result(), rows);
        });
    }

    @Override
    public Seq<SparkPlan> apply(LogicalPlan node) {
        return Scala.seq(
                node instanceof CoverageWindow window ? List.of(window.over(new PlanLater(window.child))) : List.of());
    }

    /** Spark itself gives a window with ORDER BY a frame that ends at the current row, so that one passes too. */
    private static void checkFrame(WindowCall call) {
        if (call.frame() instanceof SpecifiedWindowFrame frame
                && !(frame.lower() instanceof UnboundedPreceding$
                        && (frame.upper() instanceof UnboundedFollowing$
                                || (frame.upper() instanceof CurrentRow$
                                        && frame.frameType() instanceof RangeFrame$)))) {
            throw Scala.analysisError(
                    call.function().prettyName() + " takes a whole partition as one coverage, so its window"
                            + " cannot have a frame. Drop " + frame.sql() + ".");
        }
    }

    private static CoverageMethod method(SpatialAggregate function) {
        List<Expression> arguments = Scala.list(function.children());
        Expression last = arguments.get(arguments.size() - 1);
        double metres = arguments.size() == 1
                ? 0
                : last.foldable() && last.eval(null) instanceof Double constant ? constant : Double.NaN;
        if (!(metres >= 0 && Double.isFinite(metres))) {
            throw Scala.analysisError("The metres of " + function.prettyName()
                    + " must be a constant that is not negative, and are " + last.sql() + ".");
        }
        return new CoverageMethod(
                function.call().kernel(),
                requireNonNull(SpatialTypes.of(arguments.get(0).dataType())).family(),
                metres);
    }

    private static boolean isCall(Expression expression) {
        return expression instanceof SpatialAggregate function && function.aggregation() == Aggregation.COVERAGE;
    }
}
