/**
 * The aggregates whose plain form would depend on how Spark divides and orders the rows of a group.
 *
 * <p>Spark reduces each partition to a partial result, and then combines those. Three things could then change the answer:
 *
 * <ul>
 *   <li>A partial result leaves out something that a later row needs, such as the line along which two polygons touch.
 *       So {@link io.loxo.aggregate.PartialResult} keeps more than the final result does.
 *   <li>A computed crossing misses its edge by rounding, so a point or a line that lay on that edge no longer does.
 *       {@code Rounding} snaps such shapes together again.
 *   <li>Parts come out in the order of the rows. {@link io.loxo.aggregate.FixedOrder} sorts them.
 * </ul>
 *
 * <p>What remains is the rounding of computed vertices, as in a sum of doubles, and extra vertices on a straight edge.
 */
package io.loxo.aggregate;
