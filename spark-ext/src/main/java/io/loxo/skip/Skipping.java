package io.loxo.skip;

import static java.util.Objects.requireNonNull;

import io.loxo.expression.SpatialCall;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.join.Keep;
import io.loxo.plan.Condition;
import io.loxo.plan.JoinTypes;
import io.loxo.search.Reach;
import io.loxo.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.expressions.ScalarSubquery;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import scala.Option;

/**
 * The optimizer's rule. It runs among those that Spark repeats until nothing changes, since Delta picks its files right
 * after them. So each term that it has used is marked, and is not used again.
 */
public record Skipping(SparkSession session) {
    private static final TreeNodeTag<Boolean> USED = new TreeNodeTag<>("loxo.usedForSkipping");

    public LogicalPlan apply(LogicalPlan node) {
        if (node instanceof Filter filter && isWanted(filter.condition())) {
            return filter(filter);
        }
        return node instanceof Join join
                        && !join.isStreaming()
                        && join.condition().exists(this::isWanted)
                ? join(join)
                : Scans.prepare(node);
    }

    private boolean isWanted(Expression condition) {
        return condition.exists(SpatialCall.class::isInstance)
                && condition.deterministic()
                && Setting.SKIPPING.isOn(session.sessionState().conf()::getConfString);
    }

    private LogicalPlan filter(Filter filter) {
        LogicalPlan child = filter.child();
        List<Expression> terms = new ArrayList<>(Condition.conjuncts(filter.condition()));
        boolean changed = false;
        for (int i = 0; i < terms.size(); i++) {
            Expression term = isUsed(terms.get(i)) ? Literal.TrueLiteral() : pinSubqueries(terms.get(i), child);
            for (Bound bound : bounds(term, child)) {
                child = requireNonNull(Scans.bound(child, bound));
                terms.set(i, used(term));
                changed = true;
            }
        }
        return changed ? new Filter(Condition.and(terms), child) : filter;
    }

    /** What must hold wherever a condition is true. Only NOT ST_Disjoint is understood of all negations. */
    private List<Bound> bounds(Expression condition, LogicalPlan rows) {
        if (condition instanceof And || condition instanceof Or) {
            List<Bound> left = bounds(condition.children().head(), rows);
            List<Bound> right = bounds(condition.children().last(), rows);
            return condition instanceof And
                    ? Stream.concat(left.stream(), right.stream()).toList()
                    : left.stream()
                            .flatMap(a -> right.stream()
                                    .filter(b -> b.shape().semanticEquals(a.shape()))
                                    .limit(1)
                                    .map(b -> new Bound(a.shape(), a.region().union(b.region()))))
                            .toList();
        }
        Condition rule = Condition.of(condition);
        if (rule == null
                || !isConstant(rule.metres(), rows)
                || isConstant(rule.first(), rows) == isConstant(rule.second(), rows)) {
            return List.of();
        }
        boolean firstIsConstant = isConstant(rule.first(), rows);
        Expression shape = firstIsConstant ? rule.second() : rule.first();
        if (!canBound(rows, shape)) {
            return List.of();
        }
        Expression constant = firstIsConstant ? rule.first() : rule.second();
        return List.of(new Bound(shape, Extents.of(session, new OneRowRelation(), constant, rule.metres(), rule.rule()))
                .traced());
    }

    private LogicalPlan join(Join join) {
        Condition rule = Condition.of(join.condition().get(), join.left(), join.right());
        List<Expression> terms = Condition.conjuncts(join.condition().get());
        if (rule == null
                || terms.stream()
                        .anyMatch(term -> isUsed(term) && Condition.of(term, join.left(), join.right()) != null)) {
            return join;
        }
        for (boolean largeIsLeft : List.of(true, false)) {
            LogicalPlan large = largeIsLeft ? join.left() : join.right();
            LogicalPlan small = largeIsLeft ? join.right() : join.left();
            boolean largeIsFirst = Condition.isOf(rule.first(), large);
            Expression shape = largeIsFirst ? rule.first() : rule.second();
            Keep keep = JoinTypes.keep(join.joinType(), largeIsLeft);
            if ((keep == Keep.NONE || keep == Keep.MATCHED)
                    && Condition.isOf(rule.metres(), small)
                    && canBound(large, shape)
                    && Extents.isWorthMeasuring(small, large)) {
                LogicalPlan pinned = Extents.pin(session, small);
                if (!pinned.outputSet().equals(small.outputSet())) {
                    // The optimizer dropped an alias. It will do so in the whole query too, and then come here again.
                    return join;
                }
                Reach region = Extents.of(
                        session, pinned, largeIsFirst ? rule.second() : rule.first(), rule.metres(), rule.rule());
                LogicalPlan bounded = requireNonNull(Scans.bound(large, new Bound(shape, region)));
                Expression marked = Condition.and(terms.stream()
                        .map(term -> Condition.of(term, join.left(), join.right()) == null ? term : used(term))
                        .toList());
                return new Join(
                        largeIsLeft ? bounded : pinned,
                        largeIsLeft ? pinned : bounded,
                        join.joinType(),
                        Option.apply(marked),
                        join.hint());
            }
        }
        return join;
    }

    private Expression pinSubqueries(Expression term, LogicalPlan rows) {
        return !term.exists(SpatialCall.class::isInstance) || Scans.bytes(rows) == 0
                ? term
                : term.transformUp(Scala.rewrite(part -> part instanceof ScalarSubquery query && isConstant(query, rows)
                        ? query.withNewPlan(Extents.pin(session, query.plan()))
                        : part));
    }

    private static boolean isConstant(Expression value, LogicalPlan rows) {
        return value.references().isEmpty()
                && !value.exists(part -> part instanceof OuterReference
                        || (part instanceof SubqueryExpression query
                                && !(query instanceof ScalarSubquery
                                        && query.children().isEmpty()
                                        && Extents.isWorthMeasuring(query.plan(), rows))));
    }

    private static boolean canBound(LogicalPlan plan, Expression shape) {
        return Scans.bound(plan, new Bound(shape, Reach.NOWHERE)) != null;
    }

    private static boolean isUsed(Expression term) {
        return term.getTagValue(USED).isDefined();
    }

    /** A copy, since other queries share the term of the analyzed plan. */
    private static Expression used(Expression term) {
        Expression copy = CaseClasses.copy(term);
        copy.setTagValue(USED, true);
        return copy;
    }
}
