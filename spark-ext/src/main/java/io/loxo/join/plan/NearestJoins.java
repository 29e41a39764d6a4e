package io.loxo.join.plan;

import io.loxo.declare.JoinUse;
import io.loxo.expression.Conjuncts;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.GridPlane;
import io.loxo.join.JoinInput;
import io.loxo.search.PairRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.LeftOuter$;
import org.apache.spark.sql.catalyst.plans.RightOuter$;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.HintInfo;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ResolvedHint;
import org.apache.spark.sql.catalyst.plans.logical.UnaryNode;
import org.apache.spark.sql.types.DoubleType;
import org.jspecify.annotations.Nullable;

/** The rules that check a join on ST_KNN, turn it into a {@link NearestJoin}, and move filters below it. */
public final class NearestJoins {
    private NearestJoins() {}

    /** At analysis: refuses an ST_KNN that is anywhere but in the ON of a join that it fits. */
    public static void check(LogicalPlan node) {
        if (Trees.holds(convert(node), NearestJoins::isKnn)) {
            throw Scala.analysisError(
                    "ST_KNN can stand only in the ON of a join, once, and joined to other conditions by AND.");
        }
    }

    /** After analysis, since the DataFrame API expects an analysed join to be a Join, and before any filter moves. */
    public static LogicalPlan convert(LogicalPlan node) {
        if (!(node instanceof Join join)
                || !join.condition().exists(condition -> condition.exists(NearestJoins::isKnn))) {
            return node;
        }
        List<Expression> others = new ArrayList<>(Conjuncts.of(join.condition().get()));
        SpatialCall call = (SpatialCall)
                others.stream().filter(NearestJoins::isKnn).findFirst().orElse(null);
        if (call == null) {
            return node;
        }
        if (FailingTerms.isCorrelated(join)) {
            throw Scala.analysisError(
                    "A join on ST_KNN cannot use the columns of an outer query. Join that query's table itself, with"
                            + " ST_KNN_Among and the correlated terms in the ON.");
        }
        others.remove(call);
        Expression last = call.children().last();
        Expression metres = last.dataType() instanceof DoubleType ? last : Trees.literal(Double.POSITIVE_INFINITY);
        List<LogicalPlan> sides = new ArrayList<>(List.of(unhinted(join.left()), unhinted(join.right())));
        boolean isAmong = Condition.use(call) == JoinUse.NEAREST_AMONG;
        if (isAmong) {
            int neighbours = Condition.isOf(call.argument(1), sides.get(0)) ? 0 : 1;
            sides.set(neighbours, moveIntoFilter(others, sides.get(neighbours)));
            // If no term speaks of both sides, what is left is a plain ST_KNN.
            isAmong = !others.stream()
                    .allMatch(term -> term.deterministic() && Condition.isOf(term, sides.get(1 - neighbours)));
        }
        JoinHint hint = new JoinHint(Scala.option(hintOf(join.left())), Scala.option(hintOf(join.right())));
        NearestJoin nearest = new NearestJoin(
                new PairRule.Nearest(GridPlane.surfaceOf(call.argument(0)), count(call.argument(2)), isAmong),
                join.joinType(),
                hint,
                call.checkedArgument(0),
                call.checkedArgument(1),
                metres,
                Conjuncts.and(others),
                Scala.seq(sides));
        checkSides(nearest, join);
        return nearest;
    }

    /** Takes the terms that speak of one side alone out of the list, and filters that side by them. */
    private static LogicalPlan moveIntoFilter(List<Expression> terms, LogicalPlan side) {
        List<Expression> own = terms.stream()
                .filter(term -> term.deterministic() && Condition.isOf(term, side))
                .toList();
        return terms.removeAll(own) ? new Filter(Conjuncts.and(own), side) : side;
    }

    /** A filter on the query side alone changes nobody's neighbours, so it may run first. */
    public static LogicalPlan pushFilter(LogicalPlan node) {
        if (node instanceof NearestJoin nearest) {
            return nearest.withPythonAbove();
        }
        if (!(node instanceof Filter filter
                && filter.child() instanceof NearestJoin join
                && filter.condition().deterministic())) {
            return node;
        }
        LogicalPlan queries = join.querySide().of(join);
        Map<Boolean, List<Expression>> byPushable = Conjuncts.of(filter.condition()).stream()
                .collect(Collectors.partitioningBy(
                        conjunct -> !conjunct.throwable() && Condition.isOf(conjunct, queries)));
        List<Expression> early = byPushable.getOrDefault(true, List.of());
        if (early.isEmpty()) {
            return node;
        }
        LogicalPlan filtered =
                Trees.withChild(join, join.querySide().position(), new Filter(Conjuncts.and(early), queries));
        return new Filter(Conjuncts.and(byPushable.getOrDefault(false, List.of())), filtered);
    }

    private static boolean isKnn(Expression expression) {
        return expression instanceof SpatialCall call
                && (Condition.use(call) == JoinUse.NEAREST || Condition.use(call) == JoinUse.NEAREST_AMONG);
    }

    private static int count(Expression k) {
        if (k.foldable() && k.eval(null) instanceof Long count && count >= 1 && count <= Integer.MAX_VALUE) {
            return count.intValue();
        }
        throw Scala.analysisError("The k of ST_KNN must be a constant of 1 or more, and is " + k.sql() + ".");
    }

    private static void checkSides(NearestJoin nearest, Join join) {
        Condition condition = nearest.condition;
        LogicalPlan querySide = nearest.querySide().of(join);
        if (!condition.isBetween(join.left(), join.right()) || !Condition.isOf(condition.metres(), querySide)) {
            throw Scala.analysisError(
                    "ST_KNN takes a shape from each side of the join, and max_metres from the side of the first.");
        }
        JoinType outer = nearest.querySide() == JoinInput.LEFT ? LeftOuter$.MODULE$ : RightOuter$.MODULE$;
        if (!(join.joinType() instanceof InnerLike) && !join.joinType().equals(outer)) {
            throw Scala.analysisError(
                    "ST_KNN needs an inner join, or an outer join that keeps the side of its first argument, not "
                            + join.joinType().sql() + ".");
        }
        boolean needsPython = nearest.needsPythonOnPairs(condition.rest());
        if (nearest.rule.isAmong() && needsPython) {
            throw Scala.analysisError(
                    "Spark cannot run a Python function of both sides in the ON of ST_KNN_Among. Write that term in SQL.");
        }
        if (!(join.joinType() instanceof InnerLike) && needsPython) {
            throw Scala.analysisError(
                    "Spark cannot run a Python function of both sides in the ON of an outer join. Move it to WHERE, or make the join inner.");
        }
    }

    /** Spark moves hints into plain joins only. */
    private static @Nullable HintInfo hintOf(LogicalPlan side) {
        if (side instanceof ResolvedHint hinted) {
            return hinted.hints();
        }
        return side instanceof UnaryNode ? hintOf(side.children().head()) : null;
    }

    private static LogicalPlan unhinted(LogicalPlan side) {
        if (side instanceof ResolvedHint hinted) {
            return hinted.child();
        }
        return side instanceof UnaryNode ? side.mapChildren(NearestJoins::unhinted) : side;
    }
}
