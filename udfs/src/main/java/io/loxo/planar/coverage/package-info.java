/**
 * The union of polygons that fit together, as counties or parcels do. Such a set is called a coverage.
 *
 * <p>Each ring is turned so that its polygon lies on its left. The number of polygons over a place is then its winding
 * number, and dropping two edges that run between the same vertices in opposite directions changes no winding number.
 * The borders between neighbours vanish in that way, with no geometry at all, and the outline is left. An overlay would
 * instead compute each border again at every level of its cascade.
 *
 * <p>Real coverages have flaws, so nothing is taken on trust. {@code Flaws} searches the edges that are left, and mends
 * each flaw where it lies: a vertex of one neighbour that the other lacks, or a sliver where two overlap. {@code
 * Outlines} then keeps the rings that have a polygon on one side and none on the other, so duplicates and polygons
 * within others do no harm. Polygons that cross each other more than they share edges are no coverage, and are left to
 * JTS's overlay.
 */
package io.loxo.planar.coverage;
