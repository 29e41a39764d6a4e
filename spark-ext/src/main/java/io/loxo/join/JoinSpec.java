package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;

import io.loxo.search.PairRule;
import java.io.Serializable;

/** What the planner has decided about a join, apart from its expressions. */
public record JoinSpec(Search search, Keys keys, Result result, Inputs inputs) implements Serializable {
    /**
     * What the index looks for.
     *
     * @param function the predicate's name, for plans and errors
     * @param firstArgument the side that gives the predicate's first shape
     */
    public record Search(String function, PairRule rule, JoinSide firstArgument, JoinSide bringsMetres)
            implements Serializable {}

    /** Which rows come out. {@code type} is Spark's name of the join type, for plans. */
    public record Result(String type, boolean hasPairs, KeptRows ofProbe, KeptRows ofIndexed) implements Serializable {}

    /** Which input is indexed, and whether each side is sure to give the same rows if it is read twice. */
    public record Inputs(JoinInput indexed, boolean probeRepeats, boolean indexedRepeats) implements Serializable {}

    PairRule rule() {
        return search.rule;
    }

    JoinInput input(JoinSide side) {
        return side == INDEXED ? inputs.indexed : inputs.indexed.other();
    }

    KeptRows keep(JoinSide side) {
        return side == INDEXED ? result.ofIndexed : result.ofProbe;
    }

    RestTiming restTiming() {
        return RestTiming.of(rule());
    }

    /** Whether a bad shape fails only once its row has a partner, as it does in Spark's hash join. */
    boolean defersErrors() {
        return keys.error() != Keys.NONE;
    }
}
