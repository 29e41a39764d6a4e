package io.loxo.group;

/** The two steps of a GROUP BY. */
enum GroupStep {
    /** Before the shuffle, each task turns its rows into partial results. */
    PARTIAL,
    /** After the shuffle, the partial results of each group are merged. */
    FINAL
}
