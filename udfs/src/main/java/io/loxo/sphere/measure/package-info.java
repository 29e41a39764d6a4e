/** Distances, centroids, points in a shape and places along a line, on the globe. */
package io.loxo.sphere.measure;
