/**
 * Projects geography onto a plane, so that the planar code can work on it, and brings the result back. A chart is such
 * a projection, chosen for the shapes of one call. Degrees would not do as x and y: arcs curve in them, and they break
 * at longitude 180.
 *
 * <p>The gnomonic projection looks out from the centre of the globe, and so shows every great circle as a straight
 * line. For shapes within one hemisphere, any predicate, overlay, hull or check of validity is therefore the planar
 * one. Shapes that fit no hemisphere get the stereographic projection, which shows all but one point, and that point is
 * put clear of them all. Arcs curve there, so they are densified, and the extra vertices are removed from the result.
 * {@code TrueCrossings} then moves the crossings of an overlay from those short edges onto the arcs.
 *
 * <p>Projecting rounds the numbers, which needs two remedies. {@code VertexTable} gives each input vertex in the result
 * its original degrees again. {@code AxisNodes} keeps a vertex that lies exactly on a meridian or the equator on the
 * edge that runs there. Last, parts that a flat map has cut at longitude 180, or along a line to a pole, are joined
 * again. Such a cut is called a seam.
 *
 * <p>Most pairs of shapes need no chart. {@code FlatPair} proves on the stored degrees that the bending of their edges
 * does not change how they meet, and the planar predicates then take the degrees as they are. {@code GlobeIntersection}
 * builds on that. For the other pairs, the larger shape keeps its {@code OwnChart} with that image's indexes, and only
 * the smaller one is projected. A point needs no chart of a polygon or a line, even on a seam: see {@code PointPlaces}.
 *
 * <p>A function that only chooses among the vertices of one shape, or only judges them, needs none of that. It takes a
 * {@code SmallChart}, which is two arrays, and falls back on a whole chart at longitude 180, at a pole, or for a shape as
 * large as a continent.
 */
package io.loxo.sphere.chart;
