/**
 * The functions of geography that take metres, which a chart alone does not keep.
 *
 * <p>A small shape has one scale on its chart, so the planar result holds as it is. Mostly it needs only its
 * projected vertices, a {@code SmallImage}. For a larger shape, simplifying and snapping measure each gap on the globe. Its
 * buffer is drawn on Mercator's map, turned so that the shape lies on its equator, and each vertex of the outline is then
 * moved to the true radius.
 *
 * <p>The convex hull and the union of many polygons are here too, since they do without a chart where they can.
 */
package io.loxo.sphere.process;
