package io.loxo.join.plan;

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

    static boolean givesPairs(JoinType type) {
        return !(type instanceof LeftSemi$ || type instanceof LeftAnti$ || type instanceof ExistenceJoin);
    }

    /** Null for a type that Loxo does not run. */
    public static @Nullable KeptRows keep(JoinType type, boolean isLeft) {
        if (type instanceof InnerLike) {
            return KeptRows.NONE;
        }
        if (type instanceof FullOuter$) {
            return KeptRows.UNMATCHED;
        }
        if (type instanceof RightOuter$) {
            return isLeft ? KeptRows.NONE : KeptRows.UNMATCHED;
        }
        KeptRows left = type instanceof LeftOuter$ || type instanceof LeftAnti$
                ? KeptRows.UNMATCHED
                : type instanceof LeftSemi$ ? KeptRows.MATCHED : type instanceof ExistenceJoin ? KeptRows.ALL : null;
        return left == null || isLeft ? left : KeptRows.NONE;
    }

    /** Whether a side's rows that match nothing leave no trace in the result. */
    public static boolean dropsUnmatched(JoinType type, boolean isLeft) {
        KeptRows keep = keep(type, isLeft);
        return keep == KeptRows.NONE || keep == KeptRows.MATCHED;
    }

    /** Whether a filter on a side's columns gives the same before the join as after it. */
    static boolean isFilteredFirst(JoinType type, boolean isLeft) {
        return givesPairs(type) ? keep(type, !isLeft) == KeptRows.NONE : isLeft;
    }
}
