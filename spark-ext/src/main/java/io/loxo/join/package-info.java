/**
 * The operators of spatial joins. A nested loop would test every pair of rows. These operators <em>filter and
 * refine</em>: the boxes of the <em>indexed side</em> go into an index, each row of the <em>probe side</em> asks it for
 * the boxes that meet its own, and only those candidates get the exact test.
 *
 * <p>{@code BroadcastSpatialJoinExec} builds one index of a side on each executor. A small side gets there through
 * the driver, and a larger one as a {@code CachedSide}, if the {@code BroadcastBudget} allows. If neither side fits,
 * {@code PartitionedSpatialJoinExec} sends them through the {@linkplain io.loxo.exchange spatial exchange} and builds
 * an index for each cell, after Patel and DeWitt's partition based spatial-merge join (1996). Its two methods are in
 * {@code PartitionedRangeJoin} and {@code PartitionedNearestJoin}. {@code Prober} searches an index, and {@code
 * SweptCell} joins a cell of a self-join without one. The rows of the result are made by {@code JoinRows}, or by the code
 * that {@code ProbeCode} and {@code ResultCode} generate.
 */
package io.loxo.join;
