/**
 * The part of a spatial join that knows nothing of Spark: which pairs match, how to find them in an index, and how to
 * cut place, time and keys into cells. Boxes only ever choose candidates. The function's own method decides each pair, so a join
 * gives what a nested loop gives.
 */
package io.loxo.search;
