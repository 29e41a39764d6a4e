/** File formats on Spark's own file source: GeoJSON, Shapefiles, shapes in CSV and JSON, and what all readers share. */
package io.loxo.source;
