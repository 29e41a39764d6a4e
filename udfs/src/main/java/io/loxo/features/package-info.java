/** Reads GeoJSON files and Shapefiles, one feature at a time, from streams that the caller opens. */
package io.loxo.features;
