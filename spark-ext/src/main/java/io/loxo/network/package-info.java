/**
 * Brings a road network from a table to the functions that take one. The graph and the algorithms are in {@code io.loxo.roads}.
 *
 * <ol>
 *   <li>While Spark resolves a query, the argument is a {@code NetworkName}, which hides its table. Spark would refuse a
 *       subquery anywhere inside a call of {@code transform} or {@code filter}.
 *   <li>{@code NetworkPlanning} then looks the table up, has {@code NetworkColumns} check it, and puts a scalar subquery over
 *       a {@code BroadcastNetwork} in the name's place. Views, the cache and EXPLAIN therefore see the table, and Spark runs
 *       the subquery before the operator that needs it.
 *   <li>{@code BroadcastNetworkExec} reads the rows once for their size and their fingerprint. Unless {@code SharedNetwork}
 *       has a network with that fingerprint, it reads them again and broadcasts them as {@code PackedEdges}. So a changed table
 *       is always noticed, and a stream or a series of queries builds one graph of an unchanged one.
 *   <li>The subquery's value is the fingerprint. {@code NetworkArgument} exchanges it for the broadcast on the driver, and
 *       the tasks get only a {@code NetworkLiteral}.
 * </ol>
 */
package io.loxo.network;
