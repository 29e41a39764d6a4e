/** OGC GeoPackage: tables of features in a SQLite database, each with an R-tree of its boxes. */
package io.loxo.files.geopackage;
