/**
 * Simplifies and checks a coverage, which is a set of polygons that share their borders and do not overlap.
 *
 * <p>{@code Borders} lists each distinct edge once, with the polygons that use it. A vertex that is dropped from that
 * graph is dropped from the polygons on both its sides, so neighbours keep a common border. {@code Junctions} first
 * gives an edge the corners of its neighbours that lie on it, since it would otherwise count as a border of its own.
 *
 * <p>{@code BorderSimplifier} uses the method of JTS's CoverageSimplifier, and is tested against it. It cannot call that
 * class, which measures all triangles at one scale and takes all edges as straight. No plane shows all countries so, and
 * the scale of World-Point changes within one polygon. {@code VertexSpace} therefore puts the vertices in three
 * dimensions, where the globe has no seam and no pole. {@code InvalidEdges} needs only one polygon and its neighbours at
 * a time, so it does call JTS, on a drawing of those.
 */
package io.loxo.surface.coverage;
