/**
 * Data structures that know nothing of what their boxes and numbers stand for. {@link io.loxo.index.BoxTree} is the
 * R-tree that most searches use, and its note explains the layout. {@code VertexIndex} wraps it for points, and {@code
 * GrowingTree} for a set that grows. {@code CompactBoxTree} has the same layout with 32-bit boxes, for the millions of
 * shapes of a join. {@code Boxes3D} holds the boxes of the trees in three dimensions. {@code BoxSweep} finds the
 * pairs that meet within one set of boxes.
 *
 * <p>{@code CorridorGrid} finds the slanted segments that pass near a point, and {@code CapsuleTree} those in space
 * that lie nearest to one.
 */
package io.loxo.index;
