package io.loxo.join.plan;

import io.loxo.expression.SpatialCall;
import io.loxo.join.JoinInput;
import io.loxo.join.KeptRows;
import io.loxo.search.PairRule;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
record Sides(LogicalPlan join, JoinHint hint, List<JoinInput> indexable) {
    /** It is better to index other shapes than points, then the smaller side, then one whose rows need not be kept. */
    static Sides of(LogicalPlan join, JoinType type, JoinHint hint, Condition condition) {
        JoinInput first = JoinInput.holding(condition.first(), join);
        if (condition.rule() instanceof PairRule.Nearest) {
            return new Sides(join, hint, List.of(first.other()));
        }
        Comparator<JoinInput> preference = Comparator.comparing((JoinInput input) ->
                        SpatialCall.isPoint(input == first ? condition.first() : condition.second()))
                .thenComparing(input -> size(input.of(join)))
                .thenComparing(input -> JoinTypes.keep(type, input) != KeptRows.NONE);
        return new Sides(
                join,
                hint,
                Stream.of(JoinInput.RIGHT, JoinInput.LEFT).sorted(preference).toList());
    }

    /** The side to broadcast, if any. One that adaptive execution has broadcast already must stay so. */
    Optional<JoinInput> broadcast() {
        return first(input -> input.of(join) instanceof LogicalQueryStage stage
                        && stage.physicalPlan() instanceof BroadcastQueryStageExec)
                .or(() -> first(input -> hinted(input, BROADCAST$.MODULE$)))
                .or(() -> asksForShuffle() ? Optional.empty() : first(this::isSmall));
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
