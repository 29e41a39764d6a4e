/**
 * A geography with the indexes that answer repeated questions on the sphere itself, with no projection. {@code
 * GlobeShape} builds each index when it is first worth having.
 *
 * <p>Point in polygon is ray casting. {@code NorthwardRay} counts the edges that cross the point's meridian between it
 * and the north pole, and {@code MeridianIndex} finds those edges. A point on a meridian edge, on an edge along the
 * equator or at a vertex is found to be exactly on it.
 *
 * <p>Closest points and crossings are searched in {@code ArcTree}, a bounding volume hierarchy over the edges.
 * {@code PointToArcs} finds the edge that is nearest to a point, and needs the tree only for a large shape.
 */
package io.loxo.sphere.prepared;
