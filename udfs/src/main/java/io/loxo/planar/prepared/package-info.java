/**
 * A shape that is asked many questions: where a point lies, whether another shape meets it, and which points of the two
 * are closest or farthest.
 *
 * <p>{@link io.loxo.planar.prepared.PreparedShape} first answers by scanning the WKB in place. After a few scans it
 * builds an index, which costs about as much as those scans did. That one rule serves a constant, a scalar subquery, a
 * value that repeats and the indexed side of a join, and a shape that is asked once never pays for an index.
 *
 * <p>A point is located by counting the edges that a ray from it crosses. Two shapes meet if two of their edges do, or
 * else if one holds a vertex of the other. The closest points are searched here and not by JTS, which picks any of
 * several equally close pairs. Their metres differ with latitude, and a join and a filter must agree on them.
 *
 * <p>{@link io.loxo.planar.prepared.SimplePaths} proves most valid lines and polygons valid without JTS. Checks of
 * validity and the overlays ask it first.
 */
package io.loxo.planar.prepared;
