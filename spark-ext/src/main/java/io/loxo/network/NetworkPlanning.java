package io.loxo.network;

import io.loxo.dialect.NetworkCalls;
import io.loxo.expression.NetworkName;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Analyzer;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ScalarSubquery;
import org.apache.spark.sql.catalyst.expressions.SubExprUtils;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/** Turns each network that a query names into a subquery that broadcasts it, and plans that. */
public final class NetworkPlanning extends SparkStrategy {
    /**
     * The first rule. A DataFrame or a common table expression arrives as a subquery, which Spark would refuse for its
     * many columns. The function's builder later adds what it needs of the network.
     */
    public static LogicalPlan hideSubqueries(LogicalPlan node, boolean prefixOnly) {
        return PlanRule.expressions(
                node,
                part -> part instanceof UnresolvedFunction call
                        ? NetworkCalls.mapNetwork(call, prefixOnly, NetworkPlanning::hidden)
                        : part);
    }

    /** The rule that follows resolution. Spark runs it for each view and subquery too, in their scope of names. */
    public static LogicalPlan resolve(SparkSession session, LogicalPlan plan) {
        Map<Long, LogicalPlan> ctes = new HashMap<>();
        AtomicBoolean hasNetwork = new AtomicBoolean();
        Trees.transformWithSubqueries(plan, node -> {
            if (Trees.holds(node, NetworkName.class::isInstance)) {
                hasNetwork.set(true);
            }
            if (node instanceof CTERelationDef cte && cte.resolved()) {
                ctes.put(cte.id(), cte.child());
            }
            return node;
        });
        return hasNetwork.get() ? resolve(session, plan, ctes) : plan;
    }

    @Override
    public Seq<SparkPlan> apply(LogicalPlan node) {
        return node instanceof BroadcastNetwork network ? Scala.seqOf(network.toPhysical()) : Scala.seqOf();
    }

    private static Expression hidden(Expression argument) {
        if (!(argument instanceof ScalarSubquery query)) {
            return argument;
        }
        LogicalPlan rows = query.plan();
        String name = rows instanceof SubqueryAlias alias
                ? alias.alias()
                : rows instanceof UnresolvedRelation table ? table.name() : "network";
        return new NetworkName(new NetworkName.Table(name, rows), "a function", /* needsSpeeds= */ false);
    }

    private static LogicalPlan resolve(SparkSession session, LogicalPlan plan, Map<Long, LogicalPlan> ctes) {
        return Trees.transformWithSubqueries(
                plan,
                node -> Trees.holds(node, NetworkName.class::isInstance) && node.resolved()
                        ? PlanRule.expressions(
                                node, part -> part instanceof NetworkName name ? subquery(session, name, ctes) : part)
                        : node);
    }

    private static Expression subquery(SparkSession session, NetworkName name, Map<Long, LogicalPlan> ctes) {
        LogicalPlan rows = Trees.transformWithSubqueries(
                name.table().rows(),
                node -> node instanceof CTERelationRef cte ? ctes.getOrDefault(cte.cteId(), node) : node);
        if (rows.exists(node -> node instanceof CTERelationRef && !node.resolved())) {
            // The definition lies outside this subquery, so the run for the query around it will find it.
            return name;
        }
        LogicalPlan network = new BroadcastNetwork(
                name.table().name(),
                BoundColumns.column("fingerprint", DataTypes.StringType),
                NetworkColumns.of(name, resolve(session, analyzed(session, name, rows), ctes)));
        return new NetworkArgument(name.table().name(), CaseClasses.withDefaults(ScalarSubquery.class, network));
    }

    /** Spark's rule for subqueries keeps the context of a view that is being resolved, which a new analysis would lose. */
    private static LogicalPlan analyzed(SparkSession session, NetworkName name, LogicalPlan rows) {
        Analyzer analyzer = session.sessionState().analyzer();
        Expression query = CaseClasses.withDefaults(ScalarSubquery.class, rows);
        LogicalPlan holder = analyzer.ResolveSubquery()
                .apply(new Project(Scala.seqOf(Projections.named(query, "network")), new OneRowRelation()));
        LogicalPlan table =
                ((ScalarSubquery) holder.expressions().head().children().head()).plan();
        if (table instanceof UnresolvedRelation) {
            throw Scala.analysisError("The network of " + name.function() + " must be a table or a view, and there is"
                    + " none named " + name.table().name() + ".");
        }
        if (!table.resolved()) {
            analyzer.checkAnalysis(table);
        }
        if (SubExprUtils.hasOuterReferences(table)) {
            throw Scala.analysisError(
                    "The network of " + name.function() + " cannot use the columns of an outer query.");
        }
        return table;
    }
}
