/**
 * The part of a spatial join that knows nothing of Spark. One side is indexed, and each shape of the other side, the
 * probe, is looked up in it.
 *
 * <p>Every search is filter and refine: boxes choose the candidates cheaply, and the {@code PairRule} then tests each
 * with the SQL function's own code, so a join gives what a nested loop gives. The rule's {@code Surface} says what a
 * box and a distance are.
 *
 * <p>{@code ShapeIndex} holds the boxes, and {@code GroupedIndex} keeps the equality keys apart. {@code RangeCursor}
 * finds all matches, with {@code FaceTree} and {@code PointGrid} as its short cuts for points and {@code LineCorridors}
 * for points near lines, and {@code NearestCursor} finds the k nearest, with a {@code Shortlist} from {@code GlobeCapsules} as its
 * short cut for points on the globe. {@code SearchFilter} spares a large tree the searches that would find nothing.
 * When both sides are large, {@code Cells} cuts them into partitions, and {@code ReferencePoint} decides which cell
 * reports a pair. {@code Occupancy} tells which probes need not be sent to any cell, and {@code SelfJoin} pairs the rows
 * of a cell with each other without an index.
 */
package io.loxo.search;
