/**
 * Coordinate systems other than Loxo's own two. Proj4J does the mathematics. This package finds the system that a file
 * or a user means, and refuses one that it cannot place on WGS 84, where Proj4J would go on and be far off.
 */
package io.loxo.crs;
