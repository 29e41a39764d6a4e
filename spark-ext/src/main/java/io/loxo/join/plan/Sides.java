package io.loxo.join.plan;

import static java.util.Objects.requireNonNull;

import io.loxo.join.KeptRows;
import io.loxo.join.PartitionedSpatialJoinExec.Measure;
import io.loxo.search.PairRule;
import io.loxo.shape.Kind;
import io.loxo.types.SpatialTypes;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.plans.logical.BROADCAST$;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.JoinStrategyHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SHUFFLE_HASH$;
import org.apache.spark.sql.catalyst.plans.logical.SHUFFLE_MERGE$;
import org.apache.spark.sql.execution.adaptive.BroadcastQueryStageExec;
import org.apache.spark.sql.execution.adaptive.LogicalQueryStage;
import org.apache.spark.sql.internal.SQLConf;

/** Chooses the side to index, and whether to broadcast it. A side is given as true for the left one. */
record Sides(LogicalPlan left, LogicalPlan right, JoinHint hint, List<Boolean> indexable) {
    LogicalPlan plan(boolean isLeft) {
        return isLeft ? left : right;
    }

    /** It is better to index other shapes than points, then the smaller side, then one whose rows need not be kept. */
    static Sides of(
            LogicalPlan left, LogicalPlan right, JoinHint hint, Condition condition, Function<Boolean, KeptRows> keep) {
        boolean firstIsLeft = Condition.isOf(condition.first(), left);
        if (condition.rule() instanceof PairRule.Nearest) {
            return new Sides(left, right, hint, List.of(!firstIsLeft));
        }
        Function<Boolean, Boolean> holdsPoints = isLeft -> requireNonNull(SpatialTypes.of(
                                (isLeft == firstIsLeft ? condition.first() : condition.second()).dataType()))
                        .kind()
                == Kind.POINT;
        Comparator<Boolean> preference = Comparator.comparing(holdsPoints)
                .thenComparing(isLeft -> size(isLeft ? left : right))
                .thenComparing(isLeft -> keep.apply(isLeft) != KeptRows.NONE);
        return new Sides(
                left, right, hint, Stream.of(false, true).sorted(preference).toList());
    }

    /** The side to broadcast, if any. One that adaptive execution has broadcast already must stay so. */
    Optional<Boolean> broadcast() {
        return first(isLeft -> plan(isLeft) instanceof LogicalQueryStage stage
                        && stage.physicalPlan() instanceof BroadcastQueryStageExec)
                .or(() -> first(isLeft -> hinted(isLeft, BROADCAST$.MODULE$)))
                .or(() -> asksForShuffle() ? Optional.empty() : first(this::isSmall));
    }

    /** The smaller side, if a filter may have made it far smaller than Spark's estimate. */
    Measure toMeasure() {
        boolean isLeft = Collections.min(indexable, Comparator.comparing(side -> size(plan(side))));
        boolean useful = Condition.isFiltered(plan(isLeft))
                && SQLConf.get().adaptiveExecutionEnabled()
                && threshold(true) >= 0
                && !asksForShuffle()
                && !plan(isLeft).isStreaming();
        return useful ? (isLeft ? Measure.LEFT : Measure.RIGHT) : Measure.NEITHER;
    }

    private Optional<Boolean> first(java.util.function.Predicate<Boolean> test) {
        return indexable.stream().filter(test).findFirst();
    }

    private boolean asksForShuffle() {
        return Stream.of(true, false)
                .anyMatch(isLeft -> hinted(isLeft, SHUFFLE_MERGE$.MODULE$) || hinted(isLeft, SHUFFLE_HASH$.MODULE$));
    }

    private boolean hinted(boolean isLeft, JoinStrategyHint strategy) {
        return (isLeft ? hint.leftHint() : hint.rightHint())
                .exists(info -> info.strategy().contains(strategy));
    }

    private boolean isSmall(boolean isLeft) {
        boolean measured = plan(isLeft).exists(LogicalQueryStage.class::isInstance);
        return size(plan(isLeft)).compareTo(BigInteger.valueOf(threshold(measured))) <= 0;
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
