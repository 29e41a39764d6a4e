/**
 * Buffers and offset curves whose radius is in metres.
 *
 * <p>JTS buffers by one radius in units, while the metres in a unit fall toward the poles. A buffer takes the first of
 * these ways that suits it:
 *
 * <ol>
 *   <li>Where the scale varies by under 0.5% over the shape and its buffer, one radius serves. {@code DirectBuffer} traces
 *       the outline, and leaves to JTS only collections, crowded shapes and those that rounding could decide.
 *   <li>A tall polygon whose edges are long beside the radius is offset directly, each vertex by its own radius.
 *   <li>A shape of up to about a thousand kilometres is buffered by JTS on a conformal cone, which has one scale there.
 *   <li>Parts that lie far apart are buffered apart.
 *   <li>Any other is cut into bands of latitude, whose buffers are united.
 * </ol>
 */
package io.loxo.planar.buffer;
