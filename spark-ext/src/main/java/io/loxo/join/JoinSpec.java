package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;

import io.loxo.search.GroupedIndex;
import io.loxo.search.JoinIndex;
import io.loxo.search.PairRule;
import io.loxo.search.ShapeIndex;
import java.io.Serializable;
import java.util.function.IntToLongFunction;

/**
 * What the planner has decided about a join, apart from its expressions.
 *
 * @param type Spark's name of the join type, and {@code function} the predicate's, for plans
 * @param pairs whether matching pairs come out
 * @param firstArgument the side that gives the predicate's first shape
 * @param probeRepeats whether the probe side is sure to give the same rows if it is read twice
 */
public record JoinSpec(
        String type,
        String function,
        PairRule rule,
        Keys keys,
        boolean pairs,
        KeptRows keepProbe,
        KeptRows keepIndexed,
        JoinSide left,
        JoinSide firstArgument,
        JoinSide bringsMetres,
        boolean probeRepeats)
        implements Serializable {

    KeptRows keep(JoinSide side) {
        return side == INDEXED ? keepIndexed : keepProbe;
    }

    RestTiming restTiming() {
        return RestTiming.of(rule);
    }

    /** Whether a bad shape fails only once its row has a partner, as it does in Spark's hash join. */
    boolean defersErrors() {
        return keys.error() != Keys.NONE;
    }

    /** The ranks of the items break ties between nearest neighbours, and no other rule asks for them. */
    JoinIndex.Builder newIndex(IntToLongFunction ranks) {
        return keys.group() == Keys.NONE ? newShapeIndex(ranks) : new GroupedIndex.Builder(() -> newShapeIndex(ranks));
    }

    private ShapeIndex.Builder newShapeIndex(IntToLongFunction ranks) {
        ShapeIndex.Builder index =
                new ShapeIndex.Builder(rule, firstArgument == INDEXED, bringsMetres == INDEXED).ranked(ranks);
        return keys.period() == Keys.NONE ? index : index.timed();
    }
}
