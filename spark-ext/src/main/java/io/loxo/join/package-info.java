/**
 * The operators of spatial joins. A nested loop would test every pair of rows. These operators <em>filter and
 * refine</em>: the boxes of the <em>indexed side</em> go into an index, each row of the <em>probe side</em> asks it for
 * the boxes that meet its own, and only those candidates get the exact test.
 *
 * <p>{@code BroadcastSpatialJoinExec} builds one index of a small side on each executor. If both sides are large,
 * {@code PartitionedSpatialJoinExec} sends them through the {@linkplain io.loxo.exchange spatial exchange} and builds
 * an index for each cell, after Patel and DeWitt's partition based spatial-merge join (1996). Its two methods are in
 * {@code PartitionedRangeJoin} and {@code PartitionedNearestJoin}. In every case {@code Prober} searches the index,
 * and {@code JoinRows}, or the code that {@code ProbeCode} generates, makes the rows of the result.
 */
package io.loxo.join;
