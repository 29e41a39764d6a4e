/**
 * Coordinate systems other than Loxo's own two. Proj4J computes most projections, and this package the rest, with the
 * units, axes and datums. It finds the system that a file or a user means, and refuses one that it cannot place on WGS 84,
 * where Proj4J would go on and be far off.
 *
 * <p>A conversion depends only on the place, and is continuous, so it never parts two shapes that touch. {@code Datum}
 * tells how its shifts are blended for that. The way back returns to within a millimetre: each inverse is either exact,
 * or is found by iteration on the way forward, as in {@code Newton} and {@code Helmert}.
 */
package io.loxo.crs;
