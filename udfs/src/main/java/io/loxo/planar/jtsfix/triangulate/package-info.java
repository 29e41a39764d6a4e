/**
 * Delaunay triangles, and the Voronoi cells and concave hulls that follow from them.
 *
 * <p>Sites are inserted one by one, and edges are flipped until no site lies in the circle of a triangle. They come in
 * BRIO order (biased randomized insertion order): in random rounds that double in size, each along a Hilbert curve, so
 * that few edges flip and each site is found near the last. The side tests are exact, since on a large grid JTS's
 * triangulator throws or leaves flat triangles.
 *
 * <p>A Voronoi cell joins the centres of the circles of the triangles around its site. A concave hull removes triangles
 * from the outside, across the longest edge first, by the rules of JTS and PostGIS.
 */
package io.loxo.planar.jtsfix.triangulate;
