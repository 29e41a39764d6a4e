/**
 * The DE-9IM matrix, where JTS's RelateNG 1.20 is wrong or the slower.
 *
 * <p>RelateNG misses some ends of a multilinestring (JTS issue 1175), errs on a line that runs over itself (pull
 * request 1099 changes that noding), and errs where one ring touches another in the middle of an edge. It also reads
 * the whole of a large shape for each small one. So it gets the pairs of single rings of like size, and the rest come
 * here.
 *
 * <p>The matrix says how the interior, boundary and exterior of one shape meet those of the other. {@link
 * io.loxo.planar.jtsfix.relate.EdgeRelate} walks along every edge of both. The other shape's edges cut it at nodes, and
 * between two nodes its location cannot change, so each node and each stretch adds one fact to the matrix. A crossing is
 * known by the two edges that make it, and is never computed, so no rounding can move it.
 *
 * <p>A collection is split into one layer for each dimension, and where layers overlap the higher one counts. A line of
 * no length counts as a point.
 */
package io.loxo.planar.jtsfix.relate;
