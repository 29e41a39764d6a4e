/**
 * Fewer vertices, or more.
 *
 * <p>The algorithm of Douglas and Peucker replaces a section of a path by one edge if all its vertices are within the
 * tolerance of that edge, and otherwise divides it at the farthest one. The form that preserves topology also refuses
 * an edge that would cross another or pass over a ring. They are not JTS's, since on a tall shape the tolerance must
 * follow the latitude, and since JTS's second form compares each new edge with every ring.
 *
 * <p>They work on a {@code Sketch}, and give the indexes of the vertices to keep. {@code KeptVertices} copies those from
 * the stored shape, so a small geography is projected once and never back.
 */
package io.loxo.planar.simplify;
