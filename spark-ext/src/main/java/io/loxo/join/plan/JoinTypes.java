package io.loxo.join.plan;

import static java.util.Objects.requireNonNull;

import io.loxo.join.JoinInput;
import io.loxo.join.JoinSpec;
import io.loxo.join.KeptRows;
import org.apache.spark.sql.catalyst.plans.ExistenceJoin;
import org.apache.spark.sql.catalyst.plans.FullOuter$;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.LeftAnti$;
import org.apache.spark.sql.catalyst.plans.LeftOuter$;
import org.apache.spark.sql.catalyst.plans.LeftSemi$;
import org.apache.spark.sql.catalyst.plans.RightOuter$;
import org.jspecify.annotations.Nullable;

/** Tells what each of Spark's join types returns: pairs, and which rows on their own. */
public final class JoinTypes {
    private JoinTypes() {}

    static JoinSpec.Result result(JoinType type, JoinInput indexed) {
        return new JoinSpec.Result(
                type instanceof ExistenceJoin ? "Existence" : type.toString(),
                givesPairs(type),
                requireNonNull(keep(type, indexed.other())),
                requireNonNull(keep(type, indexed)));
    }

    private static boolean givesPairs(JoinType type) {
        return !(type instanceof LeftSemi$ || type instanceof LeftAnti$ || type instanceof ExistenceJoin);
    }

    /** Null for a type that Loxo does not run. */
    public static @Nullable KeptRows keep(JoinType type, JoinInput input) {
        if (type instanceof InnerLike) {
            return KeptRows.NONE;
        }
        if (type instanceof FullOuter$) {
            return KeptRows.UNMATCHED;
        }
        if (type instanceof RightOuter$) {
            return input == JoinInput.LEFT ? KeptRows.NONE : KeptRows.UNMATCHED;
        }
        KeptRows left = type instanceof LeftOuter$ || type instanceof LeftAnti$
                ? KeptRows.UNMATCHED
                : type instanceof LeftSemi$ ? KeptRows.MATCHED : type instanceof ExistenceJoin ? KeptRows.ALL : null;
        return left == null || input == JoinInput.LEFT ? left : KeptRows.NONE;
    }

    /** Whether a side's rows that match nothing leave no trace in the result. */
    public static boolean dropsUnmatched(JoinType type, JoinInput input) {
        KeptRows keep = keep(type, input);
        return keep == KeptRows.NONE || keep == KeptRows.MATCHED;
    }

    /** Whether a filter on a side's columns gives the same before the join as after it. */
    static boolean isFilteredFirst(JoinType type, JoinInput input) {
        return givesPairs(type) ? keep(type, input.other()) == KeptRows.NONE : input == JoinInput.LEFT;
    }
}
