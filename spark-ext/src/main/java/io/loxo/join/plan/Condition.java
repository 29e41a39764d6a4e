package io.loxo.join.plan;

import io.loxo.declare.JoinUse;
import io.loxo.declare.OnError;
import io.loxo.expression.Conjuncts;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.GridPlane;
import io.loxo.join.SharedTime;
import io.loxo.search.ApproachMetric;
import io.loxo.search.PairRule;
import io.loxo.search.PairRule.Comparison;
import io.loxo.search.Relation;
import io.loxo.surface.Metric;
import io.loxo.surface.Surface;
import io.loxo.track.Gaps;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThan;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Greatest;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.LessThan;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.jspecify.annotations.Nullable;

/**
 * A join's condition, split into a rule that an index can serve and the rest.
 *
 * @param first the rule's first shape, and {@code second} its second
 */
public record Condition(
        String function, PairRule rule, Expression first, Expression second, Expression metres, Expression rest)
        implements Serializable {
    /** A pattern of ST_Relate in which two interiors or boundaries meet. */
    private static final Pattern MEETS = Pattern.compile("(?i)([T012].{4}|.[T012].{3}|.{3}[T012].|.{4}[T012]).{4}");

    private static final Expression NO_METRES = Trees.literal(0.0);

    /** The position of ST_CPAWithin's optional argument. */
    private static final int MAX_GAP = 3;

    /** Null unless this one term is a rule between two shapes. */
    public static @Nullable Condition of(Expression term) {
        return recognise(term, Literal.TrueLiteral(), term);
    }

    /** Null if no conjunct is a rule between the two sides. */
    public static @Nullable Condition of(Expression condition, LogicalPlan left, LogicalPlan right) {
        List<Expression> conjuncts = Conjuncts.of(condition).stream()
                .sorted(Comparator.comparing(Condition::isLastResort))
                .toList();
        for (int i = 0; i < conjuncts.size(); i++) {
            List<Expression> others = new ArrayList<>(conjuncts);
            Expression conjunct = others.remove(i);
            Condition found = conjunct.deterministic() ? recognise(conjunct, Conjuncts.and(others), condition) : null;
            if (found != null && found.isBetween(left, right)) {
                return found;
            }
        }
        return null;
    }

    /**
     * PostGIS's users put && before the predicate that they mean, and the index serves that one better. A bound on a similarity
     * is dear, and is best left to the pairs that pass another rule.
     */
    private static boolean isLastResort(Expression term) {
        return (term instanceof SpatialCall call && use(call) == JoinUse.BOXES_MEET)
                || term.children().exists(part -> part instanceof SpatialCall call && use(call) == JoinUse.SIMILARITY);
    }

    public static boolean isOf(Expression expression, LogicalPlan side) {
        return expression.references().subsetOf(side.outputSet());
    }

    /** Whether a filter may have made a plan far smaller than its files. */
    public static boolean isFiltered(LogicalPlan plan) {
        return plan.exists(node -> node instanceof org.apache.spark.sql.catalyst.plans.logical.Filter filter
                && !Conjuncts.of(filter.condition()).stream().allMatch(IsNotNull.class::isInstance));
    }

    boolean isBetween(LogicalPlan left, LogicalPlan right) {
        return !first.references().isEmpty()
                && !second.references().isEmpty()
                && ((isOf(first, left) && isOf(second, right)) || (isOf(first, right) && isOf(second, left)))
                && (isOf(metres, left) || isOf(metres, right));
    }

    private static @Nullable Condition recognise(Expression conjunct, Expression others, Expression whole) {
        if (conjunct instanceof LessThan || conjunct instanceof LessThanOrEqual) {
            return near(
                    conjunct, conjunct.children().head(), conjunct.children().last(), others);
        }
        if (conjunct instanceof GreaterThan || conjunct instanceof GreaterThanOrEqual) {
            return near(
                    conjunct, conjunct.children().last(), conjunct.children().head(), others);
        }
        if (conjunct instanceof Or or) {
            return either(or, whole);
        }
        if (conjunct instanceof Not not && not.child() instanceof SpatialCall call && use(call) == JoinUse.DISJOINT) {
            return related(call, "ST_Intersects", Relation.INTERSECTS, others);
        }
        if (!(conjunct instanceof SpatialCall call)) {
            return null;
        }
        String name = call.prettyName();
        Relation relation = Relation.of(use(call));
        if (relation != null) {
            return related(call, name, relation, others);
        }
        // The last two only imply a relation, so they stay in the rest.
        return switch (use(call)) {
            case WITHIN_DISTANCE -> within(call, surface(call), others);
            case APPROACH_WITHIN -> approach(call, others);
            case BOXES_MEET -> of(call, name, new PairRule.BoxesMeet(surface(call)), NO_METRES, others);
            case IMPLIES_EQUALS -> related(call, "ST_Equals", Relation.EQUALS, whole);
            case MATRIX_PATTERN ->
                call.children().last() instanceof Literal pattern
                                && MEETS.matcher(pattern.toString()).matches()
                        ? related(call, "ST_Intersects", Relation.INTERSECTS, whole)
                        : null;
            default -> null;
        };
    }

    /**
     * A metric can hold only a constant {@code max_gap}. For any other, the index finds the tracks that would meet if they had
     * no gaps, and the call stays in the rest.
     */
    private static Condition approach(SpatialCall call, Expression others) {
        Expression rest = new And(others, Conjuncts.and(SharedTime.terms(call.argument(0), call.argument(1))));
        if (call.children().size() <= MAX_GAP) {
            return within(call, new ApproachMetric(null), rest);
        }
        return call.argument(MAX_GAP) instanceof Literal period && period.value() instanceof Long maxGap && maxGap > 0
                ? within(call, new ApproachMetric(Gaps.longerThan(maxGap)), rest)
                : within(call, new ApproachMetric(Gaps.longerThan(Long.MAX_VALUE)), new And(rest, call));
    }

    /** Of two rules about the same shapes, one that both imply. The OR itself stays in the rest. */
    private static @Nullable Condition either(Or or, Expression whole) {
        List<Condition> both = Stream.of(or.left(), or.right())
                .flatMap(branch -> Conjuncts.of(branch).stream()
                        .flatMap(term -> Stream.ofNullable(of(term)))
                        .limit(1))
                .toList();
        if (both.size() < 2 || !both.get(0).hasShapesOf(both.get(1))) {
            return null;
        }
        Condition one = both.get(0);
        Surface surface = GridPlane.surfaceOf(one.first);
        // Two empty shapes are equal, and yet do not meet. Where the scale varies, a similarity does not bound
        // ST_Distance.
        if (both.stream()
                .map(Condition::rule)
                .anyMatch(rule -> rule instanceof PairRule.BoxesMeet
                        || rule instanceof PairRule.Alike
                        || (rule instanceof PairRule.Related related && related.relation() == Relation.EQUALS)
                        || !rule.metric().equals(surface))) {
            return null;
        }
        if (both.stream().anyMatch(branch -> branch.rule.hasDistance())) {
            PairRule near = new PairRule.Near(surface, Comparison.AT_MOST);
            Expression metres = new Greatest(Scala.seqOf(one.metres, both.get(1).metres));
            return new Condition("ST_Distance", near, one.first, one.second, metres, whole);
        }
        PairRule meet = new PairRule.Related(surface, Relation.INTERSECTS);
        return new Condition("ST_Intersects", meet, one.first, one.second, NO_METRES, whole);
    }

    private boolean hasShapesOf(Condition other) {
        return shapes().equals(other.shapes());
    }

    private Set<Expression> shapes() {
        return Stream.of(first, second).map(Expression::canonicalized).collect(Collectors.toSet());
    }

    private static @Nullable Condition near(
            Expression bound, Expression distance, Expression metres, Expression others) {
        if (distance instanceof SpatialCall call && use(call) == JoinUse.SIMILARITY) {
            return of(call, call.prettyName(), new PairRule.Alike(surface(call)), metres, new And(others, bound));
        }
        if (!(distance instanceof SpatialCall call
                && (use(call) == JoinUse.DISTANCE || use(call) == JoinUse.SPHERE_DISTANCE))) {
            return null;
        }
        Surface surface = surface(call);
        Metric metric = use(call) == JoinUse.DISTANCE ? surface : surface.sphereMetric();
        boolean strict = bound instanceof LessThan || bound instanceof GreaterThan;
        PairRule rule = new PairRule.Near(metric, strict ? Comparison.BELOW : Comparison.AT_MOST);
        return of(call, call.prettyName(), rule, metres, others);
    }

    private static Condition within(SpatialCall call, Metric metric, Expression rest) {
        return of(call, call.prettyName(), new PairRule.Near(metric, Comparison.DWITHIN), call.argument(2), rest);
    }

    private static Surface surface(SpatialCall call) {
        return GridPlane.surfaceOf(call.argument(0));
    }

    private static Condition related(SpatialCall call, String function, Relation relation, Expression rest) {
        return of(call, function, new PairRule.Related(surface(call), relation), NO_METRES, rest);
    }

    private static Condition of(SpatialCall call, String function, PairRule rule, Expression metres, Expression rest) {
        return new Condition(function, rule, call.checkedArgument(0), call.checkedArgument(1), metres, rest);
    }

    /** A TRY_ variant is not indexed, since the index would fail on the rows for which it gives NULL. */
    static JoinUse use(SpatialCall call) {
        return call.kernel().onError() == OnError.GIVE_NULL
                ? JoinUse.NONE
                : call.kernel().join();
    }
}
