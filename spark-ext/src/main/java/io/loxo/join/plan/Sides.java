package io.loxo.join.plan;

import io.loxo.expression.Conjuncts;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Scala;
import io.loxo.join.BroadcastBudget;
import io.loxo.join.JoinInput;
import io.loxo.join.KeptRows;
import io.loxo.join.scope.Equalities;
import io.loxo.search.PairRule;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.logical.BROADCAST$;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.JoinStrategyHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SHUFFLE_HASH$;
import org.apache.spark.sql.catalyst.plans.logical.SHUFFLE_MERGE$;
import org.apache.spark.sql.execution.adaptive.BroadcastQueryStageExec;
import org.apache.spark.sql.execution.adaptive.LogicalQueryStage;
import org.apache.spark.sql.internal.SQLConf;

/** Chooses the input to index, and whether to broadcast it. {@code indexable} has the best choice first. */
record Sides(LogicalPlan join, JoinType type, JoinHint hint, Condition condition, List<JoinInput> indexable) {
    /** An index takes at least about so many times the bytes that Spark estimates for its rows. */
    private static final int INDEX_FACTOR = 2;

    /** To sample, shuffle and index a byte costs at least so many times as much as to fetch and index it. */
    private static final int SHUFFLE_FACTOR = 2;

    /** It is better to index other shapes than points, then the smaller side, then one whose rows need not be kept. */
    static Sides of(LogicalPlan join, JoinType type, JoinHint hint, Condition condition) {
        JoinInput first = JoinInput.holding(condition.first(), join);
        if (condition.rule() instanceof PairRule.Nearest) {
            return new Sides(join, type, hint, condition, List.of(first.other()));
        }
        Comparator<JoinInput> preference = Comparator.comparing((JoinInput input) ->
                        SpatialCall.isPoint(input == first ? condition.first() : condition.second()))
                .thenComparing(input -> size(input.of(join)))
                .thenComparing(input -> JoinTypes.keep(type, input) != KeptRows.NONE);
        return new Sides(
                join,
                type,
                hint,
                condition,
                Stream.of(JoinInput.RIGHT, JoinInput.LEFT).sorted(preference).toList());
    }

    /** The side to broadcast, if any. One that adaptive execution has broadcast already must stay so. */
    Optional<JoinInput> broadcast() {
        return first(input -> input.of(join) instanceof LogicalQueryStage stage
                        && stage.physicalPlan() instanceof BroadcastQueryStageExec)
                .or(() -> first(input -> hinted(input, BROADCAST$.MODULE$)))
                .or(() -> asksForShuffle() ? Optional.empty() : first(this::isSmall));
    }

    /**
     * The side, if any, that is worth caching and measuring for a broadcast above Spark's threshold. The second choice
     * comes into question only if it is not far larger. A user who sets a threshold or gives a hint has decided already.
     */
    Optional<JoinInput> toCache() {
        SQLConf conf = SQLConf.get();
        if (asksForShuffle()
                || (isSwept() && !Condition.isFiltered(JoinInput.LEFT.of(join)))
                || conf.contains(SQLConf.AUTO_BROADCASTJOIN_THRESHOLD().key())
                || conf.contains(SQLConf.ADAPTIVE_AUTO_BROADCASTJOIN_THRESHOLD().key())) {
            return Optional.empty();
        }
        return first(input -> (input == indexable.get(0) || bytes(input) < 2 * bytes(input.other()))
                && JoinTypes.keep(type, input) == KeptRows.NONE
                && Repeatable.is(input.of(join))
                && isWorthCaching(input));
    }

    /** The smaller side, if a filter may have made it far smaller than Spark's estimate. */
    Set<JoinInput> toMeasure() {
        JoinInput input = Collections.min(indexable, Comparator.comparing(side -> size(side.of(join))));
        boolean useful = Condition.isFiltered(input.of(join))
                && SQLConf.get().adaptiveExecutionEnabled()
                && threshold(true) >= 0
                && !asksForShuffle()
                && !input.of(join).isStreaming();
        return useful ? Set.of(input) : Set.of();
    }

    /**
     * Whether the partitioned join would read one side only, and find each pair once by a plane sweep, which is quicker than
     * any broadcast. A side with a filter is cached all the same, since it may be far smaller than its estimate.
     */
    private boolean isSwept() {
        LogicalPlan left = JoinInput.LEFT.of(join);
        LogicalPlan right = JoinInput.RIGHT.of(join);
        JoinInput first = JoinInput.holding(condition.first(), join);
        return !(condition.rule() instanceof PairRule.Nearest)
                && condition.metres().foldable()
                && Stream.of(JoinInput.values()).allMatch(input -> JoinTypes.keep(type, input) == KeptRows.NONE)
                && left.sameResult(right)
                && bound(condition.first(), first).semanticEquals(bound(condition.second(), first.other()))
                && Equalities.among(Conjuncts.of(condition.rest()), left.outputSet(), right.outputSet())
                        .terms()
                        .isEmpty();
    }

    private Expression bound(Expression shape, JoinInput input) {
        return BoundColumns.bind(shape, Scala.list(input.of(join).output()));
    }

    /** Every executor indexes the whole side, where a partitioned join would handle each row of both sides once. */
    private boolean isWorthCaching(JoinInput input) {
        SparkContext context = SparkSession.active().sparkContext();
        double bytes = bytes(input);
        return INDEX_FACTOR * bytes <= BroadcastBudget.of(context)
                && BroadcastBudget.executors(context) * bytes <= SHUFFLE_FACTOR * (bytes + bytes(input.other()));
    }

    private double bytes(JoinInput input) {
        return size(input.of(join)).doubleValue();
    }

    private Optional<JoinInput> first(Predicate<JoinInput> test) {
        return indexable.stream().filter(test).findFirst();
    }

    private boolean asksForShuffle() {
        return Stream.of(JoinInput.values())
                .anyMatch(input -> hinted(input, SHUFFLE_MERGE$.MODULE$) || hinted(input, SHUFFLE_HASH$.MODULE$));
    }

    private boolean hinted(JoinInput input, JoinStrategyHint strategy) {
        return (input == JoinInput.LEFT ? hint.leftHint() : hint.rightHint())
                .exists(info -> info.strategy().contains(strategy));
    }

    private boolean isSmall(JoinInput input) {
        boolean measured = input.of(join).exists(LogicalQueryStage.class::isInstance);
        return size(input.of(join)).compareTo(BigInteger.valueOf(threshold(measured))) <= 0;
    }

    private static long threshold(boolean atRunTime) {
        var adaptive = SQLConf.get().getConf(SQLConf.ADAPTIVE_AUTO_BROADCASTJOIN_THRESHOLD());
        return atRunTime && adaptive.isDefined()
                ? (Long) adaptive.get()
                : SQLConf.get().autoBroadcastJoinThreshold();
    }

    private static BigInteger size(LogicalPlan side) {
        return side.stats().sizeInBytes().bigInteger();
    }
}
