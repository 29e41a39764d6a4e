/**
 * A road network as a graph of primitive arrays, which threads share. Metres are those of WGS 84, and a line follows the
 * great circle from each vertex to the next.
 *
 * <p>{@code Network.Builder} collects rows in a {@code RowBuffer} and puts them in the order of their ids, so that nothing
 * depends on the order in which they came. {@code Lines} holds the shapes, {@code Graph} the junctions and the turns,
 * {@code Islands} finds the parts that are cut off, and {@code LineIndex} finds the edges near a place.
 */
package io.loxo.roads;
