/**
 * GeoJSON, geohashes, encoded polylines and map tiles. The first three are longitude and latitude by definition: they
 * read as geography, and geometry is converted on the way out.
 */
package io.loxo.formats;
