package io.loxo.skip;

import io.loxo.coerce.Projections;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.plan.Condition;
import io.loxo.search.PairRule;
import io.loxo.search.Reach;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.CommandExecutionMode;

/** Finds where the partners of a small plan's shapes can lie. That runs a job while the query is being optimized. */
final class Extents {
    /** The large side must have this many times the bytes of the small one. */
    private static final int LEAST_RATIO = 4;
    /** Beside this many bytes, the job is worth trying even for a small side that is not filtered. */
    private static final long ALWAYS_WORTH_IT = 1L << 30;

    private Extents() {}

    /** Whether the small plan is cheap beside the large one, and gives the same rows when the query reads it again. */
    static boolean isWorthMeasuring(LogicalPlan small, LogicalPlan large) {
        long bytes = Scans.bytes(small);
        return isRepeatable(small)
                && bytes <= Scans.bytes(large) / LEAST_RATIO
                && (Condition.isFiltered(small) || bytes == 0 || Scans.bytes(large) >= ALWAYS_WORTH_IT);
    }

    /** Optimizing a plan fixes its files: a Delta table is held to one version. The query must then use this plan. */
    static LogicalPlan pin(SparkSession session, LogicalPlan small) {
        return session.sessionState().optimizer().execute(small);
    }

    static Reach of(SparkSession session, LogicalPlan small, Expression shape, Expression metres, PairRule rule) {
        if (shape.foldable() && metres.foldable()) {
            return around(rule, new GenericInternalRow(new Object[] {shape.eval(null), metres.eval(null)}))
                    .ofShapes(rule);
        }
        LogicalPlan keys = new Project(
                Scala.seq(List.of(Projections.named(shape, "shape"), Projections.named(metres, "metres"))), small);
        return Rdds.collect(
                        session.sessionState()
                                .executePlan(keys, CommandExecutionMode.ALL())
                                .toRdd(),
                        (partition, rows) -> {
                            Reach region = Reach.NOWHERE;
                            while (rows.hasNext()) {
                                region = region.union(around(rule, rows.next()));
                            }
                            return List.of(region).iterator();
                        })
                .stream()
                .reduce(Reach.NOWHERE, Reach::union)
                .ofShapes(rule);
    }

    private static Reach around(PairRule rule, InternalRow keys) {
        return keys.anyNull() ? Reach.NOWHERE : Reach.around(rule, keys.getBinary(0), keys.getDouble(1));
    }

    /** A LIMIT, an aggregate or a database may give other rows the second time. */
    private static boolean isRepeatable(LogicalPlan plan) {
        boolean plain = plan instanceof Project
                || plan instanceof Filter
                || plan instanceof LocalRelation
                || plan instanceof OneRowRelation
                || Scans.files(plan) != null;
        return plain
                && !plan.isStreaming()
                && Scala.list(plan.expressions()).stream()
                        .allMatch(
                                expression -> expression.deterministic() && !SubqueryExpression.hasSubquery(expression))
                && Scala.list(plan.children()).stream().allMatch(Extents::isRepeatable);
    }
}
