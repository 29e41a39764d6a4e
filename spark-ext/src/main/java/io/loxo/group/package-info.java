/**
 * Aggregates by group. Spark's aggregate of objects cannot tell their size, so after 128 groups it sorts all of its
 * input by comparing rows. Loxo spares the rows that sort. An extent becomes Spark's own MIN and MAX, and
 * where a query computes nothing else, an {@code ExtentBatch} takes their step before the shuffle. For the other
 * aggregates, Loxo replaces both steps with operators that work on one group at a time, so that their speed hardly
 * depends on the order of the rows.
 *
 * <p>The step before the shuffle packs as many rows as its memory allows into a {@code RowBatch}, passes on a partial
 * result for each group of the batch, and starts again. The step after the shuffle has Spark sort the partial results by
 * a hash of their keys, and merges each run. Streams keep Spark's steps, which work with the state store.
 */
package io.loxo.group;
