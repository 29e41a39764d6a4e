/** The curves and surfaces of SQL/MM, which GeoPackage and FlatGeobuf may hold, as lines and polygons. */
package io.loxo.files.curve;
