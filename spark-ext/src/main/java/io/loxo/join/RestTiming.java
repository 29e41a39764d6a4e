package io.loxo.join;

import io.loxo.search.PairRule;

/** When a join must test the rest of its condition, which is all but the spatial term. */
public enum RestTiming {
    /** A range join gives the same pairs in any order of the tests. */
    ANY_TIME,
    /** ST_KNN chooses its neighbours first, and the rest then drops some of them. */
    AFTER_SEARCH,
    /** ST_KNN_Among chooses its neighbours among the rows that pass. */
    DURING_SEARCH;

    public static RestTiming of(PairRule rule) {
        return rule instanceof PairRule.Nearest nearest ? (nearest.isAmong() ? DURING_SEARCH : AFTER_SEARCH) : ANY_TIME;
    }
}
