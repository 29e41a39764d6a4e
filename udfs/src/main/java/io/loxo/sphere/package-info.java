/**
 * The globe, and the arithmetic on it that all functions of geography share.
 *
 * <p>Shapes lie on a sphere. An edge is the shorter arc of a great circle, and a ring encloses its smaller side,
 * whichever way it runs. Questions of topology are settled on that sphere, where a place is a unit vector and an arc
 * lies in a plane through the centre. Metres are then measured on the WGS 84 ellipsoid, since a sphere's are up to 0.6%
 * wrong.
 *
 * <p>There is no second geometry engine. {@code prepared} computes on the sphere only what must be quick: boxes, point
 * in polygon, and closest points. For the rest, {@code chart} projects the shapes onto a plane where their arcs are
 * straight, and the planar code runs there. {@code measure} and {@code process} build the functions on these two.
 * {@code flat} converts from and to the flat maps of files, whose edges are straight in degrees.
 */
package io.loxo.sphere;
