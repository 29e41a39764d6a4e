/**
 * Makes a network of OpenStreetMap's ways. Each step sees only one small group, so an engine can join and group a file of
 * any size between the steps.
 *
 * <ol>
 *   <li>{@code Profile}, {@code Speeds} and {@code Restriction} read the tags of one element.
 *   <li>{@code Junctions} sees all the uses of the nodes at one place, and finds where ways meet.
 *   <li>{@code Edges} sees one way, and cuts it at junctions, barriers and missing nodes.
 *   <li>{@code Turns} sees the edges at the via node of some restrictions, and lists the turns that they ban.
 * </ol>
 *
 * <p>A network bans a turn by naming two edges, and not the node between them. That is ambiguous if the first edge can be
 * left at both ends and the second meets it at both, as a parallel edge, a loop, or the edge itself in a U-turn does.
 * {@code Edges} therefore halves a two-way edge from which a restriction starts. The half at the via node then shares its
 * other end with no edge that is at the via node.
 */
package io.loxo.files.osm.roads;
