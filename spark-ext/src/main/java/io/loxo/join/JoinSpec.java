package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;

import io.loxo.expression.Attempt;
import io.loxo.expression.SpatialError;
import io.loxo.search.PairRule;
import io.loxo.shape.LoxoException;
import io.loxo.surface.GridSurface;
import io.loxo.wkb.Ewkb;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the planner has decided about a join, apart from its expressions. */
public record JoinSpec(Search search, Keys keys, Result result, Inputs inputs) implements Serializable {
    /**
     * What the index looks for.
     *
     * @param function the predicate's name, for plans and errors
     * @param firstArgument the side that gives the predicate's first shape
     */
    public record Search(String function, PairRule rule, JoinSide firstArgument, JoinSide bringsMetres)
            implements Serializable {
        /** Whether the rows hold shapes with an SRID, which the rule takes without it, on the {@link GridPlane}. */
        boolean isProjected() {
            return rule.surface() instanceof GridSurface;
        }

        /** A row's shape as the rule takes it. */
        byte[] plain(byte[] stored) {
            try {
                return isProjected() && !Attempt.isFailure(stored) ? Ewkb.withoutSrid(stored) : stored;
            } catch (LoxoException refused) {
                throw SpatialError.in(function, refused);
            }
        }

        /** A row's metres as the rule takes them. */
        double limit(int srid, double metres) {
            try {
                return srid == Ewkb.NO_SRID ? metres : GridPlane.limit(rule, srid, metres);
            } catch (LoxoException refused) {
                throw SpatialError.in(function, refused);
            }
        }

        /** The grid of a shape. There is none for another family, or for a shape that could not be computed. */
        int srid(byte @Nullable [] stored) {
            return stored != null && isProjected() && Ewkb.hasSrid(stored) ? Ewkb.srid(stored) : Ewkb.NO_SRID;
        }
    }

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
