/**
 * Aggregates by group. Spark's aggregate of objects cannot tell their size, so after 128 groups it sorts all of its input.
 * Loxo spares the rows that sort in two ways. An extent becomes Spark's own MIN and MAX. For the other aggregates, the step
 * before the shuffle holds as many groups as its memory allows, and then passes them on. The step after the shuffle stays
 * Spark's: it sorts only those partial results, and spills them to disk where needed. A hash of the keys speeds that sort.
 */
package io.loxo.group;
