/**
 * The table functions track_episodes and track_visits, which follow each vehicle through a history of any length, or through
 * a stream. The followers of {@code io.loxo.track} decide every row, and this package brings the pings to them in order.
 *
 * <ol>
 *   <li>{@code TableFunctions} registers the functions. A call becomes an {@code UnresolvedHistory}, whose children are the
 *       tables that it names, so Spark looks those up as it does any other.
 *   <li>{@code HistoryPlanning} then has {@code InputTable} check their columns, and narrow each ping to its id, its time and two doubles.
 *   <li>A batch becomes a {@code History}. Spark shuffles the pings by id and sorts them by id and time, and
 *       {@code HistoryExec} reads them once.
 *   <li>A stream becomes Spark's own flatMapGroupsWithState, which runs {@code LiveVehicles}. Spark therefore keeps the state,
 *       drops and counts late pings, and refuses what a stateful stream cannot do.
 * </ol>
 *
 * <p>Zones are broadcast, and each JVM indexes them once. A stream does so for each micro-batch, through {@code LiveZones}.
 */
package io.loxo.history;
