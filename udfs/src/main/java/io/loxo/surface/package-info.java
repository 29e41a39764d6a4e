/**
 * The surfaces on which shapes lie. Code above this package takes a {@link io.loxo.surface.Surface} and never asks
 * which one it has, so a new surface is one more class here and one more case in {@code Surface.of}. A flat one
 * implements {@code PlanarSurface}, which supplies everything that does not depend on metres or degrees.
 *
 * <p>Geometry and geography have one surface each. A projected shape lies on the {@code GridSurface} of its SRID, which is
 * known only from the value, so {@code Surface.of} does not give it.
 */
package io.loxo.surface;
