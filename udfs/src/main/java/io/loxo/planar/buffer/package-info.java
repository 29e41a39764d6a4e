/**
 * Buffers and offset curves whose radius is in metres.
 *
 * <p>JTS buffers by one radius in units, while the metres in a unit fall toward the poles. A buffer takes the first of
 * these ways that suits it:
 *
 * <ol>
 *   <li>A polygon whose edges are long beside the radius is offset directly, each vertex by its own radius if it is tall.
 *   <li>Where the scale varies by under 0.5% over the shape and its buffer, JTS's result is taken as it is.
 *   <li>A shape of up to about a thousand kilometres is buffered by JTS on a conformal cone, which has one scale there.
 *   <li>Parts that lie far apart are buffered apart.
 *   <li>Any other is cut into bands of latitude, whose buffers are united.
 * </ol>
 */
package io.loxo.planar.buffer;
