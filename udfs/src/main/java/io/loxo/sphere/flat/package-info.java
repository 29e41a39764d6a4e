/**
 * Converts between the globe and the flat maps that most files mean. A flat map differs in two ways.
 *
 * <p>Its edges are straight in degrees. An arc of length L deviates from such an edge by about L² tan(lat) / 8R, which
 * is 2 m for 10 km at latitude 45. {@code FlatEdges} densifies long edges until {@code EdgeDeviation} finds that the two agree. The map also ends, at
 * longitude 180 and at the poles, so {@code Antimeridian} cuts the shapes that cross there. A box of degrees is a flat
 * map's shape too, and {@code GlobeBoxes} makes it a polygon of arcs.
 */
package io.loxo.sphere.flat;
