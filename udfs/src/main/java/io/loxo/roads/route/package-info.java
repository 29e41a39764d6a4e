/**
 * Quickest routes, travel times and isochrones, all by Dijkstra's algorithm.
 *
 * <p>A place is joined to the roads as a {@code RoadPlace}. A {@code Search} spreads from there over the {@code States}, which
 * are the nodes and, only where a turn is banned, the arcs. It goes no further than its {@code Destination} needs. The
 * {@code Router} keeps what is worth keeping between calls.
 *
 * <p>A vehicle may turn round at any node unless an edge bans the turn onto itself, and nowhere else. Ties are broken by the
 * numbers of nodes and edges, which follow from the ids alone.
 */
package io.loxo.roads.route;
